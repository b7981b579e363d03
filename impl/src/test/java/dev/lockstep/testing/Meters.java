package dev.lockstep.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A thread's use of CPU time and of the heap. The JVM meters platform threads only. */
public final class Meters {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Meters() {}

  /** Returns the CPU time that a live thread has used. */
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  public static long cpuNanos(Thread thread) {
    long nanos = THREADS.getThreadCpuTime(thread.getId());
    assertTrue(nanos >= 0, thread + " has no CPU time to read");
    return nanos;
  }

  /** Waits until the thread is parked and has used no CPU for a while. A spinner never does. */
  public static void awaitIdle(Thread thread) {
    Await.until(
        thread + " stops using CPU time",
        // With the interrupt status set, a park returns at once.
        () -> sleepsThrough(thread, 20) && !thread.isInterrupted());
  }

  /** Watches the thread for this long, and tells whether it was parked and used no CPU. */
  public static boolean sleepsThrough(Thread thread, int millis) {
    long before = cpuNanos(thread);
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
    return cpuNanos(thread) == before && thread.getState() != Thread.State.RUNNABLE;
  }

  /** Returns the bytes that a live thread has allocated so far. */
  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  public static long allocatedBy(Thread thread) {
    long bytes = THREADS.getThreadAllocatedBytes(thread.getId());
    assertTrue(bytes >= 0, thread + " has no allocation to read");
    return bytes;
  }

  /**
   * Returns the bytes that this thread allocates for so many operations. It takes the least of
   * several batches, because the JVM itself allocates while it links the code.
   */
  public static long allocatedBytes(int operations, Runnable operation) {
    long least = Long.MAX_VALUE;
    for (int batch = 0; batch < 8 && least > 0; batch++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      assertTrue(before >= 0, "this thread's allocation is not metered");
      for (int i = 0; i < operations; i++) {
        operation.run();
      }
      least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
