package dev.lockstep.spec.engine;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/** A coroutine on a pooled thread, for JVMs without continuations. */
final class ThreadCoroutine implements Coroutine {
  private static final Executor POOL =
      Executors.newCachedThreadPool(
          code -> {
            Thread thread = new Thread(code, "replayed");
            thread.setDaemon(true);
            return thread;
          });

  /** Unwinds abandoned code. If the code catches it, its next suspension throws it again. */
  private static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final Runnable code;
  private final Semaphore resumed = new Semaphore(0);
  private final Semaphore suspended = new Semaphore(0);
  private boolean started;
  private boolean ended;
  private boolean abandoned;

  ThreadCoroutine(Runnable code) {
    this.code = code;
  }

  @Override
  public void resume() {
    if (started) {
      resumed.release();
    } else {
      started = true;
      POOL.execute(this::runToEnd);
    }
    suspended.acquireUninterruptibly();
  }

  private void runToEnd() {
    try {
      code.run();
    } catch (Abandoned expected) {
      // The path is over.
    } finally {
      ended = true;
      suspended.release();
    }
  }

  @Override
  public void suspend() {
    if (!abandoned) {
      suspended.release();
      resumed.acquireUninterruptibly();
    }
    if (abandoned) {
      throw new Abandoned();
    }
  }

  @Override
  public void abandon() {
    if (started && !ended) {
      abandoned = true;
      resume();
    }
  }
}
