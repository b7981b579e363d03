package dev.lockstep.bench.queue;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.InsufficientCapacityException;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.YieldingWaitStrategy;
import dev.lockstep.queue.MpscQueue;
import dev.lockstep.queue.MwsrQueue;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.jctools.queues.MpscBlockingConsumerArrayQueue;
import org.jctools.queues.MpscLinkedQueue;
import org.openjdk.jmh.infra.BenchmarkParams;

/** A contender, with the way of waiting that suits it. A fork uses one kind, so calls inline. */
interface Channel<E> {
  void put(E item) throws InterruptedException;

  E take() throws InterruptedException;

  /** Makes the contender that the running benchmark method is named after. */
  static <E> Channel<E> of(BenchmarkParams params, int capacity) {
    String name = params.getBenchmark();
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "mwsr" -> new Blocking<>(new MwsrQueue<>(capacity));
      case "mwsrYielding" -> new YieldingWriters<>(new MwsrQueue<>(capacity));
      case "array" -> new Blocking<>(new ArrayBlockingQueue<>(capacity));
      case "linked" -> new Blocking<>(new LinkedBlockingQueue<>(capacity));
      case "jctools" -> new YieldingWriters<>(new MpscBlockingConsumerArrayQueue<>(capacity));
      case "disruptor" -> new Ring<>(capacity);
      case "mpsc" -> new Polled<>(new MpscQueue<>());
      case "concurrent" -> new Polled<>(new ConcurrentLinkedQueue<>());
      case "jctoolsLinked" -> new Polled<>(new MpscLinkedQueue<>());
      default -> throw new IllegalArgumentException("no contender for " + name);
    };
  }

  /** Starts the reader, a daemon that hands each item on for as long as the fork lives. */
  default void startReader(Consumer<E> receiver) {
    Thread reader =
        new Thread(
            () -> {
              try {
                while (true) {
                  receiver.accept(take());
                }
              } catch (InterruptedException stop) {
                Thread.currentThread().interrupt();
              }
            });
    reader.setDaemon(true);
    reader.start();
  }

  record Blocking<E>(BlockingQueue<E> queue) implements Channel<E> {
    @Override
    public void put(E item) throws InterruptedException {
      queue.put(item);
    }

    @Override
    public E take() throws InterruptedException {
      return queue.take();
    }
  }

  /** Writers that never park. JCTools' queue has no other kind. */
  record YieldingWriters<E>(BlockingQueue<E> queue) implements Channel<E> {
    @Override
    public void put(E item) throws InterruptedException {
      while (!queue.offer(item)) {
        Thread.yield();
      }
    }

    @Override
    public E take() throws InterruptedException {
      return queue.take();
    }
  }

  /** An unbounded queue, whose reader yields when it is empty. */
  record Polled<E>(Queue<E> queue) implements Channel<E> {
    @Override
    public void put(E item) {
      queue.add(item);
    }

    @Override
    public E take() throws InterruptedException {
      for (E item = queue.poll(); ; item = queue.poll()) {
        if (item != null) {
          return item;
        }
        Thread.yield();
      }
    }
  }

  /**
   * The Disruptor. Its reader spins and yields but never parks, and frees slots a batch at a time
   * as its own event processor does. Writers yield when it is full, instead of its default timed
   * park.
   */
  final class Ring<E> implements Channel<E> {
    private static final int MIDDLE = 16;

    private final RingBuffer<Object[]> ring;
    private final SequenceBarrier barrier;
    private final Sequence freed = new Sequence();

    /** The reader's next sequence and the end of its batch, on a cache line of their own. */
    private final long[] batch = new long[2 * MIDDLE];

    Ring(int capacity) {
      ring =
          RingBuffer.createMultiProducer(() -> new Object[1], capacity, new YieldingWaitStrategy());
      ring.addGatingSequences(freed);
      barrier = ring.newBarrier();
    }

    @Override
    public void put(E item) throws InterruptedException {
      while (true) {
        try {
          long sequence = ring.tryNext();
          ring.get(sequence)[0] = item;
          ring.publish(sequence);
          return;
        } catch (InsufficientCapacityException full) {
          Thread.yield();
        }
      }
    }

    @Override
    @SuppressWarnings("unchecked")
    public E take() throws InterruptedException {
      long next = batch[MIDDLE]++;
      while (next >= batch[MIDDLE + 1]) {
        freed.set(next - 1);
        try {
          batch[MIDDLE + 1] = barrier.waitFor(next) + 1;
        } catch (AlertException | TimeoutException e) {
          throw new IllegalStateException(e);
        }
      }
      return (E) ring.get(next)[0];
    }
  }
}
