package dev.lockstep.spec.explore;

import java.util.BitSet;
import java.util.List;

/**
 * RC11's condition on volatile accesses and full fences: the relation {@code psc} has no cycle.
 *
 * <pre>
 * scb = po | po≠loc ; hb ; po≠loc | hb=loc | mo | rb
 * psc = ([SC] | [F] ; hb?) ; scb ; ([SC] | hb? ; [F])  |  [F] ; (hb | hb ; eco ; hb) ; [F]
 * </pre>
 *
 * <p>A load of the newest store, a store that goes last and a fence have no edge to an earlier
 * event, so they close no cycle. Only the other accesses need this check.
 */
final class VolatileOrder {
  private final List<Event> events;
  private final BitSet entered = new BitSet();
  private final BitSet cleared = new BitSet();

  private VolatileOrder(List<Event> events) {
    this.events = events;
  }

  /** Tells whether there is a cycle, given that there was none before the last few events. */
  static boolean hasCycle(List<Event> events, int added) {
    VolatileOrder order = new VolatileOrder(events);
    Event last = events.get(events.size() - 1);
    for (int i = events.size() - 1; i >= 0; i--) {
      Event start = events.get(i);
      // Each new edge that leads back starts at a new event, or at a fence before one.
      if (start.isVolatile
          && (i >= events.size() - added || (start.isFence() && start.happensBefore(last)))
          && order.leadsToCycle(start)) {
        return true;
      }
    }
    return false;
  }

  private boolean leadsToCycle(Event from) {
    if (entered.get(from.number)) {
      return !cleared.get(from.number);
    }
    entered.set(from.number);
    BitSet next = successors(from);
    for (int i = next.length() - 1; i >= 0; i = next.previousSetBit(i - 1)) {
      if (leadsToCycle(events.get(i))) {
        return true;
      }
    }
    cleared.set(from.number);
    return false;
  }

  private BitSet successors(Event from) {
    BitSet direct = new BitSet();
    BitSet towardsFences = new BitSet();
    addScb(from, direct);
    if (from.isFence()) {
      for (Event later : events.subList(from.number + 1, events.size())) {
        if (from.happensBefore(later)) {
          addScb(later, direct);
          addEco(later, towardsFences);
        }
      }
    }
    towardsFences.or(direct);
    BitSet successors = new BitSet();
    for (Event to : events) {
      if (to.isVolatile
          && (direct.get(to.number)
              || (to.isFence() && anyHappensBefore(towardsFences, to))
              || (from.kind == Event.Kind.BARRIER
                  && to.kind == Event.Kind.BARRIER
                  && from.number < to.number))) {
        successors.set(to.number);
      }
    }
    return successors;
  }

  private void addScb(Event from, BitSet targets) {
    Event elsewhere = from.nextElsewhere();
    for (Event to : events) {
      if (from.precedes(to)
          || (from.sharesPlace(to) && from.happensBefore(to))
          || (to.kind == Event.Kind.STORE && from.coheresBefore(to))
          || (elsewhere != null
              && to.previousElsewhere != null
              && elsewhere.happensBefore(to.previousElsewhere))) {
        targets.set(to.number);
      }
    }
  }

  private void addEco(Event from, BitSet targets) {
    for (Event to : events) {
      if (from.coheresBefore(to)) {
        targets.set(to.number);
      }
    }
  }

  private boolean anyHappensBefore(BitSet sources, Event fence) {
    for (int i = sources.previousSetBit(fence.number); i >= 0; i = sources.previousSetBit(i - 1)) {
      if (events.get(i).happensBefore(fence)) {
        return true;
      }
    }
    return false;
  }
}
