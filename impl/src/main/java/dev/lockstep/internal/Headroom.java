package dev.lockstep.internal;

/** Makes a stack that is nearly full overflow before a change of state, and not in the middle. */
public final class Headroom {
  /** A compiled frame of {@link #descend} takes 32 bytes or more, and an interpreted one more. */
  private static final int FRAMES = 96;

  private Headroom() {}

  /**
   * Throws {@link StackOverflowError} unless there is room for some twenty interpreted frames. It
   * costs a call for each frame, so it is for slow paths.
   */
  public static void check() {
    if (descend(FRAMES, 1, 2) == 0) {
      throw new AssertionError("the sum is positive");
    }
  }

  /** Its arguments are needed after the call, so that they take room in each frame. */
  private static long descend(int frames, long one, long other) {
    return frames == 0 ? 1 : descend(frames - 1, other, one + 1) + one * other;
  }
}
