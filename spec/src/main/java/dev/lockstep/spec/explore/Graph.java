package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.explore.Event.Kind;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The execution so far, as RC11 sees it: the events, what each load read, and the order of the
 * stores to each place. It says what is allowed, and chooses nothing.
 */
final class Graph {
  private final IdentityHashMap<Object, Place> places = new IdentityHashMap<>();
  private final List<Event> events = new ArrayList<>();
  private long storeOrder;

  Place place(Object holder, Object key) {
    Place first = places.get(holder);
    for (Place place = first; place != null; place = place.sibling) {
      if (place.key.equals(key)) {
        return place;
      }
    }
    Place place = new Place(holder, key, first);
    places.put(holder, place);
    return place;
  }

  /** Returns a hash of the modification orders. The threads hash the rest. */
  long hash() {
    return storeOrder;
  }

  /**
   * Tells whether an access may use a store that is not the newest.
   *
   * @param index the store that it would read, or write just after, or both
   * @param read the order of its load, if it has one
   * @param write the order of its store, if it has one
   */
  boolean allows(Strand me, Place place, int index, @Nullable Order read, @Nullable Order write) {
    if (write != null && !place.hasRoomAfter(index)) {
      return false;
    }
    Store old = place.stores.get(index);
    Clock known = me.knowledge.known();
    int before = events.size();
    if (read != null) {
      known = read.synchronizes() ? known.join(old.published) : known;
      add(me, new Event(me, Kind.LOAD, read, place, old, known));
    }
    if (write != null) {
      Store trial = new Store(0, null, false);
      trial.rank = old.rank + Store.SPACING / 2;
      add(me, new Event(me, Kind.STORE, write, place, trial, known));
    }
    boolean allowed = !VolatileOrder.hasCycle(events, events.size() - before);
    while (events.size() > before) {
      events.remove(events.size() - 1);
      me.events.remove(me.events.size() - 1);
    }
    return allowed;
  }

  Store load(Strand me, Place place, int index, Order order) {
    Store store = place.stores.get(index);
    me.knowledge.observe(store.published, order);
    store.seenBy(me.knowledge);
    me.remember(store.id);
    add(me, new Event(me, Kind.LOAD, order, place, store, me.knowledge.known()));
    return store;
  }

  /** Puts a store just after the one at an index. */
  Store store(
      Strand me, Place place, int index, @Nullable Object value, Order order, boolean isUpdate) {
    Store store = insert(me, place, index, value, order, isUpdate);
    store.published = me.knowledge.publish(order);
    if (isUpdate) {
      store.published = store.published.join(place.stores.get(index).published);
    }
    return store;
  }

  /** Adds a volatile store that goes last, and that no thread can acquire. */
  void stamp(Strand me, Place place) {
    place.catchUp(null);
    insert(me, place, place.newest(), null, Order.VOLATILE, false);
  }

  private Store insert(
      Strand me, Place place, int index, @Nullable Object value, Order order, boolean isUpdate) {
    Store store = new Store((long) me.index << 32 | me.events.size(), value, isUpdate);
    long previous = place.stores.get(index).id;
    storeOrder += Visited.mix(previous, store.id);
    if (index < place.newest()) {
      long next = place.stores.get(index + 1).id;
      storeOrder += Visited.mix(store.id, next) - Visited.mix(previous, next);
    }
    place.insert(store, index + 1);
    store.seenBy(me.knowledge);
    me.remember(store.id);
    add(me, new Event(me, Kind.STORE, order, place, store, me.knowledge.known()));
    return store;
  }

  /** A fence that acquires and releases is a full one. */
  void fence(Strand me, boolean acquires, boolean releases) {
    if (acquires) {
      me.knowledge.acquireFence();
    }
    mark(me, Kind.FENCE, acquires && releases ? Order.VOLATILE : Order.PAIRED);
    if (releases) {
      me.knowledge.releaseFence();
    }
  }

  /**
   * Puts a fence into every thread, where it stands, between two in the caller. They order atomic
   * accesses and make no happens-before edge, since a compiler may move a plain access past them.
   */
  void membarrier(Strand me, List<Strand> all) {
    mark(me, Kind.BARRIER, Order.VOLATILE);
    long cut = me.history;
    for (Strand other : all) {
      if (other != me) {
        other.remember(cut);
        mark(other, Kind.BARRIER, Order.VOLATILE);
      }
    }
    mark(me, Kind.BARRIER, Order.VOLATILE);
  }

  /** Returns all that a thread knows, as when it unlocks. */
  Clock release(Strand me) {
    mark(me, Kind.MARK, Order.PAIRED);
    return me.knowledge.release();
  }

  void acquire(Strand me, Clock released) {
    me.knowledge.acquire(released);
    mark(me, Kind.MARK, Order.PAIRED);
  }

  /** Makes all that one thread has done happen-before what another does next. */
  void handOver(Strand from, Strand to) {
    acquire(to, release(from));
    to.remember(from.history);
  }

  private void mark(Strand strand, Kind kind, Order order) {
    strand.remember(kind.name().hashCode());
    add(strand, new Event(strand, kind, order, null, null, strand.knowledge.known()));
  }

  private void add(Strand strand, Event event) {
    event.number = events.size();
    events.add(event);
    strand.events.add(event);
  }
}
