package dev.lockstep.spec.mutex;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Ties MutexGroup.tla to allOf. The mutexes have their own replay, so here each is a list. */
@Binding.Plays({"HandoffMutex.acquire", "HandoffMutex.release", "HandoffMutex.requireOwner"})
public final class MutexGroupBinding extends Binding {
  /** A wait for less than this is a grace period. */
  private static final long HALF_A_TIME_OUT_NANOS = SECONDS.toNanos(1800);

  private final List<HandoffMutex> mutexes = new ArrayList<>();
  private final List<List<Object>> lines = new ArrayList<>();

  @Override
  protected void start(State initial) {
    for (int i = Values.domain(initial.get("line")).size(); i > 0; i--) {
      mutexes.add(new HandoffMutex());
      lines.add(new ArrayList<>());
    }
    for (Object thread : initial.processes()) {
      List<HandoffMutex> wanted = new ArrayList<>();
      ((List<?>) initial.get("order", thread)).forEach(m -> wanted.add(mutexes.get((int) m - 1)));
      if (members("Grouped").contains(thread)) {
        Collections.reverse(wanted); // The group must find the order of the ranks by itself.
        Lock group = HandoffMutex.allOf(wanted.toArray(HandoffMutex[]::new));
        thread(thread, () -> lockTogether(group, members("Hasty").contains(thread)));
      } else {
        thread(thread, () -> lockOneByOne(wanted));
      }
    }
  }

  @SuppressWarnings("LockNotBeforeTry") // the section is empty
  private void lockTogether(Lock group, boolean timed) {
    try {
      if (!timed) {
        group.lock();
      } else if (!group.tryLock(2 * HALF_A_TIME_OUT_NANOS / SECONDS.toNanos(1), SECONDS)) {
        check(currentStep().after("outcome").equals("late"), "tryLock failed in good time");
        return;
      }
    } catch (InterruptedException e) {
      check(false, "nobody interrupts");
    }
    check(currentStep().after("outcome").equals("locked"), "the call lacks a mutex");
    group.unlock();
  }

  private void lockOneByOne(List<HandoffMutex> wanted) {
    wanted.forEach(mutex -> acquire(lineOf(mutex), false, false));
    Collections.reverse(wanted);
    wanted.forEach(mutex -> release(lineOf(mutex)));
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    List<Object> line = lineOf(operands.get(0));
    if (method.endsWith("acquire")) {
      boolean timed = String.valueOf(operands.get(1)).equals("TIMED");
      long nanos = (Long) Objects.requireNonNull(operands.get(2));
      return acquire(line, timed, timed && nanos < HALF_A_TIME_OUT_NANOS);
    }
    check(line.indexOf(self().id()) == 0, method + " by a stranger");
    if (method.endsWith("release")) {
      release(line);
      return 0;
    }
    return null;
  }

  private boolean acquire(List<Object> line, boolean timed, boolean hasGrace) {
    Object thread = self().id();
    step("Ask");
    line.add(thread);
    Step step = step("Wait", () -> timed || line.get(0).equals(thread));
    if (line.get(0).equals(thread)) {
      return true;
    }
    if (step.after("outcome").equals("late")) {
      self().timeOut();
    } else {
      check(hasGrace, "the wait has no grace period");
    }
    line.remove(thread);
    return false;
  }

  private void release(List<Object> line) {
    step("GiveBack");
    line.remove(0);
  }

  private List<Object> lineOf(@Nullable Object mutex) {
    return lines.get(mutexes.indexOf(mutex));
  }

  @Override
  protected void map(Map<String, Object> variables) {
    variables.put("line", lines);
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of("order", "taken", "missed", "outcome");
  }
}
