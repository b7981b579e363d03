package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.ChildJvm;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A task that exhausts the heap leaves no room for what the section itself would allocate. */
class FullHeapTest {
  @Test
  void theConsumerCarriesOnIfItCannotMakeTheExecutorsJob() throws Exception {
    assertEachFormCarriesOn("executor");
  }

  @Test
  void theConsumerCarriesOnIfItCannotJoinAHandlersThrowableToTheTasks() throws Exception {
    assertEachFormCarriesOn("handler");
  }

  private static void assertEachFormCarriesOn(String part) throws Exception {
    ChildJvm.Output output = ChildJvm.run(Child.class, List.of("-Xmx4m", "-XX:+UseSerialGC"), part);
    assertEquals(
        Arrays.stream(Form.values()).map(form -> form + " ran 2").toList(),
        output.out().lines().toList());
  }

  /** Prints how often the task behind the greedy one ran: once with room, and once without. */
  static final class Child {
    private Object[] ballast = {};
    private Error spare;
    private int runs;

    public static void main(String[] args) {
      for (Form form : Form.values()) {
        int runs = new Child().runsOn(form, args[0].equals("handler"));
        System.out.println(form + " ran " + runs);
      }
    }

    private int runsOn(Form form, boolean throwing) {
      Thread.currentThread().setUncaughtExceptionHandler((thread, thrown) -> {});
      Runnable ending = throwing ? Tasks.throwing(new Error("from the task")) : Tasks.NOTHING;
      BatchedSection.Builder settings = BatchedSection.builder();
      BatchedSection section =
          form.create(
              throwing
                  ? settings.errorHandler(thrown -> raiseSpare())
                  : settings.budget(1).executor(Runnable::run));
      Node behind =
          new Node() {
            @Override
            protected void run() {
              ballast = null;
              runs++;
            }
          };
      // The first round links every call while there is room.
      for (boolean fills : new boolean[] {false, true}) {
        spare = new Error("from the handler");
        section.execute(
            () -> {
              section.submit(behind);
              if (fills) {
                fillHeap();
              }
              ending.run();
            });
      }
      return runs;
    }

    private void raiseSpare() {
      throw spare;
    }

    /** The JVM's first few errors leave room when they die, so this goes on past them. */
    private void fillHeap() {
      int errors = 0;
      while (errors < 6) {
        try {
          ballast = new Object[] {ballast};
        } catch (OutOfMemoryError full) {
          errors++;
        }
      }
    }
  }
}
