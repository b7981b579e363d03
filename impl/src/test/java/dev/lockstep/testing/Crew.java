package dev.lockstep.testing;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** A test's threads. Closing the crew joins them, and throws what they threw. */
public final class Crew implements AutoCloseable {
  private final ThreadFactory factory;
  private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
  private final Queue<Throwable> failures = new ConcurrentLinkedQueue<>();

  /** Makes a crew of platform threads. */
  public Crew() {
    this(Thread::new);
  }

  /** Makes a crew of other threads, such as those of {@link VirtualThreads#factory}. */
  public Crew(ThreadFactory factory) {
    this.factory = factory;
  }

  /** Runs the body on this many threads at once, giving each its index, and joins them. */
  public static void run(int count, ThrowingConsumer<Integer> body) {
    try (Crew crew = new Crew()) {
      crew.startTogether(count, body);
    }
  }

  /** Starts one thread. It is a daemon, so that a hung test does not hang the build. */
  public Thread start(Executable body) {
    Thread thread =
        factory.newThread(
            () -> {
              try {
                body.execute();
              } catch (Throwable thrown) {
                failures.add(thrown);
              }
            });
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
    return thread;
  }

  /** Starts one thread, and returns once it has parked. */
  public Thread startAndAwaitParked(Executable body) {
    Thread thread = start(body);
    Await.parked(thread);
    return thread;
  }

  /** Starts threads that wait for each other, and then run the body with their index. */
  public void startTogether(int count, ThrowingConsumer<Integer> body) {
    CountDownLatch ready = new CountDownLatch(count);
    for (int i = 0; i < count; i++) {
      int index = i;
      start(
          () -> {
            ready.countDown();
            ready.await();
            body.accept(index);
          });
    }
  }

  /** Joins the threads started so far, and fails if one threw or hangs. */
  public void join() {
    for (Thread thread = threads.poll(); thread != null; thread = threads.poll()) {
      try {
        thread.join(Await.PATIENCE.toMillis());
      } catch (InterruptedException e) {
        throw new AssertionError("interrupted while joining " + thread, e);
      }
      if (thread.isAlive()) {
        AssertionError hang = new AssertionError(thread + " hangs here");
        hang.setStackTrace(thread.getStackTrace());
        failures.add(hang);
        threads.clear();
      }
    }
    if (!failures.isEmpty()) {
      AssertionError failure = new AssertionError("a thread failed", failures.poll());
      failures.stream().limit(5).forEach(failure::addSuppressed);
      failures.clear();
      throw failure;
    }
  }

  @Override
  public void close() {
    join();
  }
}
