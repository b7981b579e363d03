package dev.lockstep.spec.replay;

import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.engine.RaceCheck;
import dev.lockstep.spec.engine.Variable;
import org.jspecify.annotations.Nullable;

/** One field, array element or word of a buffer, and who has touched it on this path. */
public final class Location {
  /** A value, and what a thread comes to know by acquiring it. */
  public record Message(@Nullable Object value, Clock published) {}

  private final Object holder;
  private final Object key;
  private final RaceCheck races = new RaceCheck();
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
    String race = races.touch(actor, actor.knowledge(), writes, order, where);
    if (race != null) {
      actor.fail("data race on " + this + ": " + race);
    }
    if (writes && order == Order.PLAIN) {
      published = Clock.ZERO;
    }
  }

  @Override
  public String toString() {
    String type = holder.getClass().getSimpleName();
    return key instanceof Integer ? type + "[" + key + "]" : type + "." + key;
  }
}
