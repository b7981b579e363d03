package dev.lockstep.shard;

import static dev.lockstep.shard.Settings.ALWAYS;
import static dev.lockstep.shard.Settings.NEVER;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Ballast;
import dev.lockstep.testing.Brink;
import dev.lockstep.testing.ChildJvm;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A full heap or a full stack, in a JVM that has never woken a caller or swept. */
class ShortageTest {
  @Test
  void onAFullHeapNoResultWaiterOrObjectIsLost() throws Exception {
    assertEquals(
        "72 calls, 1 discarded", ChildJvm.run(FullHeap.class, Ballast.FLAGS).out().strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-Xmixed"})
  void anOverflowLeavesThePlaceFree(String mode) throws Exception {
    assertEquals("true", ChildJvm.run(FullStack.class, List.of(mode, "-Xss256k")).out().strip());
  }

  static final class FullHeap {
    private static int discarded;

    private FullHeap() {}

    public static void main(String[] args) throws InterruptedException {
      ObjectPool<Object> pool = new ObjectPool<>(Object::new, unused -> discarded++, 1, ALWAYS);
      Loan<Object> loan = pool.borrow();
      LeasedShards<int[]> shards = new LeasedShards<>(() -> new int[1], (a, b) -> {}, 1, ALWAYS);
      Function<int[], int[]> count =
          shard -> {
            shard[0]++;
            return shard;
          };
      Thread waiter = new Thread(() -> shards.call(count));
      int[] calls =
          shards.call(
              shard -> {
                waiter.start();
                while (waiter.getState() != Thread.State.WAITING) {
                  Thread.yield();
                }
                Ballast.fill();
                return count.apply(shard);
              });
      waiter.join();
      for (int i = 0; i < 70; i++) {
        shards.call(count); // One of these sweeps.
      }
      Ballast.fill(); // The waiter has left garbage.
      loan.close();
      Ballast.drop();
      System.out.println(calls[0] + " calls, " + discarded + " discarded");
    }
  }

  static final class FullStack {
    private FullStack() {}

    public static void main(String[] args) throws InterruptedException {
      LeasedShards<Object> shards = new LeasedShards<>(Object::new, (a, b) -> {}, 1, NEVER);
      Runnable call = () -> shards.run(shard -> {});
      call.run();
      int overflows = Brink.tryAtEachDepth(call);
      Thread other = new Thread(call);
      other.start();
      other.join();
      System.out.println(overflows > 0);
    }
  }
}
