package dev.lockstep.barrier;

/** The place of a barrier's {@code int}. Each access is the {@code VarHandle} mode of its name. */
sealed interface Word permits HeapWord, BufferWord {
  /** Tells whether a party that wakes nobody can reach it, as one in another process can. */
  boolean isShared();

  int getOpaque();

  int getAcquire();

  int getVolatile();

  int getAndAdd(int delta);

  int compareAndExchange(int expected, int value);

  int compareAndExchangeAcquire(int expected, int value);
}
