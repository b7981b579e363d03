package dev.lockstep.barrier;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Memory in which each party writes the round's number before the barrier, and reads all the
 * others' after it. A party that leaves early, or runs ahead, finds a wrong number.
 */
record Ledger(ByteBuffer memory, int parties) {
  private static final int BYTES = 4096;

  /** The first 64 bytes are left for a barrier. */
  private static final int FIRST_SLOT = 16;

  static Ledger inMemory(int parties) {
    return new Ledger(ByteBuffer.allocateDirect(BYTES).order(ByteOrder.nativeOrder()), parties);
  }

  static Ledger inFile(Path file, int parties) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      ByteBuffer mapped = channel.map(FileChannel.MapMode.READ_WRITE, 0, BYTES);
      return new Ledger(mapped.order(ByteOrder.nativeOrder()), parties);
    }
  }

  /** Plays a party in a JVM of its own. The arguments are those of party.c. */
  public static void main(String[] args) throws Exception {
    Ledger ledger = inFile(Path.of(args[0]), Integer.parseInt(args[1]));
    System.out.println(
        ledger.play(Integer.parseInt(args[2]), Integer.parseInt(args[3]), ledger.barrier()::await));
  }

  /** Returns a wait that gives up almost at once, a few times, before it waits in earnest. */
  static Callable<Boolean> impatiently(SpinBarrier barrier) {
    return () -> {
      for (int micros = 0; micros < 3; micros++) {
        try {
          return barrier.await(micros, TimeUnit.MICROSECONDS);
        } catch (TimeoutException withdrawn) {
          // Arrive again.
        }
      }
      return barrier.awaitInterruptibly();
    };
  }

  SpinBarrier barrier() {
    return SpinBarrier.inBuffer(memory, 0, parties);
  }

  /** Takes a party through the rounds, and returns how often it was the last. */
  int play(int party, int rounds, Callable<Boolean> await) throws Exception {
    int lasts = 0;
    for (int round = 1; round <= rounds; round++) {
      memory.putInt(slot(party, round), round);
      lasts += await.call() ? 1 : 0;
      for (int other = 0; other < parties; other++) {
        int found = memory.getInt(slot(other, round));
        if (found != round) {
          throw new AssertionError("round " + round + ": party " + other + " is at " + found);
        }
      }
    }
    return lasts;
  }

  private int slot(int party, int round) {
    return Integer.BYTES * (FIRST_SLOT + round % 2 * parties + party);
  }
}
