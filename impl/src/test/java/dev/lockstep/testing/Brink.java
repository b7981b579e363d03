package dev.lockstep.testing;

import java.util.List;

/** Runs code with less and less of a shortage of stack, so that it overflows at each depth. */
public final class Brink {
  /** Inlined in the recursion, the action's stack check would come there, and never in the try. */
  static final List<String> FLAGS =
      List.of(
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=dontinline," + Brink.class.getName() + "::attempt");

  private final Runnable action;
  private int successesLeft = 64;
  private int overflows;

  private Brink(Runnable action) {
    this.action = action;
  }

  /**
   * Fills the stack, and runs the action in each frame on the way back until it has succeeded some
   * dozens of times. Returns how often it overflowed.
   */
  public static int tryAtEachDepth(Runnable action) {
    Brink brink = new Brink(action);
    brink.descend();
    return brink.overflows;
  }

  @SuppressWarnings("InfiniteRecursion") // it ends where the stack does
  private void descend() {
    try {
      descend();
    } catch (StackOverflowError bottom) {
      // The way back starts here.
    }
    if (successesLeft > 0) {
      try {
        attempt();
        successesLeft--;
      } catch (StackOverflowError overflow) {
        overflows++;
      }
    }
  }

  private void attempt() {
    action.run();
  }
}
