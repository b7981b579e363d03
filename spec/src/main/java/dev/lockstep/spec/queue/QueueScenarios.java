package dev.lockstep.spec.queue;

import static dev.lockstep.spec.engine.Order.VOLATILE;

import dev.lockstep.queue.MpscNode;
import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.explore.Word;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** What the scenarios of the three queues share. */
abstract class QueueScenarios extends Scenarios {
  /** An item. Its field is plain, so reading one that was not handed over safely is a race. */
  static final class Letter extends MpscNode {
    int text;

    Letter(int text) {
      this.text = text;
    }
  }

  private boolean sawChange;
  private boolean sawFlag;

  /** One thread raises a flag and looks, and one makes a change and reads the flag. */
  final void eitherSeesTheOther(Body change, BooleanSupplier seesChange) {
    Word flag = new Word();
    thread(
        "looker",
        () -> {
          flag.set(VOLATILE, 1);
          sawChange = seesChange.getAsBoolean();
        });
    thread(
        "changer",
        () -> {
          change.run();
          sawFlag = flag.get(VOLATILE) == 1;
        });
    atEnd(() -> check(sawChange || sawFlag, "each missed the other"));
  }

  /** Adds the letters from 1 to this one. */
  static void fill(Queue<Letter> queue, int last) {
    for (int text = 1; text <= last; text++) {
      queue.add(new Letter(text));
    }
  }

  /** Returns a letter's text, or 0 for none. */
  static int open(@Nullable Letter letter) {
    return letter == null ? 0 : letter.text;
  }

  /** Iterates over letters that were added in rising order, and returns the last text. */
  final int walk(Queue<Letter> queue) {
    int last = 0;
    for (Letter letter : queue) {
      check(letter.text > last, "a walk gave " + letter.text + " after " + last);
      last = letter.text;
    }
    return last;
  }

  final void expect(int text, @Nullable Letter letter) {
    check(open(letter) == text, "got " + open(letter) + " for " + text);
  }
}
