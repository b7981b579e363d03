package dev.lockstep.spec.mutex;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Ties HandoffMutex.tla to the mutex, its conditions and its groups. */
@Binding.Atomic("TicketGuard")
public final class HandoffMutexBinding extends Binding {
  private static final int NOBODY = 0;
  private static final int GUARDED = -1;

  /** A mutex with its condition and the data that it protects. */
  private record Monitor(HandoffMutex mutex, Condition condition, Cell<Object> data) {}

  private final List<Monitor> monitors = new ArrayList<>();
  private final List<Object> threads = new ArrayList<>();

  /** The Waiter of each thread's current wait. */
  private final Map<Object, Object> waiters = new HashMap<>();

  @Override
  protected void start(State initial) {
    for (Object number : members("Mutexes")) {
      HandoffMutex mutex = new HandoffMutex();
      monitors.add(new Monitor(mutex, mutex.newCondition(), new Cell<>("data " + number, NOBODY)));
    }
    threads.addAll(Values.domain(initial.get("pending")));
    threads.forEach(thread -> thread(thread, () -> follow(thread)));
  }

  private void follow(Object thread) {
    do {
      Object request = step("Call").after("request");
      useData(thread, currentStep().from());
      String result = attempt((String) Values.apply(request, "op"), named(request));
      waiters.remove(thread);
      Object expected = currentStep().after("result");
      check(result.equals(expected), "the call gave " + result + ", not " + expected);
      useData(thread, currentStep().to());
    } while (!List.of().equals(currentStep().after("todo")));
  }

  /** Writes what the thread's mutexes protect, so that a missing ordering shows as a race. */
  private void useData(Object thread, State state) {
    for (int i = 0; i < monitors.size(); i++) {
      if (!state.get("holds", thread, i + 1).equals(0)) {
        monitors.get(i).data().set(thread);
      }
    }
  }

  /** Odd threads name the mutexes in one order, and even threads in the other. */
  private List<Monitor> named(Object request) {
    int direction = (Integer) self().id() % 2 == 0 ? -1 : 1;
    return ((Set<?>) Values.apply(request, "on"))
        .stream()
            .map(Integer.class::cast)
            .sorted((a, b) -> direction * a.compareTo(b))
            .map(number -> monitors.get(number - 1))
            .toList();
  }

  private String attempt(String op, List<Monitor> named) {
    try {
      return String.valueOf(perform(op, named));
    } catch (IllegalMonitorStateException e) {
      return "refused";
    } catch (InterruptedException e) {
      return "false";
    }
  }

  @SuppressWarnings("WaitNotInLoop") // the script decides what follows
  private Object perform(String op, List<Monitor> named) throws InterruptedException {
    HandoffMutex mutex = named.get(0).mutex();
    Lock lock =
        named.size() == 1
            ? mutex
            : HandoffMutex.allOf(named.stream().map(Monitor::mutex).toArray(HandoffMutex[]::new));
    Condition condition = named.get(0).condition();
    return switch (op) {
      case "tryLock" -> lock.tryLock();
      case "timedLock" -> lock.tryLock(1, SECONDS);
      case "timedAwait" -> condition.await(1, SECONDS);
      case "getOwner" -> process(mutex.getOwner(), NOBODY);
      case "getHoldCount" -> mutex.getHoldCount();
      case "getQueueLength" -> mutex.getQueueLength();
      default -> {
        command(op, lock, condition);
        yield true;
      }
    };
  }

  @SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // the script decides what follows
  private static void command(String op, Lock lock, Condition condition)
      throws InterruptedException {
    switch (op) {
      case "lock" -> lock.lock();
      case "lockInterruptibly" -> lock.lockInterruptibly();
      case "unlock" -> lock.unlock();
      case "await" -> condition.await();
      case "awaitUninterruptibly" -> condition.awaitUninterruptibly();
      case "signal" -> condition.signal();
      case "signalAll" -> condition.signalAll();
      default -> throw new IllegalArgumentException("no such call: " + op);
    }
  }

  @Override
  protected void before(Step step) {
    if (step.label().equals("Spurious")) {
      wakeSpuriously(step);
    } else if (step.before("job").equals("wait") && step.nextLabel().equals("Guard")) {
      if (Values.apply(step.before("request"), "op").toString().startsWith("timed")) {
        actor(step.process()).timeOut();
      } else {
        actor(step.process()).interrupt();
      }
    }
  }

  @Override
  protected void discovered(Object object) {
    if (object.getClass().getSimpleName().equals("Waiter")) {
      waiters.put(threadOf(object), object);
    }
  }

  @Override
  protected void map(Map<String, Object> variables) {
    List<HandoffMutex> mutexes = monitors.stream().map(Monitor::mutex).toList();
    variables.put("state", mutexes.stream().map(m -> state(Fields.read(m, "state"))).toList());
    variables.put("owner", mutexes.stream().map(m -> state(Fields.read(m, "owner"))).toList());
    variables.put(
        "reentries",
        mutexes.stream().map(m -> Math.toIntExact((Long) Fields.get(m, "reentries"))).toList());
    variables.put("queue", mutexes.stream().map(m -> contents(Fields.get(m, "queue"))).toList());
    variables.put(
        "asleep",
        monitors.stream().map(m -> contents(Fields.get(m.condition(), "asleep"))).toList());
    variables.put("pending", function(threads, thread -> word(thread) >> 1));
    variables.put("parked", function(threads, thread -> (word(thread) & 1) != 0));
    variables.put("permit", function(threads, thread -> actor(thread).hasPermit()));
  }

  /** A guard's line shows in who is blocked, and each result is checked as its call returns. */
  @Override
  protected Set<String> unmapped() {
    return Set.of("guard", "result", "holds", "todo", "request", "job", "at", "successor");
  }

  private Object state(@Nullable Object value) {
    return value == null || value instanceof Thread ? process(value, NOBODY) : GUARDED;
  }

  private int word(Object thread) {
    Object waiter = waiters.get(thread);
    return waiter == null ? 0 : (Integer) Fields.get(waiter, "word");
  }

  private Object threadOf(Object waiter) {
    return process(Fields.get(waiter, "thread"), NOBODY);
  }

  /** Lists a suspension queue, and checks that its redundant fields agree with the list. */
  private List<Object> contents(Object queue) {
    List<Object> contents = new ArrayList<>();
    Object previous = null;
    Object entry = Fields.read(queue, "first");
    while (entry != null && contents.size() <= threads.size()) {
      check(Fields.read(entry, "previous") == previous, "an entry's back link is wrong");
      check(Fields.read(entry, "queue") == queue, "an entry names another queue");
      contents.add(threadOf(Fields.get(entry, "waiter")));
      previous = entry;
      entry = Fields.read(entry, "next");
    }
    check(Fields.read(queue, "last") == previous, "a queue's last entry is wrong");
    check(Fields.get(queue, "length").equals(contents.size()), "a queue's length is wrong");
    return contents;
  }
}
