package dev.lockstep.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Finds VarHandles in a field initializer, where a checked exception cannot go. */
public final class Handles {
  static {
    // Every primitive that awaits an unpark comes here first. In the middle of a wait, loading a
    // class could lose the wake-up, if the class loader itself parks, or fail on a full heap.
    try {
      for (Class<?> type :
          List.of(
              Backoff.class, Interrupts.class, LockSupport.class, Parker.class, Patience.class)) {
        MethodHandles.lookup().ensureInitialized(type);
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError("all of them are public", e);
    }
  }

  private Handles() {}

  /** Returns the handle of an instance field of the class that made the lookup. */
  public static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field " + name + " in " + lookup.lookupClass(), e);
    }
  }
}
