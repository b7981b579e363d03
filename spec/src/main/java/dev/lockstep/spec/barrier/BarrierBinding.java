package dev.lockstep.spec.barrier;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs the parties of {@code SpinBarrier.tla}. The spec's word is the low bits of the Java's, which
 * starts so that it overflows when the spec's first wraps.
 */
abstract class BarrierBinding extends Binding {
  /** Each nap moves a thread's clock on by a day, so a time-out must be many. */
  private static final int TIMEOUT_DAYS = 10_000;

  /** A barrier, and a view of its word. */
  record Placed(SpinBarrier barrier, IntBuffer word) {}

  /** What a party writes before a round, for all to read after it. Two rounds can overlap. */
  private record Slot(Object party, int parity) {}

  private final Map<Slot, Cell<Integer>> slots = new HashMap<>();
  private final Map<Object, String> results = new HashMap<>();
  private List<Object> threads = List.of();
  private IntBuffer word = IntBuffer.allocate(1);
  private int modulus;

  abstract Placed create(int parties);

  @Override
  protected final void start(State initial) {
    threads = Values.domain(initial.get("lead"));
    Placed placed = create(threads.size());
    SpinBarrier barrier = placed.barrier();
    word = placed.word();
    modulus = (int) constant("Phases") * (int) Fields.get(barrier, "span");
    // One placement crosses from -1 to 0, and the other from the greatest int to the least.
    word.put(0, (word.isDirect() ? 0 : Integer.MIN_VALUE) - modulus);
    for (Object party : threads) {
      SpinBarrier view = members("Spinners").contains(party) ? barrier.spinning() : barrier;
      thread(party, () -> callForEver(party, view));
    }
  }

  private void callForEver(Object party, SpinBarrier barrier) {
    int round = 0;
    while (true) {
      Object request = step("Call").after("request");
      results.remove(party);
      slot(party, round).set(round);
      try {
        results.put(party, call(party, barrier, request) ? "last" : "passed");
        for (Object other : threads) {
          check(slot(other, round).get() == round, "a write before the barrier is not seen after");
        }
        round++;
      } catch (InterruptedException e) {
        results.put(party, "interrupted");
      } catch (TimeoutException e) {
        results.put(party, "timeout");
      }
    }
  }

  private boolean call(Object party, SpinBarrier barrier, Object request)
      throws InterruptedException, TimeoutException {
    if (request.equals("patient")) {
      return barrier.await();
    }
    // A call that is refused on entry leaves no request in the spec.
    boolean timed =
        request.equals("none") ? members("Timed").contains(party) : request.equals("timed");
    return timed ? barrier.await(TIMEOUT_DAYS, TimeUnit.DAYS) : barrier.awaitInterruptibly();
  }

  private Cell<Integer> slot(Object party, int round) {
    return slots.computeIfAbsent(new Slot(party, round % 2), key -> new Cell<>("slot", -1));
  }

  @Override
  protected final void before(Step step) {
    switch (step.label()) {
      case "Interrupt" ->
          threads.stream()
              .filter(party -> isInterrupted(step.to(), party))
              .forEach(party -> actor(party).interrupt());
      // Only time ends a nap here, so a park with no timer would block and fail the replay.
      case "Nap", "Doze" -> actor(step.process()).timeOut();
      case "Watch" -> {
        if (step.nextLabel().equals("Withdraw") && !isInterrupted(step.from(), step.process())) {
          for (int day = 0; day < TIMEOUT_DAYS; day++) {
            actor(step.process()).timeOut();
          }
        }
      }
      default -> {}
    }
  }

  /** A spinner's budget is always spent, so that it fails the replay if it asks. */
  @Override
  protected final boolean keepsSpinning(Step step) {
    return !members("Spinners").contains(step.process()) && super.keepsSpinning(step);
  }

  private static boolean isInterrupted(State state, Object party) {
    return Objects.equals(state.get("interrupted", party), true);
  }

  @Override
  protected final void map(Map<String, Object> variables) {
    variables.put("word", Math.floorMod(word.get(0), modulus));
    variables.put("interrupted", function(threads, party -> actor(party).isInterrupted()));
    variables.put("result", function(threads, party -> results.getOrDefault(party, "none")));
  }

  @Override
  protected final Set<String> unmapped() {
    return Set.of("lead", "request", "phase", "seen", "remembered");
  }
}
