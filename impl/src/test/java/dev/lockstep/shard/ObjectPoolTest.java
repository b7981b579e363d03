package dev.lockstep.shard;

import static dev.lockstep.shard.Settings.ALWAYS;
import static dev.lockstep.shard.Settings.MANY;
import static dev.lockstep.shard.Settings.NEVER;
import static dev.lockstep.testing.Fields.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Fields;
import dev.lockstep.testing.VirtualThreads;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ObjectPoolTest {
  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger discarded = new AtomicInteger();

  /** An object is a flag that is up while it is in use, and for good once it is discarded. */
  private ObjectPool<AtomicBoolean> pool(int cap, Duration period) {
    return new ObjectPool<>(
        () -> {
          made.incrementAndGet();
          return new AtomicBoolean();
        },
        // A failure here would go to the handler, so it shows as a missing count instead.
        object -> discarded.addAndGet(object.getAndSet(true) ? 0 : 1),
        cap,
        period);
  }

  private static void use(ObjectPool<AtomicBoolean> pool, int times) {
    for (int i = 0; i < times; i++) {
      try (Loan<AtomicBoolean> loan = pool.borrow()) {
        assertFalse(loan.get().getAndSet(true), "lent twice, or lent after it was discarded");
        loan.get().set(false);
      }
    }
  }

  private static <T> List<Loan<T>> borrow(ObjectPool<T> pool, int count) {
    return Stream.generate(pool::borrow).limit(count).toList();
  }

  private int alive() {
    return made.get() - discarded.get();
  }

  /** Runs eight threads until one of them sees a second shard. */
  private static void contend(ObjectPool<AtomicBoolean> pool) {
    AtomicBoolean grown = new AtomicBoolean();
    try (Crew crew = new Crew()) {
      crew.startTogether(
          8,
          unused -> {
            while (!grown.get()) {
              use(pool, 10);
              grown.compareAndSet(false, pool.shards() > 1);
            }
          });
    } finally {
      grown.set(true);
    }
  }

  @Test
  void oneThreadKeepsOneShardAndOneObject() {
    ObjectPool<AtomicBoolean> pool = pool(4, ALWAYS);
    use(pool, MANY);
    assertEquals(1, pool.shards());
    assertEquals(1, made.get());
    assertEquals(0, discarded.get());
  }

  @Test
  void aSecondCloseThrowsEvenAfterTheObjectIsLentAgain() {
    ObjectPool<AtomicBoolean> pool = pool(4, NEVER);
    Loan<AtomicBoolean> stale = pool.borrow();
    AtomicBoolean object = stale.get();
    stale.close();
    assertThrows(IllegalStateException.class, stale::close);

    Loan<AtomicBoolean> current = pool.borrow();
    assertThrows(IllegalStateException.class, stale::close);
    assertThrows(IllegalStateException.class, stale::get);
    assertSame(object, current.get());
    assertNotSame(object, pool.borrow().get());
  }

  @Test
  void contentionAddsShardsAndQuietTakesThemAway() {
    ObjectPool<AtomicBoolean> pool = pool(4, Duration.ofMillis(5));
    contend(pool);
    Await.until(
        "one shard with one object is left",
        () -> {
          use(pool, 100);
          return pool.shards() == 1 && alive() == 1;
        });
  }

  @Test
  void nothingShrinksWithinAQuietPeriodExceptByTrim() {
    ObjectPool<AtomicBoolean> pool = pool(4, NEVER);
    contend(pool);
    use(pool, MANY);
    assertTrue(pool.shards() > 1);
    assertEquals(0, discarded.get());
    pool.trim();
    assertEquals(1, pool.shards());
    assertEquals(0, alive());
  }

  @Test
  void aBurstIsDiscardedDownToWhatIsStillUsed() {
    ObjectPool<AtomicBoolean> pool = pool(4, Duration.ofMillis(5));
    borrow(pool, 100).forEach(Loan::close);
    Await.until(
        "the surplus is gone",
        () -> {
          borrow(pool, 3).forEach(Loan::close);
          return alive() <= 3;
        });
  }

  @Test
  void aSweepCutsOnlyWhatIsOlderThanThePeriodEvenIfTheClockWraps() {
    long ended = Long.MIN_VALUE + 1;
    Node<String> unused = new Node<>(new Item<>("unused"), null, Long.MAX_VALUE);
    Node<String> used = new Node<>(new Item<>("used"), unused, ended);
    Node<String> newer = new Node<>(new Item<>("newer"), used, ended + 1);
    assertSame(used, newer.withoutOlderThan(ended));
    assertSame(newer, newer.withoutOlderThan(Long.MAX_VALUE));
  }

  @Test
  void objectsDoNotPileUpWhenAnotherThreadReturnsThem() {
    ObjectPool<AtomicBoolean> pool = pool(4, NEVER);
    contend(pool);
    int before = made.get();
    for (int i = 0; i < 50; i++) {
      Loan<AtomicBoolean> loan = pool.borrow();
      Crew.run(1, unused -> loan.close());
    }
    assertEquals(before, made.get());
  }

  @Test
  void theCapBoundsShardsAndObjects() {
    ObjectPool<AtomicBoolean> pool = pool(2, NEVER);
    contend(pool);
    Crew.run(8, unused -> use(pool, 10_000));
    assertEquals(2, pool.shards());
    assertTrue(made.get() <= 2 * 8, made + " objects");
  }

  @Test
  void nothingIsLostOrDoubledUnderConstantSweepsAndTrims() {
    ObjectPool<AtomicBoolean> pool = pool(3, ALWAYS);
    Crew.run(
        6,
        index -> {
          for (int i = 0; i < 100; i++) {
            use(pool, 200);
            if (index == 0) {
              pool.trim();
            }
          }
        });
    pool.trim();
    assertEquals(0, alive());
  }

  @Test
  void manyVirtualThreadsShareFewObjects() {
    ObjectPool<AtomicBoolean> pool = pool(4, NEVER);
    try (Crew crew = new Crew(VirtualThreads.factory())) {
      crew.startTogether(2_000, unused -> use(pool, 5));
    }
    int carriers = Runtime.getRuntime().availableProcessors();
    assertTrue(made.get() <= 4 * carriers, made + " objects");
  }

  @Test
  void aLoanOutlivesATrim() {
    ObjectPool<AtomicBoolean> pool = pool(4, NEVER);
    Loan<AtomicBoolean> loan = pool.borrow();
    AtomicBoolean object = loan.get();
    pool.trim();
    loan.close();
    assertSame(object, pool.borrow().get());
  }

  @Test
  void aStalledFactoryBlocksNobody() {
    Semaphore resume = new Semaphore(0);
    ObjectPool<Integer> pool =
        new ObjectPool<>(
            () -> {
              int number = made.incrementAndGet();
              resume.acquireUninterruptibly(number == 1 ? 1 : 0);
              return number;
            });
    try (Crew crew = new Crew()) {
      crew.startAndAwaitParked(pool::borrow);
      assertEquals(2, pool.borrow().get());
      resume.release();
    }
  }

  @Test
  void whatTheFactoryThrowsGoesToTheBorrower() {
    ObjectPool<Integer> pool = new ObjectPool<>(() -> 1 / made.getAndIncrement());
    assertThrows(ArithmeticException.class, pool::borrow);
    assertEquals(1, pool.borrow().get());
  }

  @Test
  void aDiscardThatThrowsDoesNotStopTheOthers() {
    Error error = new AssertionError("from discard");
    ObjectPool<Object> pool =
        new ObjectPool<>(
            Object::new,
            unused -> {
              throw error;
            },
            2,
            NEVER);
    borrow(pool, 3).forEach(Loan::close);
    assertEquals(List.of(error, error, error), Settings.reportedBy(pool::trim));
  }

  @Test
  void aDiscardThatCallsThePoolGetsNoneOfTheObjectsThatAreGoing() {
    AtomicReference<ObjectPool<Integer>> self = new AtomicReference<>();
    List<Integer> borrowed = new ArrayList<>();
    ObjectPool<Integer> pool =
        new ObjectPool<>(
            made::incrementAndGet,
            unused -> {
              try (Loan<Integer> loan = self.get().borrow()) {
                borrowed.add(loan.get());
              }
            },
            2,
            NEVER);
    self.set(pool);
    borrow(pool, 3).forEach(Loan::close);
    pool.trim();
    assertEquals(List.of(4, 4, 4), borrowed);
  }

  @Test
  void aKeptLoanRetainsNeitherDiscardedObjectsNorLaterLoans() {
    ObjectPool<AtomicBoolean> pool = pool(4, NEVER);
    borrow(pool, 10).forEach(Loan::close);
    List<Loan<AtomicBoolean>> kept = borrow(pool, 10);
    List<WeakReference<Object>> objects =
        kept.stream().map(loan -> new WeakReference<Object>(loan.get())).toList();
    kept.forEach(Loan::close);
    Loan<AtomicBoolean> later = pool.borrow();
    WeakReference<Object> laterLoan = new WeakReference<>(later);
    later.close();
    later = null;
    pool.trim();
    Await.collected(Stream.concat(objects.stream(), Stream.of(laterLoan)).toList());
    kept.forEach(loan -> assertThrows(IllegalStateException.class, loan::get));
    assertEquals(1, pool.shards());
  }

  @Test
  void aLoanKeepsNoOtherNodeAndOnceClosedNoPool() {
    ObjectPool<AtomicBoolean> pool = pool(1, NEVER);
    borrow(pool, 3).forEach(Loan::close);
    Loan<AtomicBoolean> loan = pool.borrow();
    WeakReference<Object> below = new WeakReference<>(topOf(pool));
    pool.trim();
    Await.collected(List.of(below));
    loan.close();
    WeakReference<Object> lender = new WeakReference<>(pool);
    pool = null;
    Await.collected(List.of(lender));
    assertThrows(IllegalStateException.class, loan::close);
  }

  private static Object topOf(ObjectPool<?> pool) {
    Object[] tops = (Object[]) Fields.read(pool, "tops");
    return Stream.of(tops).filter(Node.class::isInstance).findFirst().orElseThrow();
  }

  @Test
  void nothingChangesWhenTheCountersWrap() {
    ObjectPool<AtomicBoolean> pool = pool(4, ALWAYS);
    for (int i = 0; i < 5; i++) {
      made.incrementAndGet();
      Item<AtomicBoolean> item = new Item<>(new AtomicBoolean());
      write(item, "uses", Integer.MAX_VALUE - 2);
      write(item, "ticket", Long.MAX_VALUE);
      pool.takeBack(item, null, 0);
    }
    Loan<AtomicBoolean> stale = pool.borrow();
    stale.close();
    assertThrows(IllegalStateException.class, stale::close);
    use(pool, MANY);
    assertEquals(1, alive());
  }
}
