package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Crew;
import java.util.Random;

/** Seeded, mixed traffic on one section, with every task checked against plain fields. */
final class Traffic {
  private final BatchedSection section;
  private final int[] doneBy;
  private int done;
  private int outOfOrder;

  private Traffic(BatchedSection section, int threads) {
    this.section = section;
    doneBy = new int[threads];
  }

  static void check(BatchedSection section, Crew crew, int threads, int tasksEach) {
    Traffic traffic = new Traffic(section, threads);
    crew.startTogether(threads, thread -> traffic.submitAll(thread, tasksEach));
    crew.join();
    assertEquals(threads * tasksEach, section.call(() -> traffic.done), "tasks that ran alone");
    assertEquals(0, traffic.outOfOrder, "tasks that ran out of order");
  }

  private void submitAll(int thread, int tasks) {
    Random random = new Random(thread);
    for (int i = 0; i < tasks; i++) {
      int number = i;
      boolean yields = random.nextInt(64) == 0;
      Runnable task = () -> count(thread, number, yields);
      Wake wake = random.nextBoolean() ? Wake.IMMEDIATE : Wake.DEFERRED;
      int way = random.nextInt(4);
      switch (way) {
        case 0 -> section.execute(task);
        case 1 -> section.submit(Tasks.node(wake, task));
        case 2 -> section.run(task);
        default -> section.submitAndWait(Tasks.node(wake, task));
      }
      if (way >= 2) {
        assertEquals(number + 1, doneBy[thread], "the wait ended before the task");
      }
    }
  }

  /** Yielding inside the section makes a queue form even on one CPU. */
  private void count(int thread, int number, boolean yields) {
    int before = done;
    if (yields) {
      Thread.yield();
    }
    done = before + 1;
    if (doneBy[thread]++ != number) {
      outOfOrder++;
    }
  }
}
