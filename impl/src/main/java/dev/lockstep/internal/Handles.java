package dev.lockstep.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds VarHandles in a field initializer, where a checked exception cannot go. */
public final class Handles {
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
