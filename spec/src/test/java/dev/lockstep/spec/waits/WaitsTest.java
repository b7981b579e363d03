package dev.lockstep.spec.waits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.spec.engine.Lines;
import dev.lockstep.spec.engine.Mutant;
import dev.lockstep.spec.explore.Bounds;
import dev.lockstep.spec.explore.Entry;
import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.explore.Finding;
import dev.lockstep.spec.mutants.Mutants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The explorer on parks, spins, time-outs, interrupts and locks. */
class WaitsTest {
  private static final Path SOURCES = Path.of("src/test/java");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          handshake     | VOLATILE      | []
          handshake     | PAIRED        | HANG
          oldPermit     | VOLATILE      | []
          oldPermit     | PAIRED        | HANG
          trustsItsPark | -             | FAILURE
          spin          | acquire       | []
          spin          | opaque        | RACE
          spin          | forever       | HANG
          countedSpin   | -             | [gave up]
          busySpin      | ends          | []
          busySpin      | forever       | HANG
          budget        | -             | [lasts, spent]
          timedWait     | parks         | HANG
          timedWait     | spins         | HANG
          timedWait     | parks in vain | [timed out]
          timedWait     | spins in vain | [timed out]
          lock          | released      | [interrupted, locked, timed out]
          lock          | kept          | HANG
          inOrder       | -             | [data 1, data 2]
          broken        | -             | CRASH
          """)
  void ends(String scenario, String variant, String expected) {
    Explorer.Result result = explore(scenario, variant);
    Finding finding = result.finding();
    Object outcome = finding == null ? result.sights() : finding.kind();
    assertEquals(expected, outcome.toString(), String.valueOf(finding));
  }

  @Test
  void aTraceNamesTheLinesAndTheStoreThatWasMissed() {
    String text = explore("handshake", "PAIRED").finding().toString();
    assertTrue(
        text.startsWith("hang: no thread can go on; waiter is parked at WaitScenarios.java:"),
        text);
    assertTrue(
        text.matches(
            "(?s).*waiter +WaitScenarios.java:\\d+ +getAcquire Word#\\d.value reads 0 from the"
                + " start, STALE: misses step \\d.*"),
        text);
  }

  @Test
  void findsScenariosByNameAndHuntsWithThem() {
    List<Entry> entries = Entry.in(SOURCES, "waits");
    assertEquals("[waits/Wait.labelled-one, waits/Wait.labelled-other]", entries.toString());
    assertEquals(List.of(), entries.get(1).planted());
    Explorer explorer = entries.get(0).explorer(SOURCES);
    assertNull(explorer.run().finding());
    Mutant planted = Mutant.named(entries.get(0).planted().get(0).mutant());
    assertEquals(Finding.Kind.RACE, explorer.hunt(planted).finding().kind());

    Mutants mutants = new Mutants(List.of(explorer));
    assertEquals(
        "0 by replay, 3 by scenario, 0 no-weaker-form, 0 outside-model",
        Mutants.tally(mutants.all().stream().map(mutants::hunt).toList()));
  }

  @Test
  void countsOnlyTheLinesThatRan() throws IOException {
    explore("labelled", "one");
    Path box = SOURCES.resolve("dev/lockstep/spec/fixture/Box.java");
    List<String> text = Files.readAllLines(box);
    String ran =
        Lines.of("dev.lockstep.spec.fixture.Box").stream()
            .filter(line -> Lines.ran(Lines.Checker.EXPLORER, box, line))
            .map(line -> text.get(line - 1))
            .collect(Collectors.joining("\n"));
    assertTrue(ran.contains("case \"setRelease\""), ran);
    assertFalse(ran.contains("case \"setOpaque\""), ran);
  }

  private static Explorer.Result explore(String scenario, String variant) {
    return new Explorer(WaitScenarios.class, scenario, variant, new Bounds(2, 2, 1, 1, 1), SOURCES)
        .run();
  }
}
