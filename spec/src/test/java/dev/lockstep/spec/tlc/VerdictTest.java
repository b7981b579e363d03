package dev.lockstep.spec.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each condition for "holds" is needed on its own. {@link TlcIT} has the cases in a real TLC. */
class VerdictTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "holds,      0,   2193, 0, 9, 0",
    "no verdict, 255, 2193, 0, 9, 0",
    "no verdict, 0,   2186, 0, 9, 0",
    "no verdict, 0,   2193, 1, 9, 0",
    "no verdict, 0,   2193, 0, 0, 0",
    "no verdict, 0,   2193, 0, 9, 3"
  })
  void judges(String summary, int exit, int code, int severity, int states, int queued)
      throws IOException {
    Path file = folder.resolve("M.cfg");
    Files.writeString(file, "\\* expect: holds\n\\* bounds: b\nINVARIANT I");
    String text =
        message(code, 0, "Finished.")
            + message(1000, severity, "Something.")
            + message(
                2199, 0, states + " distinct states found, " + queued + " states left on queue");
    Verdict verdict = Verdict.of(Model.read(file), TlcOutput.parse(exit, text));
    assertEquals(summary, verdict.summary());
    assertEquals(summary.equals("holds"), verdict.expected());
  }

  private static String message(int code, int severity, String text) {
    return "@!@!@STARTMSG %d:%d @!@!@\n%s\n@!@!@ENDMSG %1$d @!@!@\n"
        .formatted(code, severity, text);
  }
}
