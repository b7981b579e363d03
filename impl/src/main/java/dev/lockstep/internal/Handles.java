package dev.lockstep.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * What a class initializer needs so that no slow path is the first to load or link anything. Both
 * allocate, so on a full heap they would fail in the middle of a change of state, and a class
 * loader that parks could use up a wake-up.
 */
public final class Handles {
  static {
    initialize(
        MethodHandles.lookup(),
        Awaited.class,
        Backoff.class,
        ForkJoinWorkerThread.class,
        Headroom.class,
        InterruptedException.class,
        Interrupts.class,
        Ledger.class,
        LockSupport.class,
        ManagedPark.class,
        Math.class,
        Parker.class,
        Patience.class,
        System.class,
        Thread.class,
        Uncaught.class);
    // A string constant, such as the name of this argument, is allocated on first use too.
    long unused = Patience.nanos(0, TimeUnit.SECONDS);
  }

  private Handles() {}

  /** Loads and initializes classes that the class which made the lookup can reach. */
  public static void initialize(MethodHandles.Lookup lookup, Class<?>... types) {
    for (Class<?> type : types) {
      try {
        lookup.ensureInitialized(type);
      } catch (IllegalAccessException e) {
        throw new LinkageError(lookup.lookupClass() + " cannot reach " + type, e);
      }
    }
  }

  /** Returns the handle of an instance field of the class that made the lookup. */
  public static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + name + " in " + lookup.lookupClass(), e);
    }
  }
}
