package dev.lockstep.spec.explore;

import dev.lockstep.internal.Handles;
import dev.lockstep.spec.engine.Order;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** An atomic int for a scenario's own use, as a caller's flag would be. It starts as 0. */
public final class Word {
  private static final VarHandle VALUE = Handles.field(MethodHandles.lookup(), "value", int.class);

  @SuppressWarnings("UnusedVariable") // reached through VALUE
  private int value;

  public int get(Order order) {
    if (order == Order.VOLATILE) {
      return (int) VALUE.getVolatile(this);
    } else if (order == Order.PAIRED) {
      return (int) VALUE.getAcquire(this);
    }
    return order == Order.OPAQUE ? (int) VALUE.getOpaque(this) : (int) VALUE.get(this);
  }

  public void set(Order order, int value) {
    if (order == Order.VOLATILE) {
      VALUE.setVolatile(this, value);
    } else if (order == Order.PAIRED) {
      VALUE.setRelease(this, value);
    } else if (order == Order.OPAQUE) {
      VALUE.setOpaque(this, value);
    } else {
      VALUE.set(this, value);
    }
  }

  /** Spins until the word has this value. */
  public void await(Order order, int value) {
    while (get(order) != value) {
      Thread.onSpinWait();
    }
  }
}
