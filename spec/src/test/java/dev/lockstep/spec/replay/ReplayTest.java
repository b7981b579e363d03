package dev.lockstep.spec.replay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.mutants.Mutants;
import dev.lockstep.spec.script.StaleBinding;
import dev.lockstep.spec.tlc.StateGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way in which the Java can disagree with a spec must fail the replay. */
class ReplayTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1:casFrom0=1 2:add=2 3:casFails=2",
        "1:throughHelper=1",
        "1:park!",
        "1:spin!",
        "2:unpark 1:park 1:park!",
        "2:setRelease 1:spin"
      })
  void agrees(String script) {
    Replay.Result result = Scripts.replay(script).run();
    assertEquals(null, result.mismatch());
    assertEquals(result.edges(), result.covered());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1:add=2                  | flag differs",
        "1:add=1 1:.forget        | must either map flag",
        "1:misnamed               | pc[1] differs",
        "1:park                   | blocked in the Java, but not in the spec",
        "2:unpark 1:park!         | blocked in the spec, but not in the Java",
        "2:setRelease 1:spin!     | blocked in the spec, but not in the Java",
        "1:.unlabelled            | a shared access with no step",
        "1:.atomic                | not through a VarHandle",
        "1:.loop                  | loops without reaching a step",
        "1:.unknown               | threw java.lang.IllegalArgumentException"
      })
  void disagrees(String script, String reason) {
    String complaint = Scripts.complaint(script);
    assertTrue(complaint.contains(reason), complaint);
  }

  @Test
  void aMismatchShowsThePathAndBothValues() {
    String text = Scripts.replay("1:add=1 2:add=5").run().mismatch().toString();
    assertTrue(
        text.matches(
            "(?s)path 0, step 4 \\(thread 2, Op at Box.java:\\d+\\): flag differs: spec 5, Java 2\n"
                + ".*"),
        text);
    assertTrue(text.matches("(?s).*\n4 +2 +Op +Box\\.java:\\d+\n"), text);
  }

  @Test
  void aThreadThatIsStuckOutsideTheHooksFails() {
    Replay replay = Scripts.replay("1:.block").withPatience(Duration.ofMillis(200));
    assertEquals("a thread never reached its next step", replay.run().mismatch().why());
  }

  @Test
  void coverageNamesWhatNoPathReached() {
    Coverage coverage =
        new Coverage(Scripts.SOURCES, "dev.lockstep.spec.fixture", List.of(ran("1:setRelease")));
    assertEquals(coverage.total() - 2, coverage.unreached().size());
    assertTrue(coverage.unreached().toString().contains("(step Other)"));
    assertTrue(coverage.unreached().toString().contains("(getAndAdd)"));
  }

  @Test
  void aWeakenedModeIsCaughtOnlyWhereItWasNeeded() {
    assertEquals(List.of(), survivors("1:.write 1:setRelease=1 2:getAcquire 2:.read"));
    assertEquals(
        List.of("setVolatile:weaken"), survivors("1:.write 1:setVolatile=1 2:getAcquire 2:.read"));
    assertEquals(List.of("setRelease:weaken"), survivors("1:setRelease=1"));
    assertEquals(List.of(), survivors("2:unpark 1:park"));
  }

  @Test
  void theListOfSurvivorsMustBeExact() throws IOException {
    List<Replay> replays = List.of(ran("1:setRelease=1"));
    Path list = folder.resolve("survivors.txt");
    Mutants unlisted = new Mutants(replays, List.of(), list);
    Mutant dropped = unlisted.all().get(0);
    Mutant weakened = unlisted.all().get(1);
    assertNotNull(unlisted.hunt(dropped).caughtBy());
    assertFalse(unlisted.hunt(weakened).expected());

    Files.writeString(
        list,
        "# comment\r\n" + dropped + "\r\n" + weakened + "\r\n  [outside-model] a\r\n  reason\r\n");
    Mutants listed = new Mutants(replays, List.of(), list);
    assertEquals("a reason", listed.hunt(weakened).excuse().reason());
    assertTrue(listed.hunt(weakened).expected());
    assertFalse(listed.hunt(dropped).expected());

    for (String bad :
        List.of(weakened + "\n", "Box:Gone:get:weaken\n  [outside-model] a reason\n")) {
      Files.writeString(list, bad);
      assertThrows(IllegalArgumentException.class, () -> new Mutants(replays, List.of(), list));
    }
  }

  @Test
  void aMutantThatOnlyCrashesTheBindingIsNotCaught() {
    Mutants mutants =
        new Mutants(List.of(ran("1:setRelease 1:.divide")), List.of(), folder.resolve("none"));
    Mutants.Fate fate = mutants.hunt(mutants.all().get(0));
    assertEquals(Mutation.DROP_STORE, fate.mutant().mutation());
    assertTrue(fate.onlyCrashed());
    assertFalse(fate.expected());
    assertTrue(Mutants.tally(List.of(fate)).endsWith("1 only crashed"));
    assertFalse(Scripts.replay("1:.unknown").run().mismatch().crashed());
  }

  @ParameterizedTest
  @CsvSource({
    "add, no-acquire, no-weaker-form, true",
    "add, split, no-weaker-form, false",
    "casReleaseFails, no-release, no-weaker-form, true",
    "casFrom0, no-release, no-weaker-form, false",
    "getAcquire, weaken, no-weaker-form, false",
    "casFrom0, invert, unused-result, true",
    "casFrom0, split, unused-result, false",
    "getAcquire, weaken, outside-model, true",
    "getAcquire, weaken, misspelt, false"
  })
  void aCategoryMustBeTrue(String operation, String mutation, String category, boolean fits)
      throws IOException {
    List<Replay> replays = List.of(ran("1:" + operation));
    Path list = folder.resolve("survivors.txt");
    String site = replays.get(0).mutants().get(0).site();
    Files.writeString(list, site + ":" + mutation + "\n  [" + category + "] a reason\n");
    if (fits) {
      Mutants.Fate fate =
          new Mutants(replays, List.of(), list).hunt(Mutant.named(site + ":" + mutation));
      assertEquals(category, fate.excuse().category().toString());
    } else {
      assertThrows(IllegalArgumentException.class, () -> new Mutants(replays, List.of(), list));
    }
  }

  @Test
  void aBindingThatNamesAMissingFieldFailsAtLoad() {
    StateGraph graph = new StateGraph(Stream.of("variables\tpc", "state\t<<L>>", "initial\t0"));
    String complaint =
        assertThrows(
                IllegalArgumentException.class,
                () -> new Replay(graph, StaleBinding.class, Scripts.SOURCES, name -> 0))
            .getMessage();
    assertEquals(
        "StaleBinding names a field that does not exist: \"box\", \"gone\", \"lost\"",
        complaint.replaceAll(" at StaleBinding.java:\\d+", ""));
  }

  private List<String> survivors(String script) {
    Mutants mutants = new Mutants(List.of(ran(script)), List.of(), folder.resolve("none"));
    assertFalse(mutants.all().isEmpty());
    return mutants.all().stream()
        .filter(mutant -> mutants.hunt(mutant).caughtBy() == null)
        .map(mutant -> mutant.toString().replaceFirst("Box:Op[#\\d]*:", ""))
        .toList();
  }

  private static Replay ran(String script) {
    Replay replay = Scripts.replay(script);
    assertEquals(null, replay.run().mismatch());
    return replay;
  }
}
