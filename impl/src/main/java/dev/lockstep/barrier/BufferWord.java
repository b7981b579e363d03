package dev.lockstep.barrier;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** A word in native memory, in the CPU's byte order, where other processes can reach it. */
final class BufferWord implements Word {
  private static final VarHandle INT =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

  static {
    ByteBuffer scratch = ByteBuffer.allocateDirect(Integer.BYTES);
    int unused = (int) INT.getOpaque(scratch, 0);
    unused = (int) INT.getAcquire(scratch, 0);
    unused = (int) INT.getVolatile(scratch, 0);
    unused = (int) INT.getAndAdd(scratch, 0, 0);
    unused = (int) INT.compareAndExchange(scratch, 0, 0, 0);
    unused = (int) INT.compareAndExchangeAcquire(scratch, 0, 0, 0);
  }

  /** A slice of our own, which keeps the memory alive and ignores the caller's later limits. */
  private final ByteBuffer bytes;

  BufferWord(ByteBuffer buffer, int offset) {
    Objects.requireNonNull(buffer, "buffer");
    if (!buffer.isDirect()) {
      throw new IllegalArgumentException("buffer must be direct or mapped, not a heap buffer");
    }
    if (buffer.isReadOnly()) {
      throw new IllegalArgumentException("buffer must be writable, not read-only");
    }
    if (offset < 0) {
      throw new IllegalArgumentException("offset must be 0 or more, not " + offset);
    }
    if (offset > buffer.limit() - Integer.BYTES) {
      throw new IllegalArgumentException(
          "buffer is too small for 4 bytes at offset "
              + offset
              + ": its limit is "
              + buffer.limit());
    }
    int excess = buffer.alignmentOffset(offset, Integer.BYTES);
    if (excess != 0) {
      throw new IllegalArgumentException(
          "offset " + offset + " is misaligned: its address is a multiple of 4, plus " + excess);
    }
    bytes = buffer.slice(offset, Integer.BYTES);
  }

  @Override
  public boolean isShared() {
    return true;
  }

  @Override
  public int getOpaque() {
    return (int) INT.getOpaque(bytes, 0);
  }

  @Override
  public int getAcquire() {
    return (int) INT.getAcquire(bytes, 0);
  }

  @Override
  public int getVolatile() {
    return (int) INT.getVolatile(bytes, 0);
  }

  @Override
  public int getAndAdd(int delta) {
    return (int) INT.getAndAdd(bytes, 0, delta);
  }

  @Override
  public int compareAndExchange(int expected, int value) {
    return (int) INT.compareAndExchange(bytes, 0, expected, value);
  }

  @Override
  public int compareAndExchangeAcquire(int expected, int value) {
    return (int) INT.compareAndExchangeAcquire(bytes, 0, expected, value);
  }
}
