package dev.lockstep.spec.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A fault that can be planted at one site of the shipped bytecode. */
public enum Mutation {
  NONE,
  /** A load or store one level down: volatile, acquire or release, opaque, plain. */
  WEAKEN,
  /** Any access made opaque. Only a scenario plants this; the hunt goes down by one level. */
  OPAQUE,
  /** An atomic update without its acquire. What is left is at most a release. */
  NO_ACQUIRE,
  /** An atomic update without its release. What is left is at most an acquire. */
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

  /** Tells whether this changes how an access is ordered, and nothing else. */
  public boolean isOrdering() {
    return this == WEAKEN
        || this == OPAQUE
        || this == NO_ACQUIRE
        || this == NO_RELEASE
        || this == DROP_FENCE;
  }

  /** Returns the access with the orders that this mutation leaves it. */
  public Access weaken(Access access) {
    Access.Operation operation = access.operation();
    return switch (this) {
      case WEAKEN ->
          operation == Access.Operation.LOAD
              ? new Access(operation, access.read().weaker(), access.write())
              : new Access(operation, access.read(), access.write().weaker());
      case NO_ACQUIRE -> new Access(operation, Order.OPAQUE, access.write().atMostPaired());
      case NO_RELEASE -> new Access(operation, access.read().atMostPaired(), Order.OPAQUE);
      case OPAQUE -> new Access(operation, Order.OPAQUE, Order.OPAQUE);
      default -> access;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
