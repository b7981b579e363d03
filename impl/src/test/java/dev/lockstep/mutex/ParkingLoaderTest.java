package dev.lockstep.mutex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.internal.Parker;
import dev.lockstep.testing.Crew;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** A class loader may park, and so use up the permit of a waiter that is about to park itself. */
class ParkingLoaderTest {
  @Test
  @SuppressWarnings("LockNotBeforeTry") // the lock is this test's own
  void theFirstWaiterLoadsNothingInOrderToPark() throws Exception {
    Thread owner = Thread.currentThread();
    Set<String> loadedByWaiter = ConcurrentHashMap.newKeySet();
    Set<String> loadedByOwner = ConcurrentHashMap.newKeySet();
    URL[] library = {Parker.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
            new URLClassLoader(library, ClassLoader.getPlatformClassLoader()) {
              @Override
              public Class<?> loadClass(String name) throws ClassNotFoundException {
                (Thread.currentThread() == owner ? loadedByOwner : loadedByWaiter).add(name);
                return super.loadClass(name);
              }
            };
        Crew crew = new Crew()) {
      Class<?> type = loader.loadClass(HandoffMutex.class.getName());
      Lock mutex = (Lock) type.getConstructor().newInstance();
      mutex.lock();
      crew.startAndAwaitParked(mutex::lock);
      mutex.unlock();
    }
    assertEquals(Set.of(), loadedByWaiter);
    assertTrue(loadedByOwner.contains(Node.class.getName()), "the loader saw nothing");
  }
}
