package dev.lockstep.bench;

import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Threads that take turns at a critical section, and work alone in between. */
@State(Scope.Benchmark)
public abstract class Workload {
  private static final int MIDDLE = 16;

  /** The length of the critical section, in nanoseconds. */
  @Param("10")
  public int section;

  /** The work between one thread's sections, in nanoseconds. */
  @Param("100")
  public int between;

  /** The guarded state is the middle element, which has a cache line to itself. */
  private final long[] guarded = new long[2 * MIDDLE];

  private long sectionTokens;
  private long betweenTokens;

  @Setup
  public void calibrate() {
    sectionTokens = Work.tokens(section);
    betweenTokens = Work.tokens(between);
  }

  /** The body of the critical section: it writes shared state, and takes its time. */
  protected final void criticalSection() {
    guarded[MIDDLE]++;
    Blackhole.consumeCPU(sectionTokens);
  }

  /** Ends a call that started with {@link Caller#begin}, and does the work between. */
  protected final void finish(Caller caller) {
    caller.end();
    Blackhole.consumeCPU(betweenTokens);
  }
}
