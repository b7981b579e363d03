package dev.lockstep.spec.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who has touched one place in memory, and whether a new access races with any of them. */
public final class RaceCheck {
  /** The latest access of one kind by one thread. */
  private record Touch(
      Object who, int thread, int time, boolean writes, boolean plain, Object where) {
    @Override
    public String toString() {
      return (plain ? "plain " : "atomic ")
          + (writes ? "write" : "read")
          + (" by thread " + who + " at " + where);
    }
  }

  private final List<Touch> touches = new ArrayList<>();

  /** Records an access. Returns what is wrong with it, or null if it races with nothing. */
  public @Nullable String touch(
      Object who, Knowledge knowledge, boolean writes, Order order, Object where) {
    Touch touch =
        new Touch(who, knowledge.thread, knowledge.now(), writes, order == Order.PLAIN, where);
    int superseded = -1;
    for (int i = 0; i < touches.size(); i++) {
      Touch earlier = touches.get(i);
      if (earlier.thread == touch.thread) {
        superseded = earlier.writes == writes && earlier.plain == touch.plain ? i : superseded;
      } else if ((writes || earlier.writes)
          && (touch.plain || earlier.plain)
          && !knowledge.knows(earlier.thread, earlier.time)) {
        return "nothing orders the " + earlier + " before the " + touch;
      }
    }
    if (superseded < 0) {
      touches.add(touch);
    } else {
      touches.set(superseded, touch);
    }
    return null;
  }
}
