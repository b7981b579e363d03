package dev.lockstep.lease;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * What a breaker parks on, so that thread dumps and the JVM's deadlock detector name the lessee as
 * the owner. The lock itself never reads it.
 */
@SuppressWarnings("serial") // never serialized
final class Nameplate extends AbstractOwnableSynchronizer {
  void show(@Nullable Thread owner) {
    setExclusiveOwnerThread(owner);
  }
}
