package dev.lockstep.mutex;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.internal.Parker;
import dev.lockstep.testing.Crew;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** A class loader may park, and so use up the permit of a waiter that is about to park itself. */
class ParkingLoaderTest {
  @Test
  @SuppressWarnings("LockNotBeforeTry") // the lock is this test's own
  void theFirstWaiterLoadsNothingInOrderToPark() throws Exception {
    Thread owner = Thread.currentThread();
    Set<String> loadedByWaiter = ConcurrentHashMap.newKeySet();
    URL[] library = {Parker.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader loader =
            new URLClassLoader(library, ClassLoader.getPlatformClassLoader()) {
              @Override
              public Class<?> loadClass(String name) throws ClassNotFoundException {
                if (Thread.currentThread() != owner) {
                  loadedByWaiter.add(name);
                }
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
    assertTrue(loadedByWaiter.contains(Waiter.class.getName()), "the loader saw nothing");
    assertFalse(loadedByWaiter.stream().anyMatch(name -> name.contains(".internal.")));
    assertFalse(loadedByWaiter.contains(LockSupport.class.getName()));
  }
}
