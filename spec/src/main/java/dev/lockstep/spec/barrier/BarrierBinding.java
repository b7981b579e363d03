package dev.lockstep.spec.barrier;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.lang.reflect.Constructor;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parties of {@code SpinBarrier.tla}. The spec's word is the low bits of the Java's, which
 * starts so that it overflows when the spec's first wraps.
 */
@Binding.Plays("Sleeper.above")
abstract class BarrierBinding extends Binding {
  /** Each nap moves a thread's clock on by a day, so a time-out must be many. */
  private static final int TIMEOUT_DAYS = 10_000;

  /** A barrier, the one that strangers use, and a view of their word. */
  record Placed(SpinBarrier barrier, SpinBarrier foreign, IntBuffer word) {}

  /** What a party writes before a round, for all to read after it. Two rounds can overlap. */
  private record Slot(Object party, int parity) {}

  private final Map<Slot, Cell<Integer>> slots = new HashMap<>();
  private final Map<Object, String> results = new HashMap<>();
  private List<Object> threads = List.of();
  private IntBuffer word = IntBuffer.allocate(1);
  private int modulus;
  private Object sleepers = new Object();

  abstract Placed create(int parties);

  @Override
  protected final void start(State initial) {
    threads = Values.domain(initial.get("lead"));
    Placed placed = create(threads.size());
    SpinBarrier barrier = placed.barrier();
    word = placed.word();
    Object rounds = Fields.get(barrier, "rounds");
    sleepers = Fields.get(rounds, "sleepers");
    // Two views of one address would be two places to the race check.
    Fields.write(Fields.get(placed.foreign(), "rounds"), "word", Fields.get(rounds, "word"));
    modulus = (int) constant("Phases") * (int) Fields.get(rounds, "span");
    // One placement crosses from -1 to 0, and the other from the greatest int to the least.
    word.put(0, (word.isDirect() ? 0 : Integer.MIN_VALUE) - modulus + (int) initial.get("word"));
    for (Object party : threads) {
      SpinBarrier own = members("Strangers").contains(party) ? placed.foreign() : barrier;
      SpinBarrier view = members("Spinners").contains(party) ? own.spinning() : own;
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
      } catch (IllegalStateException e) {
        results.put(party, "refused");
      } catch (StackOverflowError e) {
        results.put(party, "error");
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
    Object party = step.process();
    switch (step.label()) {
      case "Disturb" -> {
        threads.stream()
            .filter(target -> isInterrupted(step.to(), target))
            .forEach(target -> actor(target).interrupt());
        wakeSpuriously(step);
      }
      // A nap needs no unpark, so a park with no timer would block and fail the replay.
      case "Nap" -> actor(party).timeOut();
      case "Park" -> {
        if (step.changes("request", party)) {
          runOutOfTime(party);
        }
      }
      case "Poll", "Recheck", "Stall" -> {
        boolean leaves = Set.of("Forget", "Withdraw").contains(step.nextLabel());
        if (leaves && !isInterrupted(step.from(), party) && !overflows(step)) {
          runOutOfTime(party);
        }
      }
      default -> {}
    }
  }

  private void runOutOfTime(Object party) {
    for (int day = 0; day < TIMEOUT_DAYS; day++) {
      actor(party).timeOut();
    }
  }

  /** A spinner's budget is always spent, so that it fails the replay if it asks. */
  @Override
  protected final boolean keepsSpinning(Step step) {
    if (overflows(step)) {
      throw new StackOverflowError();
    }
    return !members("Spinners").contains(step.process()) && super.keepsSpinning(step);
  }

  /** Makes a node, or fails to as the spec says. */
  @Override
  protected final Object play(String method, List<@Nullable Object> operands) {
    if (overflows(currentStep())) {
      throw new StackOverflowError();
    }
    if (currentStep().nextLabel().equals("Stall")) {
      throw new OutOfMemoryError();
    }
    try {
      Class<?> type = Class.forName("dev.lockstep.barrier.Sleeper");
      Constructor<?> constructor = type.getDeclaredConstructor(type);
      constructor.setAccessible(true);
      return constructor.newInstance(operands.toArray());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method, e);
    }
  }

  private static boolean overflows(Step step) {
    return step.to().get("request", step.process()).equals("failed");
  }

  private static boolean isInterrupted(State state, Object party) {
    return Objects.equals(state.get("interrupted", party), true);
  }

  @Override
  protected final void map(Map<String, Object> variables) {
    variables.put("word", Math.floorMod(word.get(0), modulus));
    variables.put("interrupted", function(threads, party -> actor(party).isInterrupted()));
    variables.put("permit", function(threads, party -> actor(party).hasPermit()));
    List<Object> stack = new ArrayList<>();
    for (Object node = Fields.read(sleepers, "top");
        node != null;
        node = Fields.read(node, "next")) {
      stack.add(process(Fields.read(node, "thread"), 0));
    }
    variables.put("sleepers", stack);
    variables.put("result", function(threads, party -> results.getOrDefault(party, "none")));
  }

  @Override
  protected final Set<String> unmapped() {
    return Set.of(
        "lead",
        "batch",
        "below",
        "request",
        "phase",
        "rank",
        "seen",
        "joined",
        "woken",
        "remembered");
  }
}
