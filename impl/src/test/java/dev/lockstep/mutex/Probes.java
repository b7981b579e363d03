package dev.lockstep.mutex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.lang.reflect.Field;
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

  static Node tail(HandoffMutex mutex) {
    try {
      Field tail = Line.class.getDeclaredField("tail");
      tail.setAccessible(true);
      return (Node) tail.get(mutex);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("tail", e);
    }
  }

  static void assertIdle(HandoffMutex... mutexes) {
    for (HandoffMutex mutex : mutexes) {
      assertNull(mutex.getOwner());
      assertFalse(mutex.isLocked());
      assertEquals(0, mutex.getQueueLength());
    }
  }
}
