package dev.lockstep.spec.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A fault that can be planted at one site of the shipped bytecode. */
public enum Mutation {
  NONE,
  /** A load or store one level down: volatile, acquire or release, opaque, plain. */
  WEAKEN,
  /** An atomic update without its acquire. */
  NO_ACQUIRE,
  /** An atomic update without its release. */
  NO_RELEASE,
  /** An atomic update as a load and then a store. */
  SPLIT,
  /** A store, or the write of an atomic update, left out. */
  DROP_STORE,
  DROP_UNPARK,
  DROP_FENCE,
  /** A compare-and-set that reports the opposite of what it did. */
  INVERT;

  /** Returns the mutations that make sense at a site. */
  public static List<Mutation> at(Site site) {
    if (site.kind != Site.Kind.ACCESS) {
      if (site.name.endsWith("Fence")) {
        return List.of(DROP_FENCE);
      }
      return site.name.equals("LockSupport.unpark") ? List.of(DROP_UNPARK) : List.of();
    }
    Access access = site.access();
    List<Mutation> mutations = new ArrayList<>();
    if (access.isUpdate()) {
      mutations.add(SPLIT);
      if (access.read().synchronizes()) {
        mutations.add(NO_ACQUIRE);
      }
      if (access.write().synchronizes()) {
        mutations.add(NO_RELEASE);
      }
    } else if (access.read() != Order.PLAIN) {
      mutations.add(WEAKEN);
    }
    if (access.operation() != Access.Operation.LOAD) {
      mutations.add(DROP_STORE);
    }
    if (access.compares()) {
      mutations.add(INVERT);
    }
    return mutations;
  }

  /** Returns the access with the orders that this mutation leaves it. */
  public Access weaken(Access access) {
    Access.Operation operation = access.operation();
    return switch (this) {
      case WEAKEN ->
          operation == Access.Operation.LOAD
              ? new Access(operation, access.read().weaker(), access.write())
              : new Access(operation, access.read(), access.write().weaker());
      case NO_ACQUIRE -> new Access(operation, Order.OPAQUE, access.write());
      case NO_RELEASE -> new Access(operation, access.read(), Order.OPAQUE);
      default -> access;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
