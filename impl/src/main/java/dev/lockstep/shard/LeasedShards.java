package dev.lockstep.shard;

import dev.lockstep.internal.Backoff;
import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Headroom;
import dev.lockstep.internal.Uncaught;
import dev.lockstep.lease.LeaseLock;
import dev.lockstep.shard.Place.Entry;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs ordinary code on some shard of a state, alone, under that shard's {@link LeaseLock}. A
 * caller that finds the shards taken makes another, so below the cap a stalled holder blocks no
 * one. It suits state of which any part will do, such as free lists, ranges of ids and buffers.
 *
 * <pre>{@code
 * AtomicInteger unissued = new AtomicInteger();
 * LeasedShards<Deque<Integer>> freeIds = new LeasedShards<>(ArrayDeque::new, Deque::addAll);
 * Function<Deque<Integer>, Integer> allocate =
 *     free -> free.isEmpty() ? unissued.getAndIncrement() : free.pop();
 *
 * int first = freeIds.call(allocate); // 0
 * int second = freeIds.call(allocate); // 1
 * freeIds.run(free -> free.push(first));
 * int reused = freeIds.call(allocate); // 0
 * }</pre>
 *
 * <p><b>Growing.</b> There is a row of places for shards, as many as the cap. A thread keeps to one
 * place, and so keeps its lease. If that is taken, it moves to the first place that is not, and
 * makes a shard there if there is none. At the cap, with every place taken, it sleeps until any one
 * comes free, and a {@link java.util.concurrent.ForkJoinPool} may replace it meanwhile. The wait is
 * not fair, and an interrupt does not end it; the interrupt status is kept.
 *
 * <p><b>A factory that fails,</b> by a throw or a null, leaves the caller to the shards that exist.
 * It polls them, and gets the factory's throwable only if it is in a nested call, or if nobody has
 * entered or left the first shard for a second. If it is served, the throwable goes to its uncaught
 * exception handler, once for each place until the factory next succeeds there.
 *
 * <p><b>Shrinking.</b> At most once in each quiet period, a call ends with a sweep. It sends every
 * thread back to the first place, retires each other shard that no thread was keeping to, and has
 * the merge function move the contents to the first shard. A sweep never waits: it skips a shard if
 * that or the first is taken. There is no background thread, and only every 64th use of a place
 * looks at the clock: shards that nobody uses stay as they are until {@link #trim}.
 *
 * <p>Memory consistency: each action or merge on a shard <i>happens-before</i> the next one on it.
 *
 * @param <S> the type of a shard, which need not be thread-safe
 */
public final class LeasedShards<S> {
  // A shard is made, used and retired only from inside its place, and place 0 always has one. The
  // proof is in spec/shard/LeasedShards.proof.md.

  static {
    Handles.initialize(MethodHandles.lookup(), Standstill.class);
  }

  private final Supplier<? extends S> factory;
  private final BiConsumer<? super S, ? super S> merge;
  private final Router router;
  private final Place<S>[] places;
  private final Lobby lobby;
  private final Backoff withoutFactory = new Backoff();

  /**
   * Creates one shard, with a cap of four for each processor, at most 1024, and a quiet period of
   * one second. The arguments are as for {@link #LeasedShards(Supplier, BiConsumer, int,
   * Duration)}.
   *
   * @param factory makes a new shard
   * @param merge moves the contents of its second argument into its first
   */
  public LeasedShards(Supplier<? extends S> factory, BiConsumer<? super S, ? super S> merge) {
    this(factory, merge, Router.defaultMaxShards(), Router.DEFAULT_PERIOD);
  }

  /**
   * Creates one shard.
   *
   * @param factory makes a new shard, never null; several threads may call it at once
   * @param merge moves the contents of its second argument, a shard that is being retired, into its
   *     first. If it throws, both stay in use as it left them, and the throwable goes to the
   *     thread's uncaught exception handler.
   * @param maxShards the cap on shards, from 1 to 1024
   * @param quietPeriod the least time between two sweeps, from 1 nanosecond to 365 days
   * @throws IllegalArgumentException if an argument is out of range
   */
  @SuppressWarnings("unchecked") // an array of a generic type
  public LeasedShards(
      Supplier<? extends S> factory,
      BiConsumer<? super S, ? super S> merge,
      int maxShards,
      Duration quietPeriod) {
    this.factory = Objects.requireNonNull(factory, "factory");
    this.merge = Objects.requireNonNull(merge, "merge");
    router = new Router(maxShards, quietPeriod);
    places = (Place<S>[]) new Place<?>[maxShards];
    for (int i = 0; i < maxShards; i++) {
      places[i] = new Place<>(i, i == 0 ? newShard() : null);
    }
    lobby = new Lobby(places);
  }

  /**
   * Runs an action on some shard, on the calling thread. The action must keep no reference to the
   * shard. A call from inside it gets another shard. What it throws goes to the caller.
   *
   * @param <R> the type of the result
   * @param action what to do with the shard
   * @return what the action returned
   * @throws IllegalStateException if called from inside an action, factory or merge of these shards
   *     and it finds every place taken: to wait then could deadlock
   */
  public <R extends @Nullable Object> R call(Function<? super S, ? extends R> action) {
    Objects.requireNonNull(action, "action");
    Place<S> place = enter();
    try {
      return action.apply(Objects.requireNonNull(place.shard()));
    } finally {
      leave(place);
    }
  }

  /**
   * Runs an action with no result, as {@link #call} does.
   *
   * @param action what to do with the shard
   * @throws IllegalStateException as for {@link #call}
   */
  public void run(Consumer<? super S> action) {
    Objects.requireNonNull(action, "action");
    Place<S> place = enter();
    try {
      action.accept(Objects.requireNonNull(place.shard()));
    } finally {
      leave(place);
    }
  }

  /**
   * Counts the shards, one after another. Meant for monitoring.
   *
   * @return a number from 1 to the cap, exact if no other call is under way
   */
  public int shards() {
    int count = 1;
    for (int i = 1; i < places.length; i++) {
      if (places[i].isOccupied()) { // step: Count
        count++;
      }
    }
    return count;
  }

  /**
   * Merges every shard into the first, without waiting for a quiet period. Like a sweep, it skips
   * what is taken. If no other call is under way and no merge throws, one shard is left.
   */
  public void trim() {
    sweep(true);
  }

  /** Enters a place that has a shard. */
  private Place<S> enter() {
    int index = enterSome();
    Place<S> place = places[index];
    return place.shard() != null ? place : furnish(place);
  }

  /** It runs a frame deeper than leaving does, so a stack with room for one has room for both. */
  private int enterSome() {
    int home = router.home();
    if (places[home].tryEnter() == Entry.ENTERED) { // step: TryHome
      return home;
    }
    Headroom.check();
    int found = enterAny();
    router.moveTo(found);
    return found;
  }

  private int enterAny() {
    boolean nested = false;
    for (int i = 0; i < places.length; i++) {
      Entry entry = places[i].tryEnter(); // step: TryNext
      if (entry == Entry.ENTERED) {
        return i;
      }
      nested |= entry == Entry.OWN;
    }
    if (nested) {
      throw new IllegalStateException(
          "all " + places.length + " shards are taken, and a nested call must not wait");
    }
    return lobby.await(this);
  }

  /** Makes a shard in the caller's place, or else moves the caller to a shard that exists. */
  private Place<S> furnish(Place<S> place) {
    try {
      S shard = newShard();
      place.setShard(shard); // step: Install
      place.barren = false;
      return place;
    } catch (Throwable failure) {
      boolean known = place.barren;
      place.barren = true;
      release(place);
      Headroom.check();
      int found = enterExisting();
      if (found < 0) {
        throw failure;
      }
      if (!known) {
        Uncaught.report(failure);
      }
      router.moveTo(found);
      return places[found];
    }
  }

  /**
   * Returns -1 if it gives up. It stays out of the lobby, whose signal may be for a vacant place.
   */
  private int enterExisting() {
    long spell = Backoff.FRESH;
    Standstill standstill = null;
    while (true) {
      boolean nested = false;
      for (int i = 0; i < places.length; i++) {
        // A nested call must notice its own place even if that is vacant.
        Entry entry = places[i].tryEnter(); // step: TryExisting
        if (entry == Entry.ENTERED) {
          if (places[i].shard() != null) {
            return i;
          }
          release(places[i]);
        }
        nested |= entry == Entry.OWN;
      }
      if (nested) {
        return -1;
      }
      int visits = places[0].visits();
      standstill = standstill == null ? new Standstill() : standstill;
      if (standstill.hasLasted(visits)) {
        return -1;
      }
      spell = withoutFactory.stall(spell, this, Long.MAX_VALUE);
    }
  }

  private S newShard() {
    return Objects.requireNonNull(factory.get(), "the factory returned null");
  }

  private void leave(Place<S> place) {
    int uses = place.leave();
    try {
      lobby.wakeOne(place);
      if (Router.readsClock(uses) && router.claimSweep(router.deadline())) {
        sweep(false);
      }
    } catch (VirtualMachineError noRoom) {
      // The action's outcome matters more. Later calls wake and sweep.
    }
  }

  private void release(Place<S> place) {
    place.leave();
    lobby.wakeOne(place);
  }

  private void sweep(boolean everything) {
    BitSet wanted = router.reset();
    for (int i = 1; i < places.length; i++) {
      if (everything || !wanted.get(i)) {
        retire(places[i]);
      }
    }
  }

  private void retire(Place<S> victim) {
    if (!victim.isOccupied()) { // step: Peek
      return;
    }
    if (victim.tryEnter() != Entry.ENTERED) { // step: TakeVictim
      return;
    }
    try {
      mergeIntoFirst(victim);
    } catch (Throwable thrown) {
      Uncaught.report(thrown);
    } finally {
      release(victim);
    }
  }

  private void mergeIntoFirst(Place<S> victim) {
    S retired = victim.shard();
    if (retired == null) {
      return; // Another sweep came between Peek and TakeVictim.
    }
    Place<S> first = places[0];
    if (first.tryEnter() != Entry.ENTERED) { // step: TakeFirst
      return;
    }
    try {
      merge.accept(Objects.requireNonNull(first.shard()), retired);
      victim.setShard(null); // step: Vacate
    } finally {
      release(first);
    }
  }
}
