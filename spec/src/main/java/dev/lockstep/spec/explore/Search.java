package dev.lockstep.spec.explore;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A depth-first walk of the tree of choices. Each execution repeats the choices of the last one up
 * to the deepest that has an option left. At a choice that {@link #isNew}, the caller first {@link
 * #offer}s the options, the plainest first.
 */
final class Search {
  private record Option(int value, long cost, @Nullable Option next) {}

  private static final class Choice {
    final long context;
    Option taken;

    Choice(long context, Option first) {
      this.context = context;
      taken = first;
    }
  }

  private final long limit;
  private final List<Choice> path = new ArrayList<>();
  private final List<Option> offers = new ArrayList<>();
  private final Visited visited = new Visited();
  private int depth;
  private long spent;

  Search(Bounds bounds) {
    limit = bounds.tally();
  }

  boolean isNew() {
    return depth == path.size();
  }

  boolean affords(long cost) {
    return Cost.within(spent + cost, limit);
  }

  /** Adds an option to the coming choice, unless it would pass a bound. */
  void offer(int value, long cost) {
    if (affords(cost)) {
      offers.add(new Option(value, cost, null));
    }
  }

  /**
   * Returns the value of the option to take.
   *
   * @param context a hash of what has led here, to notice a scenario that does not repeat itself
   */
  int choose(long context) {
    if (isNew()) {
      Option first = null;
      for (int i = offers.size() - 1; i >= 0; i--) {
        first = new Option(offers.get(i).value, offers.get(i).cost, first);
      }
      offers.clear();
      path.add(new Choice(context, Objects.requireNonNull(first, "a choice with no option")));
    }
    Choice choice = path.get(depth++);
    if (choice.context != context) {
      throw new Unrepeatable();
    }
    spent += choice.taken.cost;
    return choice.taken.value;
  }

  /** Records a state. Returns false if it has been explored with at least as much left to spend. */
  boolean visit(long state) {
    return visited.add(state, spent);
  }

  /** Goes back to the start, to make the same choices again. */
  void rewind() {
    depth = 0;
    spent = 0;
    offers.clear();
  }

  /** Forgets the states seen, so that a repeated execution runs to its end. */
  void forgetStates() {
    visited.clear();
  }

  /** Prepares the next execution. Returns false if there is none. */
  boolean advance() {
    if (!isNew()) {
      throw new Unrepeatable();
    }
    rewind();
    while (!path.isEmpty()) {
      Choice last = path.get(path.size() - 1);
      if (last.taken.next != null) {
        last.taken = last.taken.next;
        return true;
      }
      path.remove(path.size() - 1);
    }
    return false;
  }

  /** The same choices have led somewhere else. */
  static final class Unrepeatable extends IllegalStateException {
    private static final long serialVersionUID = 1;

    Unrepeatable() {
      super("the scenario does not repeat itself: look for static state, hash codes or randomness");
    }
  }
}
