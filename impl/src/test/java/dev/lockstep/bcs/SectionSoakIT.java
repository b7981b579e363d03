package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Soak;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;

/** Every way to submit, on each form. Each worker's tasks must run once, and in its order. */
class SectionSoakIT {
  @Nested
  class WaitFree extends SectionSoak {
    WaitFree() {
      super(BatchedSection.Builder::waitFree);
    }
  }

  @Nested
  class Recycling extends SectionSoak {
    Recycling() {
      super(BatchedSection.Builder::waitFreeRecycling);
    }
  }

  @Nested
  class LockFree extends SectionSoak {
    LockFree() {
      super(BatchedSection.Builder::lockFree);
    }
  }

  abstract static class SectionSoak extends Soak {
    private final BatchedSection section;
    private int[] ran;
    private long inOrder;

    SectionSoak(Function<BatchedSection.Builder, BatchedSection> form) {
      super(8_000_000);
      section = form.apply(BatchedSection.builder().budget(32).executor(ForkJoinPool.commonPool()));
    }

    @Override
    protected void prepare(int workers, int each) {
      ran = new int[workers];
    }

    @Override
    protected void work(int worker, int count, SplittableRandom random) {
      Numbered own = new Numbered(worker, worker % 2 == 0 ? Wake.IMMEDIATE : Wake.DEFERRED);
      for (int i = 0; i < count; i++) {
        int number = i;
        int way = random.nextInt(8);
        if (way < 2 && own.isFree()) {
          own.number = number;
          if (way == 0) {
            section.submit(own);
          } else {
            section.submitAndWait(own);
            assertTrue(own.isFree());
          }
        } else if (way == 2) {
          assertEquals(number, (int) section.call(() -> count(worker, number)));
        } else {
          section.execute(() -> count(worker, number));
        }
      }
      section.run(() -> assertEquals(count, ran[worker]));
    }

    private int count(int worker, int number) {
      inOrder += ran[worker] == number ? 1 : 0;
      return ran[worker]++;
    }

    @Override
    protected void audit(long total) {
      assertEquals(total, (long) section.call(() -> inOrder));
    }

    private final class Numbered extends Node {
      private final int worker;
      int number;

      Numbered(int worker, Wake wake) {
        super(wake);
        this.worker = worker;
      }

      @Override
      protected void run() {
        count(worker, number);
      }
    }
  }
}
