package dev.lockstep.spec.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a real TLC exits with 0 although nothing was shown. None may pass. */
@EnabledIfSystemProperty(
    named = "lockstep.primitive",
    matches = "all",
    disabledReason = "it tests the runner, not a primitive")
class TlcIT {
  @TempDir Path folder;
  private Path module;
  private Tlc tlc;

  @BeforeEach
  void copyTheModule() throws IOException {
    module = Files.copy(Path.of("src/test/resources/Counter.tla"), folder.resolve("Counter.tla"));
    tlc = new Tlc(folder.resolve("work folder"), null);
  }

  private Model model(String expect, String body) throws IOException {
    String header = "\\* expect: " + expect + "\n\\* bounds: b\n\\* about: a\n";
    return Model.read(Files.writeString(folder.resolve("Counter-test.cfg"), header + body));
  }

  private static void assertFalseGreenIsRefused(Tlc.Run run) {
    assertEquals(0, run.output().exitCode());
    assertEquals("no verdict", run.verdict().summary());
    assertFalse(run.verdict().expected());
  }

  @Test
  void anUnsatisfiableInit() throws IOException {
    assertFalseGreenIsRefused(
        tlc.check(model("holds", "INIT Impossible NEXT Next INVARIANT Zero")));
  }

  @Test
  void aViolationUnderContinue() throws IOException {
    Model model = model("holds", "SPECIFICATION Spec INVARIANT Zero");
    assertFalseGreenIsRefused(tlc.check(model, "-continue"));
  }

  @Test
  void anEvaluationErrorInALivenessFormula() throws IOException {
    assertFalseGreenIsRefused(
        tlc.check(model("holds", "SPECIFICATION Spec PROPERTIES Broken Ends")));
  }

  @Test
  void aStaleTranslation() throws IOException {
    String text = PlusCal.read(module).text();
    assertFalse(PlusCal.read(module).isStale());
    Files.writeString(module, text.replace("\n", "\r\n"));
    assertFalse(PlusCal.read(module).isStale());
    Files.writeString(module, text.replace("x := x + 1", "x := x + 2"));
    assertTrue(PlusCal.read(module).isStale());
    Files.writeString(module, text.replace("x' = x + 1", "x' = x + 2"));
    assertTrue(PlusCal.read(module).isStale());
    Files.writeString(module, text.replace("goto Up", "goto Nowhere"));
    assertThrows(IllegalArgumentException.class, () -> PlusCal.read(module).isStale());
  }

  @Test
  void aDeadLabelIsFoundAndAnotherJarIsUsed() throws IOException {
    Model model = model("holds\n\\* replay: Any", "SPECIFICATION Spec INVARIANT Typed");
    Path copy = Files.copy(Tlc.home(tlc2.TLC.class), folder.resolve("tla2tools.jar"));
    Tlc other = new Tlc(folder.resolve("work"), copy);
    Tlc.Run run = other.check(model);
    assertTrue(run.verdict().expected(), run::failure);
    assertEquals(List.of("Dead"), PlusCal.read(module).deadLabels(List.of(run)));
    assertEquals(2, other.graph(run).edgeCount());

    Files.writeString(copy, "not a jar");
    assertEquals("no verdict", other.check(model).verdict().summary());
    assertThrows(IllegalArgumentException.class, () -> new Tlc(folder, folder.resolve("none.jar")));
  }

  @Test
  void aLabelThatIsReachedButNotStartedAtIsVacant() throws IOException {
    Tlc.Run up = tlc.check(model("holds", "INIT Init NEXT Next INVARIANT Typed"));
    Tlc.Run down = tlc.check(model("holds", "INIT Raised NEXT Next INVARIANT Typed"));
    PlusCal counter = PlusCal.read(module);
    assertEquals(List.of("Down", "Dead"), counter.vacantLabels(List.of(up)));
    assertEquals(List.of("Dead"), counter.vacantLabels(List.of(up, down)));
  }

  @Test
  void aViolationOfAnotherPropertyDoesNotCount() throws IOException {
    Tlc.Run run = tlc.check(model("violates Typed", "SPECIFICATION Spec INVARIANTS Typed Zero"));
    assertFalse(run.verdict().expected());
    assertEquals("violates Zero", run.verdict().summary());
    assertEquals(new Trace.Row("1", "Up", List.of("x = 1")), run.verdict().trace().rows().get(1));
    assertTrue(run.failure().contains("-Dmodel=Counter-test"));
  }

  @Test
  void aViolationBeforeAnyStepDoesNotCount() throws IOException {
    Tlc.Run run =
        tlc.check(model("violates Impossible", "SPECIFICATION Spec INVARIANT Impossible"));
    assertEquals("violates Impossible initially", run.verdict().summary());
    assertFalse(run.verdict().expected());
  }

  @Test
  void aLivenessViolationHasItsLoopMarked() throws IOException {
    Tlc.Run run = tlc.check(model("violates Ends", "SPECIFICATION Spec PROPERTY Ends"));
    assertTrue(run.verdict().expected(), run::failure);
    assertEquals(List.of("Dead"), PlusCal.read(module).deadLabels(List.of(run)));
    assertEquals("Steps 1 to 2 repeat for ever.", run.verdict().trace().ending());
  }
}
