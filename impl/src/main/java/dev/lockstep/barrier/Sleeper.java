package dev.lockstep.barrier;

import dev.lockstep.internal.Awaited;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One party's request to be woken, good for one wake-up: a node of {@link Sleepers}. */
final class Sleeper implements Awaited {
  private static final VarHandle THREAD =
      Handles.field(MethodHandles.lookup(), "thread", Thread.class);

  static {
    Sleeper scratch = new Sleeper(null);
    Thread unused = (Thread) THREAD.getVolatile(scratch);
    unused = (Thread) THREAD.getAndSet(scratch, (Thread) null);
    THREAD.setOpaque(scratch, (Thread) null);
  }

  final @Nullable Sleeper next;

  /** How many nodes there are from this one down. */
  final int depth;

  /** Null once the party has been woken, or has stopped waiting. */
  @SuppressWarnings("UnusedVariable") // reached through THREAD
  private @Nullable Thread thread = Thread.currentThread();

  /** The only allocation of a wait. */
  static Sleeper above(@Nullable Sleeper next) {
    return new Sleeper(next);
  }

  private Sleeper(@Nullable Sleeper next) {
    this.next = next;
    depth = next == null ? 1 : next.depth + 1;
  }

  /** For the party. If false, an unpark is still to come. */
  boolean isWoken() {
    return (Thread) THREAD.getVolatile(this) == null; // step: CheckNode
  }

  @Override
  public boolean hasCome(long unused) {
    return isWoken();
  }

  /** For the party, so that the node keeps no thread alive. A late unpark does no harm. */
  void forget() {
    THREAD.setOpaque(this, (Thread) null); // step: Forget
  }

  /** For the thread that took the node off the stack. */
  void wake() {
    Thread party = (Thread) THREAD.getAndSet(this, (Thread) null); // step: Claim
    if (party != null) {
      Parker.unpark(party); // step: Unpark
    }
  }
}
