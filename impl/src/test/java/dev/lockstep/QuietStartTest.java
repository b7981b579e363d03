package dev.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.lease.LeaseLock;
import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.queue.MpscQueue;
import dev.lockstep.queue.MwsrQueue;
import dev.lockstep.shard.LeasedShards;
import dev.lockstep.shard.Loan;
import dev.lockstep.shard.ObjectPool;
import dev.lockstep.testing.ChildJvm;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class QuietStartTest {
  @Test
  void everyPrimitiveWorksSilentlyWithNativeAccessAndUnsafeDenied() throws Exception {
    assertEquals(
        new ChildJvm.Output("barrier bcs lock lock queue queue pool shards", ""),
        ChildJvm.run(Child.class, ChildJvm.ALL_DENIED));
  }

  /** Prints a word from inside each primitive. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) {
      if (SpinBarrier.inBuffer(ByteBuffer.allocateDirect(4), 0, 1).await()) {
        System.out.print("barrier");
      }
      BatchedSection.waitFree().run(() -> System.out.print(" bcs"));
      for (Lock lock : List.of(new LeaseLock(), new HandoffMutex())) {
        lock.lock();
        try {
          System.out.print(" lock");
        } finally {
          lock.unlock();
        }
      }
      for (Queue<String> queue : List.<Queue<String>>of(new MpscQueue<>(), new MwsrQueue<>(1))) {
        queue.add(" queue");
        System.out.print(queue.remove());
      }
      try (Loan<String> loan = new ObjectPool<>(() -> " pool").borrow()) {
        System.out.print(loan.get());
      }
      new LeasedShards<>(() -> " shards", (kept, retired) -> {}).run(System.out::print);
    }
  }
}
