package dev.lockstep.spec.engine;

/** Code that runs only while its caller waits, and can stop halfway to be resumed later. */
public interface Coroutine {
  /** Runs the code until it suspends itself or ends. */
  void resume();

  /** Called by the code itself: goes back to the caller of {@link #resume}. */
  void suspend();

  /** Gives up on suspended code. */
  void abandon();

  /** Uses the JVM's continuations where it has them; they switch far faster than threads. */
  static Coroutine of(Runnable code) {
    return ContinuationCoroutine.available()
        ? new ContinuationCoroutine(code)
        : new ThreadCoroutine(code);
  }
}
