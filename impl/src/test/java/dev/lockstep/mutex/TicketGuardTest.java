package dev.lockstep.mutex;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TicketGuardTest {
  /** Waiters that only yielded could keep the virtual thread whose turn it is from ever running. */
  @Test
  void longWaitsNapAndKeepTheirOrderAndTheirInterrupts() {
    TicketGuard guard = new TicketGuard();
    List<Integer> order = new ArrayList<>();
    try (Crew crew = new Crew()) {
      guard.lock();
      for (int i = 0; i < 3; i++) {
        int index = i;
        Thread waiter =
            crew.startAndAwaitParked(
                () -> {
                  guard.lock();
                  order.add(index);
                  guard.unlock();
                  assertTrue(Thread.interrupted());
                });
        waiter.interrupt();
        Await.until("it sets the interrupt aside", () -> !waiter.isInterrupted());
      }
      guard.unlock();
    }
    assertEquals(List.of(0, 1, 2), order);
  }
}
