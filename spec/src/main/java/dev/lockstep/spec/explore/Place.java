package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Knowledge;
import dev.lockstep.spec.engine.RaceCheck;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One field or element, and its stores in modification order. The heap holds the last of them. */
final class Place {
  final Object holder;
  final Object key;

  /** Another place in the same holder. */
  final @Nullable Place sibling;

  final RaceCheck races = new RaceCheck();
  final List<Store> stores = new ArrayList<>();

  /** Whether the heap has a value that is not among the stores, and which plain write made it. */
  private boolean behindHeap = true;

  private @Nullable Object plainWrite;

  Place(Object holder, Object key, @Nullable Place sibling) {
    this.holder = holder;
    this.key = key;
    this.sibling = sibling;
  }

  /** Hears of a plain write. Unless it races, it follows every store so far. */
  void writtenPlainly(Object where) {
    behindHeap = true;
    plainWrite = where;
  }

  /** Before an atomic access: makes the heap's value the last store, if it is not. */
  void catchUp(@Nullable Object inHeap) {
    if (behindHeap) {
      behindHeap = false;
      Store store = new Store(0, inHeap, false);
      store.origin = plainWrite;
      insert(store, stores.size());
    }
  }

  int newest() {
    return stores.size() - 1;
  }

  /** Returns the index of the oldest store that a thread may read, or put its own store after. */
  int oldestFor(Knowledge knowledge) {
    int index = newest();
    while (!stores.get(index).hidesOlderFrom(knowledge)) {
      index--;
    }
    return index;
  }

  boolean hasRoomAfter(int index) {
    return index == newest() || !stores.get(index + 1).isUpdate;
  }

  void insert(Store store, int index) {
    stores.add(index, store);
    for (int i = index; i < stores.size(); i++) {
      stores.get(i).rank = i * Store.SPACING;
    }
  }
}
