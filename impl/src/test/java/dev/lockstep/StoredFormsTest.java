package dev.lockstep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.lease.LeaseLock;
import dev.lockstep.mutex.HandoffMutex;
import java.io.ObjectInputStream;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each sample is a lock that was held, and then its condition. Never write a sample anew. */
class StoredFormsTest {
  @ParameterizedTest
  @ValueSource(classes = {HandoffMutex.class, LeaseLock.class})
  @SuppressWarnings("WaitNotInLoop") // it waits to time out
  void aStoredLockOpensFreeWithItsCondition(Class<?> type) throws Exception {
    try (ObjectInputStream in =
        new ObjectInputStream(getClass().getResourceAsStream(type.getSimpleName() + ".ser"))) {
      Lock lock = (Lock) in.readObject();
      Condition condition = (Condition) in.readObject();
      assertEquals(type, lock.getClass());
      assertThrows(IllegalMonitorStateException.class, condition::signal);
      assertTrue(lock.tryLock());
      try {
        assertFalse(condition.awaitNanos(1) > 0);
      } finally {
        lock.unlock();
      }
    }
  }
}
