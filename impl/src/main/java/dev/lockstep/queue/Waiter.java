package dev.lockstep.queue;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A blocked writer and its item. Its place in the {@link Gate}'s line is its ticket. */
final class Waiter<E> {
  private static final VarHandle ADMITTED =
      Handles.field(MethodHandles.lookup(), "admitted", boolean.class);

  final Thread thread = Thread.currentThread();
  final E item;

  // These three are written only under the gate's lock, whose holder may read them plainly.
  @Nullable Waiter<E> ahead;
  @Nullable Waiter<E> behind;
  boolean admitted;

  Waiter(E item) {
    this.item = item;
  }

  /** Volatile, as is the load: LockSupport orders an unpark with no weaker access. */
  void signal() {
    ADMITTED.setVolatile(this, true); // step: Signal
  }

  boolean isAdmitted() {
    return (boolean) ADMITTED.getVolatile(this); // step: CheckAdmitted
  }
}
