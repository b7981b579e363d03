package dev.lockstep.spec.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.spec.explore.Scenarios;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the sections' scenarios share: the three forms, and tasks that log their order. */
@Scenarios.Plays({"Nesting.depth", "Nesting.note"})
abstract class SectionScenarios extends Scenarios {
  static final String WAIT_FREE = "waitFree";
  static final String RECYCLING = "recycling";
  static final String LOCK_FREE = "lockFree";

  /** A digit for each task that has run. Tasks that overlap or are not ordered race on it. */
  private int log;

  /** The scenarios have one section, so no thread is nested. */
  @Override
  protected final @Nullable Object play(String method, List<@Nullable Object> operands) {
    return method.equals("Nesting.depth") ? Integer.valueOf(0) : null;
  }

  final BatchedSection.Builder budget(int tasks) {
    return BatchedSection.builder()
        .budget(tasks)
        .errorHandler(thrown -> check(false, "a task threw " + thrown));
  }

  static BatchedSection create(String form, BatchedSection.Builder settings) {
    return switch (form) {
      case WAIT_FREE -> settings.waitFree();
      case RECYCLING -> settings.waitFreeRecycling();
      case LOCK_FREE -> settings.lockFree();
      default -> throw new IllegalArgumentException("unknown form " + form);
    };
  }

  static Node node(Wake wake, Runnable task) {
    return new Node(wake) {
      @Override
      protected void run() {
        task.run();
      }
    };
  }

  final int append(int digit) {
    log = log * 10 + digit;
    return log;
  }

  /** Waits for a task, and checks that its own result comes back. */
  final void call(BatchedSection section, int digit) {
    check(section.call(() -> append(digit)) % 10 == digit, "call gave another task's result");
  }

  /** Demands that the tasks end up having run in one of these orders. */
  final void expectOrders(Integer... orders) {
    atEnd(() -> check(List.of(orders).contains(log), "the tasks ran as " + log));
  }
}
