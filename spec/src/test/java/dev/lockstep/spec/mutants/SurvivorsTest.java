package dev.lockstep.spec.mutants;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurvivorsTest {
  @TempDir Path folder;

  @Test
  void proseAloneIsRefused() throws IOException {
    Path list = Files.writeString(folder.resolve("list"), "A\n  a reason\n");
    assertThrows(IllegalArgumentException.class, () -> Survivors.read(list));
  }

  @Test
  void onlyFiveMayLieOutsideTheModel() throws IOException {
    Path five = Files.writeString(folder.resolve("five"), "A\nB\nC\nD\nE\n  [outside-model] why\n");
    Path one = Files.writeString(folder.resolve("one"), "F\n  [outside-model] why\n");
    Survivors.checkTogether(List.of(five));
    assertThrows(IllegalArgumentException.class, () -> Survivors.checkTogether(List.of(five, one)));
  }
}
