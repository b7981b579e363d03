package dev.lockstep.spec.engine;

import java.util.Arrays;

/** An immutable vector clock: how much of each thread's past is known to have happened before. */
public final class Clock {
  public static final Clock ZERO = new Clock(new int[0]);

  private final int[] times;

  private Clock(int[] times) {
    this.times = times;
  }

  public int time(int thread) {
    return thread < times.length ? times[thread] : 0;
  }

  Clock tick(int thread) {
    int[] later = Arrays.copyOf(times, Math.max(times.length, thread + 1));
    later[thread]++;
    return new Clock(later);
  }

  public Clock join(Clock other) {
    if (other == ZERO || other == this) {
      return this;
    }
    int[] joined = new int[Math.max(times.length, other.times.length)];
    for (int i = 0; i < joined.length; i++) {
      joined[i] = Math.max(time(i), other.time(i));
    }
    return new Clock(joined);
  }
}
