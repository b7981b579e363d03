package dev.lockstep.spec.litmus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.lockstep.spec.explore.Bounds;
import dev.lockstep.spec.explore.Explorer;
import dev.lockstep.spec.explore.Finding;
import dev.lockstep.support.Selection;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The explorer must allow what RC11 allows, and nothing else. {@link Program} has the notation. */
class LitmusTest {
  private static final Bounds UNBOUNDED = new Bounds(63, 63, 0, 0, 0);
  private static final Bounds EVERYDAY = new Bounds(2, 2, 1, 1, 1);

  @ParameterizedTest(name = "{0}: {3}")
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          # Store buffering.
          SB;   00/.*;    true;  Wx1.rlx Ry.rlx | Wy1.rlx Rx.rlx
          SB;   00/.*;    true;  Wx1.rel Ry.acq | Wy1.rel Rx.acq
          SB;   00/.*;    true;  Wx1.sc Ry.acq | Wy1.sc Rx.sc
          SB;   00/.*;    true;  Wx1.rel Ry.sc | Wy1.sc Rx.sc
          SB;   00/.*;    false; Wx1.sc Ry.sc | Wy1.sc Rx.sc
          SB;   00/.*;    false; Wx1.rlx F.sc Ry.rlx | Wy1.rlx F.sc Rx.rlx
          SB;   00/.*;    false; Wx1.rlx F.sc Ry.rlx | Wy1.sc Rx.sc
          SB;   00/.*;    true;  Wx1.rlx F.sc Ry.rlx | Wy1.rlx F.rel F.acq Rx.rlx
          SB;   0000/.*;  false; Ux1.sc Ry.sc | Uy1.sc Rx.sc
          SB;   0000/.*;  true;  Ux1.sc Ry.acq | Uy1.sc Rx.acq
          SB;   0000/.*;  true;  Ux1.rel Ry.sc | Uy1.sc Rx.sc
          # A volatile access to a third place is no fence.
          SB;   00/.*;    true;  Wx1.rlx Wz1.sc Ry.rlx | Wy1.rlx Wz2.sc Rx.rlx
          # Message passing.
          MP;   10/.*;    true;  Wx1.rlx Wy1.rlx | Ry.acq Rx.rlx
          MP;   10/.*;    true;  Wx1.rlx Wy1.rel | Ry.rlx Rx.rlx
          MP;   10/.*;    false; Wx1.rlx Wy1.rel | Ry.acq Rx.rlx
          MP;   10/.*;    false; Wx1.rlx F.rel Wy1.rlx | Ry.rlx F.acq Rx.rlx
          MP;   10/.*;    true;  Wx1.rlx F.acq Wy1.rlx | Ry.rlx F.acq Rx.rlx
          MP;   10/.*;    true;  Wx1.rlx F.rel Wy1.rlx | F.acq Ry.rlx Rx.rlx
          # An update carries a release on, and a store does not.
          RS;   120/.*;   false; Wx1.rlx Wy1.rel | Uy2.acq | Ry.acq Rx.rlx
          RS;   120/.*;   true;  Wx1.rlx Wy1.rel | Ry.rlx Wy2.rlx | Ry.acq Rx.rlx
          # Write-to-read causality.
          WRC;  110/.*;   false; Wx1.rlx | Rx.rlx Wy1.rel | Ry.acq Rx.rlx
          WRC;  110/.*;   true;  Wx1.rlx | Rx.acq Wy1.rlx | Ry.acq Rx.rlx
          # Independent reads of independent writes.
          IRIW; 1010/.*;  true;  Wx1.rel | Wy1.rel | Rx.acq Ry.acq | Ry.acq Rx.acq
          IRIW; 1010/.*;  true;  Wx1.sc | Wy1.sc | Rx.acq Ry.sc | Ry.acq Rx.sc
          IRIW; 1010/.*;  false; Wx1.sc | Wy1.sc | Rx.sc Ry.sc | Ry.sc Rx.sc
          IRIW; 1010/.*;  false; Wx1.rlx | Wy1.rlx | Rx.rlx F.sc Ry.rlx | Ry.rlx F.sc Rx.rlx
          RWC;  100/.*;   true;  Wx1.sc | Rx.acq Ry.sc | Wy1.sc Rx.sc
          RWC;  100/.*;   false; Wx1.sc | Rx.sc Ry.sc | Wy1.sc Rx.sc
          RWC;  100/.*;   false; Wx1.rlx | Rx.rlx F.sc Ry.rlx | Wy1.rlx F.sc Rx.rlx
          # Volatile order follows happens-before only between accesses to other places.
          Z6;   10/130;   true;  Wx1.sc Wy1.rel | Uy2.sc | Wy3.sc Rx.sc
          WWR;  100/.*;   false; Wx1.sc Wz1.rel | Rz.acq Ry.sc | Wy1.sc Rx.sc
          2+2W; /110;     true;  Wx1.rel Wy2.rel | Wy1.rel Wx2.rel
          2+2W; /110;     true;  Wx1.sc Wy2.rel | Wy1.sc Wx2.sc
          2+2W; /110;     false; Wx1.sc Wy2.sc | Wy1.sc Wx2.sc
          2+2W; /110;     false; Wx1.rlx F.sc Wy2.rlx | Wy1.rlx F.sc Wx2.rlx
          # Coherence.
          CoRR; 01/.*;    true;  Wx1.rlx | Rx.rlx Rx.rlx
          CoRR; 10/.*;    false; Wx1.rlx | Rx.rlx Rx.rlx
          CoRR; 1221/.*;  false; Wx1.rlx | Wx2.rlx | Rx.rlx Rx.rlx | Rx.rlx Rx.rlx
          CoWW; /100;     false; Wx1.rlx Wx2.rlx
          CoWR; 2/100;    false; Wx1.rlx Rx.rlx | Wx2.rlx
          CoRW; 2/200;    false; Rx.rlx Wx1.rlx | Wx2.rlx
          # RC11 forbids load buffering in every mode. Java allows the first.
          LB;   11/.*;    false; Rx.rlx Wy1.rlx | Ry.rlx Wx1.rlx
          LB;   11/.*;    false; Rx.acq Wy1.rel | Ry.acq Wx1.rel
          LB;   01/.*;    true;  Rx.rlx Wy1.rlx | Ry.rlx Wx1.rlx
          # Atomicity.
          RMW;  00/.*;    false; Ux1.acq | Ux2.rel
          RMW;  00/.*;    false; Cx1.acq | Cx2.rel
          RMW;  0/100;    false; Ux1.acq | Wx2.rlx
          RMW;  00/.*;    true;  Rx.sc Wx1.sc | Rx.sc Wx2.sc
          # A membarrier stands in for the other thread's fence. RC11 has none.
          SB;   00/.*;    false; Wx1.rlx Ry.rlx | Wy1.rlx B.sc Rx.rlx
          SB;   00/.*;    true;  Wx1.rlx Ry.rlx | Wy1.rlx F.sc Rx.rlx
          SB;   00/.*;    true;  Wx1.rlx Ry.rlx | B.sc Wy1.rlx Rx.rlx
          MP;   10/.*;    false; Wx1.rlx Wy1.rlx | Ry.rlx B.sc Rx.rlx
          """)
  void givesTheVerdict(String shape, String outcome, boolean allowed, String program) {
    Set<String> all = outcomes(program, UNBOUNDED);
    assertEquals(allowed, all.stream().anyMatch(seen -> seen.matches(outcome)), shape + all);
    assertEquals(
        allowed, outcomes(program, EVERYDAY).stream().anyMatch(seen -> seen.matches(outcome)));
    if (!program.contains("B.")) {
      assertEquals(Axioms.outcomes(Program.parse(program)), all);
    }
  }

  @Test
  void randomProgramsHaveExactlyTheOutcomesOfTheAxioms() {
    Random random = new Random(1);
    for (int i = 0; i < (Selection.deep() ? 2_000 : 40); i++) {
      String program = randomProgram(random);
      assertEquals(Axioms.outcomes(Program.parse(program)), outcomes(program, UNBOUNDED), program);
    }
  }

  /** Each thread tends to go from its own place to the next one's, as the weak shapes do. */
  private static String randomProgram(Random random) {
    List<String> ops =
        List.of(
            "W.rlx W.rel W.sc W.sc W.sc R.rlx R.acq R.sc R.sc R.sc U.acq U.rel U.sc C.acq C.rel C.sc"
                .split(" "));
    List<String> fences = List.of("F.sc ", "F.sc ", "F.rel ", "F.acq ", "", "", "", "", "", "");
    int threads = 2 + random.nextInt(2);
    int places = 2 + random.nextInt(threads - 1);
    StringBuilder text = new StringBuilder();
    int value = 1;
    for (int thread = 0; thread < threads; thread++) {
      text.append(thread == 0 ? "" : "| ");
      int length = thread < 4 - threads ? 2 + random.nextInt(2) : 2;
      for (int i = 0; i < length; i++) {
        int place = (thread + (random.nextInt(5) == 0 ? random.nextInt(3) : i)) % places;
        text.append(i == 0 ? "" : fences.get(random.nextInt(fences.size())));
        String op = ops.get(random.nextInt(ops.size()));
        text.append(op.replace(".", "" + (char) ('x' + place) + value++ + ".")).append(' ');
      }
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Wx1.na | Rx.sc",
        "Wx1.na Wy1.rel | Ry.acq Rx.na",
        "Wx1.na B.sc | B.sc Rx.na",
        "Rx.na | Ux1.sc"
      })
  void findsTheRace(String program) {
    assertEquals(Finding.Kind.RACE, explore(program, EVERYDAY).finding().kind());
  }

  @Test
  void withNoStaleAccessItIsSequentiallyConsistent() {
    assertEquals(
        Set.of("01/110", "10/110", "11/110"),
        outcomes("Wx1.rlx Ry.rlx | Wy1.rlx Rx.rlx", new Bounds(63, 0, 0, 0, 0)));
  }

  private static Set<String> outcomes(String program, Bounds bounds) {
    Explorer.Result result = explore(program, bounds);
    assertNull(result.finding());
    return result.sights();
  }

  private static Explorer.Result explore(String program, Bounds bounds) {
    return new Explorer(
            LitmusScenarios.class, "run", program, bounds, Path.of("../impl/src/main/java"))
        .run();
  }
}
