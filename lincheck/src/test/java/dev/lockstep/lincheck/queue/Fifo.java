package dev.lockstep.lincheck.queue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;

/** The sequential spec: an unbounded queue. Its subclasses bound it. */
public class Fifo {
  private final Queue<Integer> items = new ArrayDeque<>();

  public boolean offer(int item) {
    return items.add(item);
  }

  public Integer poll() {
    return items.poll();
  }

  public List<Integer> drain(int limit) {
    List<Integer> drained = new ArrayList<>();
    while (drained.size() < limit && !isEmpty()) {
      drained.add(poll());
    }
    return drained;
  }

  public List<Integer> drainOne() {
    return drain(1);
  }

  public Integer peek() {
    return items.peek();
  }

  public int size() {
    return items.size();
  }

  public boolean isEmpty() {
    return items.isEmpty();
  }

  /** A queue of two slots. */
  public static class OfTwo extends Fifo {
    @Override
    public boolean offer(int item) {
      return size() < 2 && super.offer(item);
    }
  }

  /**
   * A queue of one slot, with the blocking calls. Where one would block it throws, which no real
   * result matches, so Lincheck must find an order in which none of them blocks.
   */
  public static class OfOne extends Fifo {
    @Override
    public boolean offer(int item) {
      return isEmpty() && super.offer(item);
    }

    public void put(int item) {
      if (!offer(item)) {
        throw new IllegalStateException("would block");
      }
    }

    public int take() {
      return Objects.requireNonNull(poll(), "would block");
    }
  }
}
