package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.ChildJvm;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A task that exhausts the heap leaves no room for the job that would pass the role on. */
class FullHeapTest {
  @Test
  void theConsumerCarriesOnIfItCannotMakeTheExecutorsJob() throws Exception {
    ChildJvm.Output output = ChildJvm.run(Child.class, List.of("-Xmx4m", "-XX:+UseSerialGC"));
    assertEquals(
        Arrays.stream(Form.values()).map(form -> form + " ran 2").toList(),
        output.out().lines().toList());
  }

  /** Prints how often the task behind the budget ran: once with room, and once without. */
  static final class Child {
    private Object[] ballast = {};
    private int runs;

    public static void main(String[] args) {
      for (Form form : Form.values()) {
        int runs = new Child().runsOn(form);
        System.out.println(form + " ran " + runs);
      }
    }

    private int runsOn(Form form) {
      BatchedSection section =
          form.create(BatchedSection.builder().budget(1).executor(Runnable::run));
      Node behind =
          new Node() {
            @Override
            protected void run() {
              ballast = null;
              runs++;
            }
          };
      section.execute(() -> section.submit(behind)); // links every call while there is room
      section.execute(
          () -> {
            section.submit(behind);
            fillHeap();
          });
      return runs;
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
