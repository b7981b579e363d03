package dev.lockstep.bench;

import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Control;

/**
 * One thread's record of its calls. A benchmark that brackets each call with {@link #begin} and
 * {@link #end} gets fairness and p99 wait reported, by {@link CallerProfiler}.
 */
@State(Scope.Thread)
public class Caller {
  /** One call in so many is timed. A prime does not fall into step with a batch size. */
  static final int STRIDE = 61;

  private static final long LONGEST_NANOS = 60_000_000_000L;

  final Histogram waits = new Histogram(LONGEST_NANOS, 2);
  long samples;
  long firstNanos;
  long lastNanos;

  private Control control;
  private int countdown = STRIDE;
  private long beganNanos;

  @Setup(Level.Iteration)
  public void enrol(Control control) {
    this.control = control;
    waits.reset();
    samples = 0;
    CallerProfiler.enrol(this);
  }

  /** Marks the start of a call. */
  public void begin() {
    if (--countdown == 0) {
      beganNanos = System.nanoTime();
    }
  }

  /** Marks the end of the call. */
  public void end() {
    if (countdown == 0) {
      countdown = STRIDE;
      sample(System.nanoTime());
    }
  }

  /** Returns whether the measurement is over, and JMH only waits for the threads to notice. */
  public boolean isOver() {
    return control.stopMeasurement;
  }

  private void sample(long now) {
    if (control.startMeasurement && !isOver()) {
      waits.recordValue(Math.min(now - beganNanos, LONGEST_NANOS));
      if (samples++ == 0) {
        firstNanos = now;
      }
      lastNanos = now;
    }
  }
}
