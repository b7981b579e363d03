package dev.lockstep.spec.queue;

import static java.util.concurrent.TimeUnit.HOURS;

import dev.lockstep.queue.MwsrQueue;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Binds MwsrQueue.tla. The spec starts two ids before its ids wrap, and the Java two before its own
 * do, so every replay crosses the real overflow.
 */
public final class MwsrQueueBinding extends QueueDriver {
  private static final int SPARE_BITS = 12;
  private static final int WATCHED = 1 << (SPARE_BITS - 1);
  private static final int GROUP = 32;

  /** The Java's id that stands for the spec's Ids: the least, which follows the greatest. */
  private static final long WRAP = Long.MIN_VALUE >> SPARE_BITS;

  private final MwsrQueue<Parcel> queue = new MwsrQueue<>((int) constant("Capacity"));
  private final int ids = (int) constant("Ids");
  private final Object entrance = Fields.get(queue, "entrance");
  private final Object gate = Fields.get(queue, "gate");
  private final Object line = Fields.get(queue, "line");
  private final Object exit = Fields.get(queue, "exit");
  private final Object reader = Fields.get(queue, "reader");
  private final @Nullable Object[] slots = (Object[]) Fields.get(exit, "slots");
  private final long[] exitWords = (long[]) Fields.get(exit, "words");
  private final boolean[] orphans = (boolean[]) Fields.get(exit, "orphans");

  /** The state of a waiter that has departed, as the line's first dummy has. */
  private final Object gone = Fields.get(Fields.get(line, "lastAdmitted"), "state");

  /** The waiter with which each thread last joined the line. */
  private final Map<Object, Object> waiters = new HashMap<>();

  /** The threads that have been interrupted. */
  private final Set<Object> cut = new HashSet<>();

  /** The item that a thread's walk must give out in this step. */
  private final Map<Object, Object> owed = new HashMap<>();

  private List<Object> slotNumbers = List.of();

  @Override
  protected void start(State initial) {
    slotNumbers = Values.domain(initial.get("slot"));
    long head = (int) initial.get("head") - ids + WRAP;
    Fields.write(entrance, "word", head << SPARE_BITS);
    Fields.write(gate, "word", head << SPARE_BITS);
    Fields.write(reader, "head", head);
    for (long id = head - slots.length; id < head; id++) {
      exitWords[0] |= (id & slots.length) == 0 ? 1L << (id & (slots.length - 1)) : 0;
    }
    for (Object item : (List<?>) initial.get("queue")) {
      queue.add(new Parcel((int) item));
    }
    startThreads(initial);
  }

  @Override
  Object perform(String operation, int item) throws InterruptedException {
    return switch (operation) {
      case "offer" -> answer(queue.offer(new Parcel(item)));
      case "timedOffer" -> answer(queue.offer(new Parcel(item), 1, HOURS));
      case "put", "cutPut" -> {
        queue.put(new Parcel(item));
        check(self().isInterrupted() == cut.contains(self().id()), "put has lost an interrupt");
        yield YES;
      }
      case "poll" -> received(queue.poll());
      case "timedPoll" -> received(queue.poll(1, HOURS));
      case "take", "cutTake" -> received(queue.take());
      case "peek" -> received(queue.peek());
      case "drain" -> drain();
      case "size" -> List.of("count", queue.size());
      case "walk" -> {
        queue.forEach(
            parcel -> check(Objects.equals(owed.remove(self().id()), parcel.open()), "stray item"));
        yield NO_ANSWER;
      }
      default -> throw new IllegalArgumentException("unknown operation " + operation);
    };
  }

  /** The spec's answer is that of a drain's last poll. Each item is checked as it comes. */
  private Object drain() {
    List<Parcel> drained =
        new ArrayList<>() {
          @Override
          public boolean add(Parcel parcel) {
            check(currentStep().after("item").equals(parcel.open()), "drained a stray item");
            return super.add(parcel);
          }
        };
    int count = queue.drainTo(drained);
    check(count == drained.size(), "drainTo miscounted");
    return count < (int) constant("Capacity") ? EMPTY : received(drained.get(count - 1));
  }

