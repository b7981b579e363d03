package dev.lockstep.mutex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.function.Executable;

/** What the mutex's tests share. */
final class Probes {
  private Probes() {}

  static void holding(Lock lock, Executable body) throws Throwable {
    lock.lock();
    try {
      body.execute();
    } finally {
      lock.unlock();
    }
  }

  static void assertIdle(HandoffMutex... mutexes) {
    for (HandoffMutex mutex : mutexes) {
      assertNull(mutex.getOwner());
      assertEquals(0, mutex.getQueueLength());
    }
  }
}
