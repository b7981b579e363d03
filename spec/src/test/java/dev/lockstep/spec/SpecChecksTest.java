package dev.lockstep.spec;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpecChecksTest {
  @Test
  void findingNoModelFails(@TempDir Path root) {
    SpecChecks checks = new SpecChecks(new Options(root, null, null, null, null, null));
    String complaint = assertThrows(IllegalStateException.class, checks::start).getMessage();
    assertTrue(complaint.contains("has no model"), complaint);
  }
}
