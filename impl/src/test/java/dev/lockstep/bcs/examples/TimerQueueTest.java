package dev.lockstep.bcs.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Crew;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TimerQueueTest {
  private final TimerQueue timers = new TimerQueue();
  private final List<String> fired = new ArrayList<>();

  @Test
  void dueTimersFireEarliestFirst() {
    timers.schedule(30, () -> fired.add("late"));
    timers.schedule(20, () -> fired.add("second"));
    timers.schedule(10, () -> fired.add("first"));
    timers.advanceTo(20);
    assertEquals(List.of("first", "second"), fired);
  }

  @Test
  void anActionMayCancelAnotherTimer() {
    TimerQueue.Timer timeout = timers.schedule(20, () -> fired.add("timeout"));
    timers.schedule(10, () -> fired.add("cancelled: " + timeout.cancel()));
    timers.advanceTo(10);
    timers.advanceTo(20);
    assertEquals(List.of("cancelled: true"), fired);
  }

  @Test
  void everyTimerEitherFiresOrIsCancelled() {
    AtomicInteger ended = new AtomicInteger();
    Crew.run(
        4,
        thread -> {
          for (int now = 0; now < 1000; now++) {
            TimerQueue.Timer timer = timers.schedule(now, ended::incrementAndGet);
            if (now % 2 == 0) {
              timers.advanceTo(now);
            } else if (timer.cancel()) {
              ended.incrementAndGet();
            }
          }
        });
    timers.advanceTo(Long.MAX_VALUE);
    assertEquals(4000, ended.get());
  }
}
