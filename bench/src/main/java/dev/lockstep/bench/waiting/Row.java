package dev.lockstep.bench.waiting;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.bench.Effort;
import dev.lockstep.bench.Work;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One contest in one setting. */
record Row(Contest contest, Host host, int threads) {
  private static final Path TASKSET = Path.of("/usr/bin/taskset");
  private static final Path STATUS = Path.of("/proc/self/status");

  static List<Row> all() {
    List<Row> rows = new ArrayList<>();
    for (Contest contest : Contest.values()) {
      for (Host host : Host.values()) {
        if (host != Host.DRIP || contest == Contest.BARRIER) {
          host.threadCounts().forEach(threads -> rows.add(new Row(contest, host, threads)));
        }
      }
    }
    return rows;
  }

  /** Returns the command that runs a class on this JDK and class path. */
  static List<String> java(Class<?> main, String... flags) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(flags));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  /** Returns why this machine cannot run the row, or null. */
  @Nullable String obstacle() {
    if (host.isVirtual() && Runtime.version().feature() < 21) {
      return "needs JDK 21";
    }
    return host == Host.ONE_CPU && !Files.isExecutable(TASKSET) ? "needs taskset" : null;
  }

  /** Measures Lockstep's class, or the peer, in a fresh JVM. */
  Figures measure(boolean ours, Effort effort) throws IOException, InterruptedException {
    int carriers = host == Host.ONE_CARRIER ? 1 : Runtime.getRuntime().availableProcessors();
    List<String> command =
        java(
            Heat.class,
            "-Xms256m",
            "-XX:+UseG1GC", // which one CPU would otherwise change
            "--enable-native-access=ALL-UNNAMED",
            "-Dsun.misc.unsafe.memory.access=allow", // for JMH
            "-Djdk.virtualThreadScheduler.parallelism=" + carriers,
            Work.calibrationFlag());
    if (host == Host.ONE_CPU) {
      command.addAll(0, List.of(TASKSET.toString(), "-c", firstCpu()));
    }
    // Half of what a JMH trial gets, since there are so many rows.
    for (Object argument :
        List.of(
            contest.name(),
            host.name(),
            threads,
            ours ? "ours" : "peer",
            effort.warmupMillis,
            effort.measureMillis / 2)) {
      command.add(argument.toString());
    }
    Process heat =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      if (!heat.waitFor(60, TimeUnit.SECONDS) || heat.exitValue() != 0) {
        throw new IllegalStateException(this + (ours ? "" : ", the peer,") + " failed or hangs");
      }
      return Figures.parse(new String(heat.getInputStream().readAllBytes(), UTF_8));
    } finally {
      heat.destroyForcibly();
    }
  }

  private static String firstCpu() throws IOException {
    return Files.readString(STATUS).replaceFirst("(?s).*Cpus_allowed_list:\\s*(\\d+).*", "$1");
  }

  /** Returns the text that {@code -Dbench.only} is matched against. */
  @Override
  public String toString() {
    return "Waiting " + contest + " " + host + " threads=" + threads;
  }
}
