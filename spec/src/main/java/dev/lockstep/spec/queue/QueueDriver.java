package dev.lockstep.spec.queue;

import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.State;
import dev.lockstep.spec.tlc.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the calls of each thread's script, and compares what they return with {@code answer}. */
abstract class QueueDriver extends Binding {
  static final int NONE = 0;
  static final Object NO_ANSWER = answer("none");
  static final Object YES = answer("yes");
  static final Object NO = answer("no");
  static final Object EMPTY = answer("empty");
  static final Object REFUSED = answer("refused");

  /** An item. Its cell makes a race of a read that is not ordered after the writer's work. */
  static final class Parcel {
    final int name;
    private final Cell<Boolean> packed = new Cell<>("packed", false);

    Parcel(int name) {
      this.name = name;
      packed.set(true);
    }

    int open() {
      return packed.get() ? name : NONE;
    }
  }

  List<Object> threads = List.of();

  /** Makes one call, and returns its answer in the spec's terms. */
  abstract Object perform(String operation, int item) throws InterruptedException;

  final void startThreads(State initial) {
    threads = Values.domain(initial.get("todo"));
    threads.forEach(thread -> thread(thread, this::makeCalls));
  }

  private void makeCalls() {
    for (Step step = step("Call"); !step.nextLabel().equals("Done"); step = step("Call")) {
      String operation = operation(step);
      Object answer;
      try {
        answer = perform(operation, (int) Values.apply(step.after("request"), "item"));
      } catch (IllegalStateException refusal) {
        answer = REFUSED;
      } catch (InterruptedException cut) {
        answer = operation.equals("cutPut") ? NO : EMPTY;
      }
      Object due = currentStep().after("answer");
      if (due.equals(answer("stalled")) && !operation.equals("tryPop")) {
        due = EMPTY; // a wait that runs out does not say why
      }
      check(answer.equals(due), operation + " answered " + answer + ", not " + due);
    }
  }

  static String operation(Step step) {
    return (String) Values.apply(step.after("request"), "op");
  }

  static Object answer(String kind) {
    return List.of(kind, 0);
  }

  static Object answer(boolean yes) {
    return yes ? YES : NO;
  }

  static Object received(@Nullable Parcel parcel) {
    return parcel == null ? EMPTY : List.of("item", parcel.open());
  }
}
