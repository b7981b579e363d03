package dev.lockstep.barrier;

/** The place of a barrier's {@code int}. Each method is the {@code VarHandle} mode of its name. */
sealed interface Word permits HeapWord, BufferWord {
  int getOpaque();

  int getAcquire();

  int getAndAdd(int delta);

  int compareAndExchange(int expected, int value);

  int compareAndExchangeAcquire(int expected, int value);
}
