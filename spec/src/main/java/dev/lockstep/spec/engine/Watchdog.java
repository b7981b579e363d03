package dev.lockstep.spec.engine;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs work on a thread of its own, and gives up on it if it stops making progress. Loops in the
 * shipped classes are counted instead; this is for a thread that is stuck anywhere else.
 */
public final class Watchdog<T> {
  private final Duration patience;
  private volatile @Nullable Supplier<T> ifStuck;

  public Watchdog(Duration patience) {
    this.patience = patience;
  }

  /** Reports progress, with the result to give if there is no more. */
  public void progress(Supplier<T> ifStuck) {
    this.ifStuck = ifStuck;
  }

  public T call(Callable<T> work) {
    FutureTask<T> task = new FutureTask<>(work);
    Thread thread = new Thread(task, "replay");
    thread.setDaemon(true);
    thread.start();
    while (true) {
      Supplier<T> before = ifStuck;
      try {
        return task.get(patience.toNanos(), TimeUnit.NANOSECONDS);
      } catch (TimeoutException e) {
        if (before != null && before == ifStuck) {
          return before.get();
        }
      } catch (ExecutionException | InterruptedException e) {
        throw new IllegalStateException("the replay broke off", e);
      }
    }
  }
}
