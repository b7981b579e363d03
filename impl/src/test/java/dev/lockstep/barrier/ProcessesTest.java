package dev.lockstep.barrier;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Another process joins through a mapped file, while the word overflows and parties withdraw. */
class ProcessesTest {
  private static final int ROUNDS = 200;

  /** Runs party 0 in another process, and returns what it printed. */
  private interface Stranger {
    String run(String file, String parties, String index, String rounds) throws Exception;
  }

  @TempDir Path folder;

  @Test
  void anotherJvm() throws Exception {
    Stranger jvm =
        (file, parties, index, rounds) ->
            ChildJvm.run(Ledger.class, List.of(), file, parties, index, rounds).out();
    meet(jvm, 2, 2);
    meet(jvm, 3, 4);
  }

  @Test
  void aProgramInC() throws Exception {
    assumeFalse(OS.WINDOWS.isCurrentOs(), "party.c needs POSIX");
    String source = Path.of(getClass().getResource("party.c").toURI()).toString();
    String program = folder.resolve("party").toString();
    try {
      output("cc", "-O2", "-o", program, source);
    } catch (IOException e) {
      abort("no C compiler: " + e.getMessage());
    }
    Stranger c = (file, parties, index, rounds) -> output(program, file, parties, index, rounds);
    meet(c, 2, 2);
    meet(c, 3, 4);
    meet(c, 4, 4);
  }

  private void meet(Stranger stranger, int parties, int span) throws IOException {
    Path file = folder.resolve("barrier" + parties);
    Ledger ledger = Ledger.inFile(file, parties);
    ledger.memory().putInt(0, -span * ROUNDS / 2);
    AtomicInteger lasts = new AtomicInteger();
    try (Crew crew = new Crew()) {
      crew.start(
          () -> {
            String printed = stranger.run(file.toString(), "" + parties, "0", "" + ROUNDS);
            lasts.addAndGet(Integer.parseInt(printed.strip()));
          });
      crew.startTogether(
          parties - 1,
          i -> lasts.addAndGet(ledger.play(i + 1, ROUNDS, Ledger.impatiently(ledger.barrier()))));
    }
    assertEquals(ROUNDS, lasts.get());
    assertEquals(span * ROUNDS / 2, ledger.memory().getInt(0));
  }

  private static String output(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      assertTrue(process.waitFor(1, TimeUnit.MINUTES), command[0] + " hangs");
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertEquals(0, process.exitValue(), printed);
      return printed;
    } finally {
      process.destroyForcibly();
    }
  }
}
