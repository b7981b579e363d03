package dev.lockstep.bench.waiting;

import dev.lockstep.bench.Work;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.openjdk.jmh.infra.Blackhole;

/** Threads take turns at a section of 10 ns, and work alone for 100 ns in between. */
record Turns(Consumer<Runnable> guard, int threads) implements Load {
  private static final int MIDDLE = 16;
  private static final long SECTION = Work.tokens(10);
  private static final long BETWEEN = Work.tokens(100);

  /** They start in a line behind a slow holder. On one carrier they would otherwise never meet. */
  @Override
  public void saturate(Crew crew) {
    long[] guarded = new long[2 * MIDDLE];
    Runnable section =
        () -> {
          guarded[MIDDLE]++;
          Blackhole.consumeCPU(SECTION);
        };
    guard.accept(
        () -> {
          for (int i = 0; i < threads; i++) {
            crew.measure(() -> guard.accept(section), BETWEEN);
          }
          LockSupport.parkNanos(20_000_000);
        });
  }

  @Override
  public void trickle(Crew crew, Pace pace) {
    Semaphore held = new Semaphore(0);
    Semaphore served = new Semaphore(0);
    Runnable slowSection =
        () -> {
          held.release();
          pace.pause();
        };
    crew.serve(
        () -> {
          served.acquire();
          guard.accept(slowSection);
        });
    crew.measure(
        () -> {
          served.release();
          held.acquire();
          guard.accept(() -> {});
        },
        pace);
  }
}
