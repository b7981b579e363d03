package dev.lockstep.spec.engine;

/** How strongly one half of an access, its read or its write, is ordered. Weakest first. */
public enum Order {
  PLAIN,
  /** Atomic, and orders nothing else. */
  OPAQUE,
  /** Acquire for a read, release for a write. */
  PAIRED,
  VOLATILE;

  public boolean synchronizes() {
    return this == PAIRED || this == VOLATILE;
  }

  Order atMostPaired() {
    return this == VOLATILE ? PAIRED : this;
  }

  Order weaker() {
    return switch (this) {
      case VOLATILE -> PAIRED;
      case PAIRED -> OPAQUE;
      case OPAQUE, PLAIN -> PLAIN;
    };
  }
}
