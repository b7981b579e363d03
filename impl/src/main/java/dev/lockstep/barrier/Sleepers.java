package dev.lockstep.barrier;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The parties of a barrier that have asked to be woken: a stack that is only ever taken whole. It
 * knows nothing of rounds. A party that is woken too early just asks again.
 *
 * <p>A party pushes and then reads the word. The last arrival writes the word and then reads the
 * top. All four are volatile, so one of the two sees the other.
 */
final class Sleepers {
  private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Sleeper.class);

  static {
    Handles.initialize(MethodHandles.lookup(), Sleeper.class);
    Sleepers scratch = new Sleepers();
    Sleeper none = (Sleeper) TOP.getAndSet(scratch, (Sleeper) TOP.getOpaque(scratch));
    boolean unused = TOP.compareAndSet(scratch, none, (Sleeper) TOP.getVolatile(scratch));
  }

  @SuppressWarnings("UnusedVariable") // reached through TOP
  private @Nullable Sleeper top;

  /** Returns a recent top, which is only a guess. */
  @Nullable Sleeper guessTop() {
    return (Sleeper) TOP.getOpaque(this);
  }

  /**
   * Asks for a wake-up. Returns null if the caller should look at the word and then try again.
   *
   * <p>Parties that give up leave their nodes behind. Once those are the majority the stack is
   * emptied, which costs fewer early wake-ups than it removes dead nodes.
   *
   * @param others how many other parties are waiting
   */
  @Nullable Sleeper tryJoin(int others) {
    Sleeper below = guessTop(); // step: ReadTop
    if (below != null && below.depth > 2 * others) {
      Headroom.check();
      takeAndWake();
      return null;
    }
    Sleeper sleeper = Sleeper.above(below);
    return TOP.compareAndSet(this, below, sleeper) ? sleeper : null; // step: Push
  }

  /** For the last arrival of a round. */
  void wakeAll() {
    if ((Sleeper) TOP.getVolatile(this) != null) { // step: Peek
      takeAndWake();
    }
  }

  private void takeAndWake() {
    Sleeper taken = (Sleeper) TOP.getAndSet(this, (Sleeper) null); // step: TakeAll
    for (Sleeper sleeper = taken; sleeper != null; sleeper = sleeper.next) {
      sleeper.wake();
    }
  }
}
