package dev.lockstep.barrier;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A word on the heap, in the middle of an array so that it has a 64-byte cache line to itself. */
final class HeapWord implements Word {
  private static final VarHandle INT = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int MIDDLE = 15;

  static {
    int[] scratch = new int[1];
    int unused = (int) INT.getOpaque(scratch, 0);
    unused = (int) INT.getAcquire(scratch, 0);
    unused = (int) INT.getVolatile(scratch, 0);
    unused = (int) INT.getAndAdd(scratch, 0, 0);
    unused = (int) INT.compareAndExchange(scratch, 0, 0, 0);
    unused = (int) INT.compareAndExchangeAcquire(scratch, 0, 0, 0);
  }

  private final int[] padded = new int[2 * MIDDLE + 1];

  @Override
  public boolean isShared() {
    return false;
  }

  @Override
  public int getOpaque() {
    return (int) INT.getOpaque(padded, MIDDLE);
  }

  @Override
  public int getAcquire() {
    return (int) INT.getAcquire(padded, MIDDLE);
  }

  @Override
  public int getVolatile() {
    return (int) INT.getVolatile(padded, MIDDLE);
  }

  @Override
  public int getAndAdd(int delta) {
    return (int) INT.getAndAdd(padded, MIDDLE, delta);
  }

  @Override
  public int compareAndExchange(int expected, int value) {
    return (int) INT.compareAndExchange(padded, MIDDLE, expected, value);
  }

  @Override
  public int compareAndExchangeAcquire(int expected, int value) {
    return (int) INT.compareAndExchangeAcquire(padded, MIDDLE, expected, value);
  }
}