  @Override
  protected void before(Step step) {
    Object thread = step.process();
    switch (step.label()) {
      case "LoadGate" -> endWaitIf(step.nextLabel().equals("Call"), step);
      case "ParkWriter" -> endWaitIf(step.nextLabel().equals("Depart"), step);
      case "CheckOrphan" -> endWaitIf(step.nextLabel().equals("Leave"), step);
      case "Scan", "ParkReader" -> endWaitIf(step.after("over").equals(true), step);
      case "WalkHead" -> {
        boolean passed = (int) step.before("id") < (int) step.from().get("head");
        if (!passed && !step.before("item").equals(NONE)) {
          owed.put(thread, step.before("item"));
        }
      }
      case "Spurious" -> wakeSpuriously(step);
      default -> {}
    }
  }

  /** A cut call is the last of its script, since its interrupt may stay set. */
  private void endWaitIf(boolean ends, Step step) {
    if (ends && operation(step).startsWith("cut")) {
      cut.add(step.process());
      actor(step.process()).interrupt();
    } else if (ends) {
      actor(step.process()).timeOutAtOnce();
    }
  }

  @Override
  protected boolean keepsSpinning(Step step) {
    return Set.of("LoadEntrance", "Scan").contains(step.nextLabel());
  }

  @Override
  protected void map(Map<String, Object> variables) {
    check(owed.isEmpty(), "a walk has left out an item");
    long entranceWord = (long) Fields.get(entrance, "word");
    variables.put("next", id(entranceWord));
    variables.put("room", (int) entranceWord & (WATCHED - 1));
    variables.put("watched", (entranceWord & WATCHED) != 0);

    variables.put(
        "slot", function(slotNumbers, s -> slots[(int) s] instanceof Parcel p ? p.name : NONE));
    variables.put("flipped", function(slotNumbers, s -> (exitWords[0] >> (int) s & 1) == 1));
    long awaited = exitWords[0] >>> GROUP;
    check(Long.bitCount(awaited) <= 1, "more than one slot is awaited");
    variables.put("awaited", awaited == 0 ? -1 : Long.numberOfTrailingZeros(awaited));
    variables.put(
        "orphans", slotNumbers.stream().filter(s -> orphans[(int) s]).collect(Collectors.toSet()));

    long gateWord = (long) Fields.get(gate, "word");
    variables.put("head", id(gateWord));
    variables.put("knocked", (gateWord & 1) != 0);
    mapLine(variables);

    check(id((long) Fields.get(reader, "head") << SPARE_BITS) == id(gateWord), "the heads differ");
    variables.put("reader", process(Fields.read(reader, "thread"), NONE));
    variables.put("ready", Fields.get(reader, "ready"));
    variables.put("permit", function(threads, t -> actor(t).hasPermit()));
  }

  @Override
  protected Set<String> unmapped() {
    return Set.of(
        "queue",
        "answer",
        "todo",
        "request",
        "id",
        "seen",
        "fits",
        "item",
        "mark",
        "over",
        "sleeper",
        "flag",
        "frail",
        "gone",
        "copy",
        "overflows");
  }

  private int id(long word) {
    return Math.toIntExact(((word - (WRAP << SPARE_BITS)) >> SPARE_BITS) + ids);
  }

  private void mapLine(Map<String, Object> variables) {
    Object top = Fields.read(line, "arrivals");
    List<Object> arrivals = new ArrayList<>();
    for (Object ticket = top; ticket != null; ticket = Fields.read(ticket, "earlier")) {
      Object waiter = Fields.get(ticket, "waiter");
      Object thread = process(Fields.read(waiter, "thread"), NONE);
      arrivals.add(0, thread);
      waiters.put(thread, waiter);
    }
    waiters.remove(NONE);
    List<Object> front = new ArrayList<>();
    for (Object w = Fields.read(line, "front"); w != null; w = Fields.read(w, "behind")) {
      front.add(process(Fields.read(w, "thread"), NONE));
    }
    variables.put("arrivals", arrivals);
    variables.put("credit", top == null ? 0 : Fields.get(top, "credit"));
    variables.put("front", front);
    variables.put("admitted", function(threads, this::isAdmitted));
    variables.put(
        "relay", function(threads, t -> state(t) instanceof Thread to ? process(to, NONE) : NONE));
    Object last = Fields.get(line, "lastAdmitted");
    variables.put(
        "last",
        threads.stream()
            .filter(t -> last.equals(waiters.get(t)) && isAdmitted(t))
            .findAny()
            .orElse(NONE));
  }

  private @Nullable Object state(Object thread) {
    Object waiter = waiters.get(thread);
    return waiter == null ? gone : Fields.read(waiter, "state");
  }

  private boolean isAdmitted(Object thread) {
    return state(thread) != null && !gone.equals(state(thread));
  }
}
