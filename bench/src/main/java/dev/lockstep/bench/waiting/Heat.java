package dev.lockstep.bench.waiting;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import org.HdrHistogram.Histogram;

/** One trial, which has a JVM to itself. It prints its {@link Figures}. */
public final class Heat {
  private static final ThreadMXBean METERS = ManagementFactory.getThreadMXBean();

  private Heat() {}

  /** Takes the contest, the host, the threads, "ours" or "peer", and two times in milliseconds. */
  public static void main(String[] args)
      throws IOException, InterruptedException, ReflectiveOperationException {
    Host host = Host.valueOf(args[1]);
    Load load = Contest.valueOf(args[0]).load(args[3].equals("ours"), Integer.parseInt(args[2]));
    long warmUp = Long.parseLong(args[4]);
    Process neighbour =
        host == Host.NEIGHBOUR ? new ProcessBuilder(Row.java(Hogs.class)).start() : null;
    Crew crew = new Crew(host.isVirtual() ? virtualThreads() : Thread::new);
    if (host.isPaced()) {
      load.trickle(crew, new Pace(host.gapNanos()));
    } else {
      load.saturate(crew);
    }
    // The hogs come late, so that the compiler has had a CPU.
    Thread.sleep(warmUp / 2);
    List<Thread> hogs = host == Host.BUSY ? Hogs.start() : List.of();
    if (neighbour != null) {
      neighbour.getOutputStream().write(0);
      neighbour.getOutputStream().flush();
    }
    Thread.sleep(warmUp / 2);
    long[] metered = host.isPaced() ? ids(crew.measured()) : allThreadsBut(hogs);
    System.out.println(measure(crew, metered, Long.parseLong(args[5])));
    if (neighbour != null) {
      neighbour.destroyForcibly();
    }
    Runtime.getRuntime().halt(0);
  }

  private static Figures measure(Crew crew, long[] metered, long millis)
      throws InterruptedException {
    crew.takeWaits();
    long cpu = -cpuNanos(metered);
    long operations = -crew.operations();
    long nanos = -System.nanoTime();
    Thread.sleep(millis);
    operations += crew.operations();
    nanos += System.nanoTime();
    cpu += cpuNanos(metered);
    Histogram waits = crew.takeWaits();
    return new Figures(
        1000.0 * operations / nanos,
        cpu / 1000.0 / operations,
        waits.getValueAtPercentile(50) / 1000.0,
        waits.getValueAtPercentile(99) / 1000.0);
  }

  /** These are platform threads, so they take in the carriers and leave out the compilers. */
  private static long[] allThreadsBut(List<Thread> hogs) {
    long[] unmetered = ids(hogs);
    return Arrays.stream(METERS.getAllThreadIds())
        .filter(id -> Arrays.stream(unmetered).noneMatch(hog -> hog == id))
        .toArray();
  }

  @SuppressWarnings("deprecation") // threadId is not in JDK 17
  private static long[] ids(List<Thread> threads) {
    return threads.stream().mapToLong(Thread::getId).toArray();
  }

  private static long cpuNanos(long[] threads) {
    long sum = 0;
    for (long id : threads) {
      sum += Math.max(METERS.getThreadCpuTime(id), 0);
    }
    return sum;
  }

  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }
}
