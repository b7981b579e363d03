package dev.lockstep.bench.waiting;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.Blackhole;

/** One CPU-bound thread for each CPU. */
public final class Hogs {
  private Hogs() {}

  /** Runs them in a process of their own, from the first byte of its input to the end. */
  public static void main(String[] args) throws IOException {
    if (System.in.read() >= 0) {
      start();
      System.in.readAllBytes();
    }
  }

  static List<Thread> start() {
    List<Thread> hogs =
        Stream.generate(() -> new Thread(Hogs::burn))
            .limit(Runtime.getRuntime().availableProcessors())
            .toList();
    for (Thread hog : hogs) {
      hog.setDaemon(true);
      hog.start();
    }
    return hogs;
  }

  private static void burn() {
    while (true) {
      Blackhole.consumeCPU(1000);
    }
  }
}
