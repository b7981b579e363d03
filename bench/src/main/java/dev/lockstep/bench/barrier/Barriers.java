package dev.lockstep.bench.barrier;

import dev.lockstep.barrier.SpinBarrier;
import java.nio.ByteBuffer;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Phaser;

/** The contenders, each as the action that waits at a new barrier. */
final class Barriers {
  private static final int CACHE_LINE = 64;

  private Barriers() {}

  static Runnable standard(int parties) {
    return new SpinBarrier(parties)::await;
  }

  static Runnable spinning(int parties) {
    return new SpinBarrier(parties).spinning()::await;
  }

  static Runnable inBuffer(int parties) {
    ByteBuffer padded = ByteBuffer.allocateDirect(2 * CACHE_LINE);
    return SpinBarrier.inBuffer(padded, CACHE_LINE, parties)::await;
  }

  static Runnable phaser(int parties) {
    return new Phaser(parties)::arriveAndAwaitAdvance;
  }

  static Runnable cyclic(int parties) {
    CyclicBarrier barrier = new CyclicBarrier(parties);
    return () -> {
      try {
        barrier.await();
      } catch (InterruptedException | BrokenBarrierException e) {
        throw new IllegalStateException(e);
      }
    };
  }
}
