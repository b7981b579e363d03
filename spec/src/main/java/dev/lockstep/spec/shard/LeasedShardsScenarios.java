package dev.lockstep.spec.shard;

import static dev.lockstep.spec.explore.Finding.Kind.HANG;

import dev.lockstep.internal.Handles;
import dev.lockstep.shard.LeasedShards;
import dev.lockstep.spec.engine.Fields;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.explore.Planted;
import dev.lockstep.spec.explore.Scenario;
import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.explore.Strand;
import dev.lockstep.spec.explore.Word;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The shards' waits under weak memory. Each LeaseLock is played by a lock that is no fence, and the
 * JDK's queue by a list in one volatile word.
 */
@Scenarios.Plays({
  "LeaseLock.tryLock",
  "LeaseLock.unlock",
  "ConcurrentLinkedQueue.offer",
  "ConcurrentLinkedQueue.peek",
  "ConcurrentLinkedQueue.remove"
})
public final class LeasedShardsScenarios extends Scenarios {
  private static final String LEAVE = "Place:Leave,Retreat,Skip,LeaveFirst,LeaveVictim:setVolatile";
  private static final VarHandle QUEUE =
      Handles.field(MethodHandles.lookup(), "queue", Object.class);

  private final IdentityHashMap<Object, ReentrantLock> locks = new IdentityHashMap<>();

  @SuppressWarnings("UnusedVariable") // reached through QUEUE
  private Object queue = List.of();

  /** A caller goes to sleep as the holder leaves, and keeps an interrupt. */
  @Scenario
  @Planted(mutant = LEAVE + ":weaken", finds = HANG)
  @Planted(mutant = "Place:Glance,PassOn,Watch:getVolatile:weaken", finds = HANG)
  public void callerSleeps() {
    LeasedShards<int[]> shards = shards(1);
    thread("holder", () -> count(shards));
    thread(
            "caller",
            () -> {
              count(shards);
              boolean kept = Thread.interrupted();
              check(kept == self().wasInterrupted(), "an interrupt was lost");
            })
        .mayBeInterrupted();
    atEnd(() -> check(shards.call(shard -> shard[0]) == 2, "a call was lost"));
  }

  /** A holder comes back before the caller that it woke has run. */
  @Scenario
  public void holderReturns() {
    LeasedShards<int[]> shards = shards(1);
    Strand caller = thread("caller", () -> count(shards));
    thread(
        "holder",
        () -> {
          shards.run(shard -> awaitBlocked(caller));
          count(shards);
        });
  }

  /** A caller goes to sleep while a trim holds both places. */
  @Scenario
  public void trimEnds() {
    LeasedShards<int[]> shards = shards(2);
    thread("trimmer", shards::trim).first(() -> shards.run(outer -> count(shards)));
    thread("caller", () -> count(shards));
  }

  /** A queued caller takes one place and stays, as the signal for the other place comes to it. */
  @Scenario(stale = 1, spurious = 0)
  public void signalIsPassedOn() {
    LeasedShards<int[]> shards = shards(2);
    Word inBoth = new Word();
    Word inSecond = new Word();
    Strand sleeper =
        thread(
            "sleeper",
            () -> {
              inSecond.await(Order.OPAQUE, 1);
              count(shards);
            });
    thread(
        "stayer",
        () -> {
          inBoth.await(Order.PAIRED, 1);
          shards.run(shard -> join(sleeper));
        });
    Body holdBoth =
        () ->
            shards.run(
                second -> {
                  shards.run(first -> inBoth.set(Order.PAIRED, 1));
                  inSecond.set(Order.OPAQUE, 1);
                  awaitBlocked(sleeper);
                });
    // The nested call leaves the holder's route at the second place.
    thread("holder", holdBoth).first(() -> shards.run(outer -> count(shards)));
  }

  /** Two callers wait for one place. */
  @Scenario(deep = true)
  public void twoSleep() {
    LeasedShards<int[]> shards = shards(1);
    for (String name : List.of("one", "two", "three")) {
      thread(name, () -> count(shards));
    }
  }

  private LeasedShards<int[]> shards(int cap) {
    LeasedShards<int[]> shards =
        new LeasedShards<>(
            () -> new int[1], (into, retired) -> into[0] += retired[0], cap, Duration.ofDays(365));
    for (Object place : (Object[]) Fields.get(shards, "places")) {
      locks.put(Fields.get(place, "lock"), new ReentrantLock());
    }
    return shards;
  }

  private static void count(LeasedShards<int[]> shards) {
    shards.run(shard -> shard[0]++);
  }

  @Override
  protected @Nullable Object play(String method, List<@Nullable Object> operands) {
    return switch (method) {
      case "LeaseLock.tryLock" -> lock(operands).tryLock();
      case "LeaseLock.unlock" -> {
        lock(operands).unlock();
        yield null;
      }
      case "ConcurrentLinkedQueue.peek" -> {
        List<?> waiters = (List<?>) (Object) QUEUE.getVolatile(this);
        yield waiters.isEmpty() ? null : waiters.get(0);
      }
      default -> update(method.endsWith("offer"), Objects.requireNonNull(operands.get(1)));
    };
  }

  private ReentrantLock lock(List<@Nullable Object> operands) {
    return Objects.requireNonNull(locks.get(operands.get(0)));
  }

  private boolean update(boolean adds, Object waiter) {
    while (true) {
      Object before = QUEUE.getVolatile(this);
      List<Object> after = new ArrayList<>((List<?>) before);
      if (!(adds ? after.add(waiter) : after.remove(waiter))) {
        return false;
      }
      if (QUEUE.compareAndSet(this, before, (Object) after)) {
        return true;
      }
    }
  }
}
