package dev.lockstep.shard;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Uncaught;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A lock-free pool of reusable objects, which adds shards under contention and drops them when
 * things are quiet. It makes an object whenever it finds none idle, so it never waits, and it does
 * not limit how many are on loan.
 *
 * <pre>{@code
 * ObjectPool<StringBuilder> buffers = new ObjectPool<>(() -> new StringBuilder(4096));
 * try (Loan<StringBuilder> loan = buffers.borrow()) {
 *   StringBuilder buffer = loan.get();
 *   buffer.setLength(0); // an object comes as its last borrower left it
 *   int length = buffer.append("hello").length(); // 5
 * }
 * int shards = buffers.shards(); // 1: nobody has collided
 * }</pre>
 *
 * <p><b>Growing.</b> A borrower that loses a compare-and-set moves on to the next shard, and opens
 * it if need be. At the cap, threads share shards and retry; no call fails or blocks. A borrower
 * whose shard is empty looks in all the others before it makes an object. No shard ever keeps more
 * objects than there have been loans at one time, counting those being opened or closed.
 *
 * <p><b>Shrinking.</b> At most once in each quiet period, a {@link Loan#close} sweeps the pool. It
 * sends every thread back to the first shard, drops each other shard that no thread was keeping to,
 * and discards the objects in it. From the other shards it discards as many objects as have lain
 * unused all that time, though not those same objects, so this is no limit on idle time. A sweep
 * walks all idle objects, and walks a shard again if others change it meanwhile. An object that
 * comes back to a dropped shard is discarded too. There is no background thread, and only every
 * 64th return of an object looks at the clock: a pool that nobody uses stays as it is until {@link
 * #trim}.
 *
 * <p>Memory consistency: closing a loan <i>happens-before</i> the next borrowing of its object, and
 * before that object is discarded.
 *
 * @param <T> the type of the objects
 */
public final class ObjectPool<T> {
  // Each shard is a Treiber stack. Its top is a Node, null if it is empty, or CLOSED if there is no
  // such shard now; shard 0 is never closed. After construction a top changes only by
  // compare-and-set. Push releases, and whatever takes nodes acquires. Other reads are opaque,
  // since they follow only final fields. The proof is in spec/shard/ObjectPool.proof.md.

  private static final Object CLOSED = new Object();

  /** Elements between two tops: at least 128 bytes, so that they share no pair of cache lines. */
  private static final int STRIDE = 32;

  private static final VarHandle ELEMENT = MethodHandles.arrayElementVarHandle(Object[].class);

  static {
    Handles.initialize(MethodHandles.lookup(), Item.class, Loan.class, Node.class);
    Object[] scratch = new Object[1];
    Object none = ELEMENT.getOpaque(scratch, 0);
    none = ELEMENT.compareAndExchangeAcquire(scratch, 0, none, none);
    Object unused = ELEMENT.compareAndExchangeRelease(scratch, 0, none, (Node<?>) none);
    ELEMENT.compareAndExchangeAcquire(scratch, 0, CLOSED, (Object) null);
  }

  private final Supplier<? extends T> factory;
  private final Consumer<? super T> discard;
  private final int maxShards;
  private final Router router;
  private final @Nullable Object[] tops;

  /**
   * Creates a pool with a cap of four shards for each processor, at most 1024, and a quiet period
   * of one second. It leaves discarded objects to the garbage collector.
   *
   * @param factory makes a new object, never null; several threads may call it at once
   */
  public ObjectPool(Supplier<? extends T> factory) {
    this(factory, unused -> {}, Router.defaultMaxShards(), Router.DEFAULT_PERIOD);
  }

  /**
   * Creates a pool.
   *
   * @param factory makes a new object, never null; several threads may call it at once
   * @param discard gets each object that the pool lets go of, once; several threads may call it at
   *     once. What it throws goes to the thread's uncaught exception handler.
   * @param maxShards the cap on shards, from 1 to 1024
   * @param quietPeriod the least time between two sweeps, from 1 nanosecond to 365 days
   * @throws IllegalArgumentException if an argument is out of range
   */
  public ObjectPool(
      Supplier<? extends T> factory,
      Consumer<? super T> discard,
      int maxShards,
      Duration quietPeriod) {
    this.factory = Objects.requireNonNull(factory, "factory");
    this.discard = Objects.requireNonNull(discard, "discard");
    this.maxShards = maxShards;
    router = new Router(maxShards, quietPeriod);
    tops = new Object[index(maxShards)];
    for (int shard = 1; shard < maxShards; shard++) {
      tops[index(shard)] = CLOSED;
    }
  }

  /**
   * Lends an idle object, or else a new one. What the factory throws goes to the caller.
   *
   * @return a loan, to be closed once; if it never is, the pool just forgets the object
   * @throws NullPointerException if the factory returns null
   */
  public Loan<T> borrow() {
    int home = router.home();
    Node<T> node = null;
    while (node == null) {
      Object top = top(home); // step: ReadTop
      if (top == null) {
        node = stealOrCreate(home);
      } else if (top == CLOSED) {
        ELEMENT.compareAndExchangeAcquire(tops, index(home), CLOSED, (Object) null); // step: Open
      } else if (replaceTop(home, top, asNode(top).next) == top) { // step: Pop
        node = asNode(top);
      } else {
        home = (home + 1) % maxShards;
        router.moveTo(home);
      }
    }
    try {
      return new Loan<>(this, node, home);
    } catch (VirtualMachineError noRoom) {
      letGo(node.item.evict());
      throw noRoom;
    }
  }

  /**
   * Counts the shards, one after another. Meant for monitoring.
   *
   * @return a number from 1 to the cap, exact if no other call is under way
   */
  public int shards() {
    int count = 1;
    for (int shard = 1; shard < maxShards; shard++) {
      if (top(shard) != CLOSED) { // step: Count
        count++;
      }
    }
    return count;
  }

  /**
   * Discards every idle object and drops every shard but one, without waiting for a quiet period.
   * Open loans stay valid, and the pool stays usable. What other threads add meanwhile may remain.
   */
  public void trim() {
    sweep(true, 0);
  }

  private Node<T> stealOrCreate(int home) {
    for (int offset = 1; offset < maxShards; offset++) {
      int shard = (home + offset) % maxShards;
      Object top = top(shard); // step: Probe
      while (top != null && top != CLOSED) {
        Node<T> node = asNode(top);
        top = replaceTop(shard, node, node.next); // step: Steal
        if (top == node) {
          return node;
        }
      }
    }
    T object = factory.get();
    if (object == null) {
      throw new NullPointerException("the factory returned null");
    }
    try {
      return new Node<>(new Item<>(object), null, 0);
    } catch (VirtualMachineError noRoom) {
      letGo(object);
      throw noRoom;
    }
  }

  /** Takes an object back into its borrower's shard. That bounds each shard's size. */
  void takeBack(Item<T> item, @Nullable Node<T> spare, int home) {
    int uses = item.countUse();
    long period = router.deadline();
    Object top = top(home); // step: ReadHome
    while (top != CLOSED) {
      Node<T> stack = chain(top);
      Node<T> node;
      try {
        node = spare != null && spare.fits(stack, period) ? spare : new Node<>(item, stack, period);
      } catch (VirtualMachineError noRoom) {
        break;
      }
      Object seen = ELEMENT.compareAndExchangeRelease(tops, index(home), top, node); // step: Push
      if (seen == top) {
        try {
          if (Router.readsClock(uses) && router.claimSweep(period)) {
            sweep(false, period);
          }
        } catch (VirtualMachineError noRoom) {
          // The object is back, and a later call sweeps.
        }
        return;
      }
      top = seen;
    }
    letGo(item.evict());
  }

  /** Lets go of everything, or else of what was not needed in the period that has ended. */
  private void sweep(boolean everything, long ended) {
    BitSet wanted = router.reset();
    for (int shard = 0; shard < maxShards; shard++) {
      boolean drop = shard > 0 && (everything || !wanted.get(shard));
      Object top = top(shard); // step: Survey
      while (top != CLOSED) {
        Node<T> stack = chain(top);
        Node<T> kept = (drop || everything || stack == null) ? null : stack.withoutOlderThan(ended);
        if (!drop && kept == stack) {
          break;
        }
        top = replaceTop(shard, stack, drop ? CLOSED : kept); // step: Evict
        if (top == stack) {
          for (Node<T> node = stack; node != null && node != kept; node = node.next) {
            letGo(node.item.evict());
          }
          break;
        }
      }
    }
  }

  private void letGo(T object) {
    try {
      discard.accept(object);
    } catch (Throwable thrown) {
      Uncaught.report(thrown);
    }
  }

  private @Nullable Object top(int shard) {
    return ELEMENT.getOpaque(tops, index(shard));
  }

  /** Returns the top that it found, which is {@code expected} if it succeeded. */
  private @Nullable Object replaceTop(int shard, @Nullable Object expected, @Nullable Object top) {
    return ELEMENT.compareAndExchangeAcquire(tops, index(shard), expected, top);
  }

  /** Leaves a gap before shard 0 too, because every access reads the array's length. */
  private static int index(int shard) {
    return (shard + 1) * STRIDE;
  }

  private @Nullable Node<T> chain(@Nullable Object top) {
    return top == null || top == CLOSED ? null : asNode(top);
  }

  @SuppressWarnings("unchecked") // only this pool's nodes are pushed
  private Node<T> asNode(Object top) {
    return (Node<T>) top;
  }
}
