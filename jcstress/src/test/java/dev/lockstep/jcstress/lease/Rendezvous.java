package dev.lockstep.jcstress.lease;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Lines up a lessee and a breaker. A lease can be granted only by its lessee's own thread, so the
 * actors must meet after the grant; and a membarrier takes so long that, left alone, the lessee
 * would run far ahead and the two would never race.
 */
final class Rendezvous {
  private static final int SPINS = 1000;
  private static final int LONGEST_DELAY = 256;

  private volatile boolean breakerIsHere;
  private volatile boolean leased;

  /** Lets the breaker go, and dawdles for about as long as that news takes, more or less. */
  void asLessee() {
    int delay = ThreadLocalRandom.current().nextInt(LONGEST_DELAY);
    for (int round = 0; !breakerIsHere; round++) {
      pause(round);
    }
    leased = true;
    for (int i = 0; i < delay && leased; i++) {
      // The volatile load is the delay.
    }
  }

  void asBreaker() {
    breakerIsHere = true;
    for (int round = 0; !leased; round++) {
      pause(round);
    }
  }

  private static void pause(int round) {
    if (round > SPINS) {
      Thread.yield();
    }
  }
}
