package dev.lockstep.spec.explore;

import dev.lockstep.spec.engine.Access;
import dev.lockstep.spec.engine.Access.Operation;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Order;
import dev.lockstep.spec.engine.Site;
import dev.lockstep.spec.engine.Variable;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Carries out one VarHandle access: chooses a store that the graph allows, and applies it. */
final class Atomics {
  /** The option of a weak compare-and-set that fails for no reason. */
  private static final int SLIPS = -1;

  private final Run run;
  private final Strand me;
  private final Site site;
  private final Variable variable;
  private final Place place;
  private final Mutation mutation;
  private final Access access;
  private final @Nullable Object operand;
  private final @Nullable Object expected;

  Atomics(Run run, Site site, VarHandle handle, @Nullable Object[] arguments) {
    this.run = run;
    this.site = site;
    me = run.self();
    variable = site.variable(handle);
    place = run.graph.place(variable.holder(arguments), variable.key(arguments));
    mutation = run.mutationAt(site);
    access = mutation.weaken(site.access());
    operand = variable.operand(access, arguments);
    expected = variable.expected(access, arguments);
  }

  @Nullable Object perform() {
    boolean stores = access.operation() == Operation.STORE;
    if (stores && mutation == Mutation.DROP_STORE) {
      return null;
    }
    if ((stores ? access.write() : access.read()) == Order.PLAIN) {
      return plainly(stores);
    }
    takeTurn();
    if (stores) {
      storeAlone(operand);
      return null;
    }
    int choice = choose(true);
    int index = choice == SLIPS ? place.newest() : choice;
    Store seen = run.graph.load(me, place, index, access.read());
    run.log(log -> log.load(site.name, place, seen));
    run.checkRace(place, false, access.read(), site);
    watch(seen.value);
    if (!access.isUpdate()) {
      return seen.value;
    }
    boolean succeeds = choice != SLIPS && updates(seen);
    if (succeeds && mutation != Mutation.DROP_STORE) {
      Object value = variable.convert(access.updated(seen.value, operand));
      if (mutation == Mutation.SPLIT) {
        takeTurn();
        storeAlone(value);
      } else {
        write(index, value, true);
      }
    } else if (choice == SLIPS) {
      me.spin.changedSomething();
    }
    return access.result(succeeds, mutation == Mutation.INVERT, seen.value, expected, operand);
  }

  /** No other thread can tell when a plain access happens, unless it races. */
  private @Nullable Object plainly(boolean stores) {
    run.touch(place.holder, place.key, stores, site);
    if (stores) {
      variable.set(place.holder, place.key, operand);
      return null;
    }
    return inHeap();
  }

  private void takeTurn() {
    run.scheduler.turn();
    place.catchUp(inHeap());
  }

  private @Nullable Object inHeap() {
    return variable.get(place.holder, place.key);
  }

  private boolean updates(Store seen) {
    return access.isUpdate() && (!access.compares() || variable.same(seen.value, expected));
  }

  /** Returns the index of the store to read, or to write after. */
  private int choose(boolean loads) {
    Search search = run.search;
    if (search.isNew()) {
      search.offer(place.newest(), 0);
      if (search.affords(Cost.STALE.one)) {
        int oldest = place.oldestFor(me.knowledge);
        for (int index = place.newest() - 1; index >= oldest; index--) {
          Order write = !loads || updates(place.stores.get(index)) ? access.write() : null;
          if (run.graph.allows(me, place, index, loads ? access.read() : null, write)) {
            search.offer(index, Cost.STALE.one);
          }
        }
      }
      if (loads && site.name.startsWith("weak") && updates(place.stores.get(place.newest()))) {
        search.offer(SLIPS, Cost.SPURIOUS.one);
      }
    }
    return search.choose(me.history);
  }

  private void storeAlone(@Nullable Object value) {
    write(choose(false), value, false);
  }

  private void write(int index, @Nullable Object value, boolean isUpdate) {
    run.checkRace(place, true, access.write(), site);
    if (!variable.same(value, inHeap())) {
      me.spin.changedSomething();
    }
    if (index == place.newest()) {
      variable.set(place.holder, place.key, value);
    }
    Store store = run.graph.store(me, place, index, value, access.write(), isUpdate);
    run.log(log -> log.store(site.name, place, store));
  }

  private void watch(@Nullable Object value) {
    if (me.spin.isWatching()) {
      me.spin.watch(() -> !variable.same(value, inHeap()));
    }
  }
}
