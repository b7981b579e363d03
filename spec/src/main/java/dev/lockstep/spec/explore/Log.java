package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Blame;
import dev.lockstep.spec.explore.Scheduler.Cause;
import dev.lockstep.support.Table;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The steps of an execution, in words. Only a repeat of one that went wrong keeps a log. */
final class Log {
  private static final int MOST_ROWS = 400;

  private final Run run;
  private final Table table = new Table("step", "thread", "source line", "action");
  private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<Strand, String> waits = new HashMap<>();
  private int rows;

  Log(Run run) {
    this.run = run;
  }

  /** Adds a step of the running thread, unless it is only being prodded round a spin once more. */
  void add(String action) {
    Strand me = run.self();
    if (me.spin.prods == 0 && ++rows <= MOST_ROWS) {
      table.add(String.valueOf(rows), me.toString(), position(), action);
    }
  }

  void load(String method, Place place, Store store) {
    Store newest = place.stores.get(place.newest());
    add(
        (method + " " + name(place) + " reads " + name(store.value) + " from " + origin(store))
            + (store == newest ? "" : ", STALE: misses " + origin(newest)));
  }

  void store(String method, Place place, Store store) {
    Store newest = place.stores.get(place.newest());
    add(
        (method + " " + name(place) + " writes " + name(store.value))
            + (store == newest ? "" : ", ordered BEFORE " + origin(newest)));
    store.origin = rows;
  }

  void waits(Strand me, Wait wait) {
    waits.put(me, wait.kind().verb + " at " + position());
    if (!me.canRun()) {
      add(wait.kind().verb);
    }
  }

  void wakes(Wait wait, Cause cause) {
    switch (cause) {
      case SPURIOUS -> add("wakes for no reason");
      case TIME_OUT -> add("times out");
      case INTERRUPT -> add("is interrupted");
      default -> {
        if (wait.kind() == Wait.Kind.PARK) {
          add("returns from its park");
        }
      }
    }
  }

  /** Says where each thread that cannot go on stands. */
  String stuck(List<Strand> strands) {
    return strands.stream()
        .filter(strand -> !strand.done && !strand.canRun())
        .map(strand -> "; " + strand + " " + waits.get(strand))
        .collect(Collectors.joining());
  }

  private static String origin(Store store) {
    if (store.origin == null) {
      return "the start";
    }
    return (store.origin instanceof Integer ? "step " : "the plain write at ") + store.origin;
  }

  String name(Place place) {
    return name(place.holder)
        + (place.key instanceof Integer ? "[" + place.key + "]" : "." + place.key);
  }

  private String name(@Nullable Object value) {
    if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof String
        || value instanceof Enum) {
      return String.valueOf(value);
    }
    if (value instanceof Thread) {
      return run.strandOn(value).toString();
    }
    String type = value.getClass().getSimpleName();
    return names.computeIfAbsent(value, unused -> type + "#" + counts.merge(type, 1, Integer::sum));
  }

  /** Names the line that is running and its caller's, leaving out the helpers that all share. */
  private static String position() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .filter(frame -> isOfInterest(frame.getClassName()))
                    .limit(2)
                    .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                    .collect(Collectors.joining(" < ")));
  }

  private static boolean isOfInterest(String type) {
    return type.startsWith("dev.lockstep.")
        && !type.startsWith("dev.lockstep.internal.")
        && !Blame.isMachinery(type);
  }

  @Override
  public String toString() {
    return table + (rows > MOST_ROWS ? "and " + (rows - MOST_ROWS) + " more steps\n" : "");
  }
}
