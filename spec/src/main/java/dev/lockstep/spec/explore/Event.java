package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Order;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A load, a store, a fence, or a mark where a thread synchronizes in some other way. */
final class Event {
  enum Kind {
    LOAD,
    STORE,
    FENCE,
    /** A fence of a membarrier. These are ordered among themselves as they were made. */
    BARRIER,
    MARK
  }

  final Kind kind;

  /** Whether it takes part in the one order of volatile accesses and full fences. */
  final boolean isVolatile;

  final @Nullable Place place;

  /** The last event of the same thread that is not on the same place. */
  final @Nullable Event previousElsewhere;

  private final @Nullable Store store;
  private final Strand strand;
  private final int index;
  private final int time;
  private final Clock known;

  /** Its index among the events of all threads. */
  int number;

  /**
   * Makes the next event of a thread.
   *
   * @param store what it writes or reads
   * @param known what happens-before it, with whatever it acquires itself
   */
  Event(
      Strand strand,
      Kind kind,
      Order order,
      @Nullable Place place,
      @Nullable Store store,
      Clock known) {
    this.strand = strand;
    this.kind = kind;
    this.place = place;
    this.store = store;
    this.known = known;
    isVolatile = order == Order.VOLATILE;
    index = strand.events.size();
    time = strand.knowledge.now();
    Event previous = index == 0 ? null : strand.events.get(index - 1);
    previousElsewhere =
        previous != null && sharesPlace(previous) ? previous.previousElsewhere : previous;
  }

  boolean isFence() {
    return kind == Kind.FENCE || kind == Kind.BARRIER;
  }

  boolean sharesPlace(Event other) {
    return place != null && place == other.place;
  }

  /** Program order. */
  boolean precedes(Event other) {
    return strand == other.strand && index < other.index;
  }

  boolean happensBefore(Event other) {
    return strand == other.strand ? index < other.index : other.known.time(strand.index) >= time;
  }

  /** RC11's {@code eco}: any chain of reads-from, modification order and reads-before. */
  boolean coheresBefore(Event other) {
    return sharesPlace(other) && rank() < other.rank();
  }

  private int rank() {
    return Objects.requireNonNull(store).rank + (kind == Kind.LOAD ? 1 : 0);
  }

  /** Returns the first later event of the same thread that is not on the same place. */
  @Nullable Event nextElsewhere() {
    for (int i = index + 1; i < strand.events.size(); i++) {
      if (!sharesPlace(strand.events.get(i))) {
        return strand.events.get(i);
      }
    }
    return null;
  }
}
