package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Knowledge;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.engine.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One field, array element or word of a buffer, and who has touched it on this path. */
public final class Location {
  /** A value, and what a thread comes to know by acquiring it. */
  public record Message(@Nullable Object value, Clock published) {}

  /** The latest access of one kind by one thread. */
  private record Touch(Actor actor, int time, boolean writes, boolean plain, Object where) {
    @Override
    public String toString() {
      return (plain ? "plain " : "atomic ")
          + (writes ? "write" : "read")
          + (" by thread " + actor + " at " + where);
    }
  }

  private final Object holder;
  private final Object key;
  private final List<Touch> touches = new ArrayList<>();
  private Clock published = Clock.ZERO;
  private @Nullable Variable variable;

  Location(Object holder, Object key) {
    this.holder = holder;
    this.key = key;
  }

  /** Returns the object, array or buffer. */
  public Object holder() {
    return holder;
  }

  /** Returns the field's name, or the index. */
  public Object key() {
    return key;
  }

  void reachThrough(Variable variable) {
    this.variable = variable;
  }

  /** Returns what memory holds now. */
  public Message latest() {
    return new Message(variable().get(holder, key), published);
  }

  /** Puts a write into memory, where every thread can read it. */
  public void commit(Message write) {
    variable().set(holder, key, write.value);
    published = write.published;
  }

  private Variable variable() {
    if (variable == null) {
      throw new IllegalStateException(this + " has not been reached through a VarHandle");
    }
    return variable;
  }

  /** Records an access, and fails the path if it races with an earlier one. */
  void touch(Actor actor, boolean writes, Order order, Object where) {
    Knowledge knowledge = actor.knowledge();
    Touch touch = new Touch(actor, knowledge.now(), writes, order == Order.PLAIN, where);
    int superseded = -1;
    for (int i = 0; i < touches.size(); i++) {
      Touch earlier = touches.get(i);
      if (earlier.actor == actor) {
        superseded = earlier.writes == writes && earlier.plain == touch.plain ? i : superseded;
      } else if ((writes || earlier.writes)
          && (touch.plain || earlier.plain)
          && !knowledge.knows(earlier.actor.knowledge().thread, earlier.time)) {
        actor.fail(
            "data race on " + this + ": nothing orders the " + earlier + " before the " + touch);
      }
    }
    if (superseded < 0) {
      touches.add(touch);
    } else {
      touches.set(superseded, touch);
    }
    if (writes && touch.plain) {
      published = Clock.ZERO;
    }
  }

  @Override
  public String toString() {
    String type = holder.getClass().getSimpleName();
    return key instanceof Integer ? type + "[" + key + "]" : type + "." + key;
  }
}
