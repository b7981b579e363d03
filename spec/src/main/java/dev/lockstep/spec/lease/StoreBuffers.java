package dev.lockstep.spec.lease;

import dev.lockstep.spec.replay.Actor;
import dev.lockstep.spec.replay.Location;
import dev.lockstep.spec.replay.Location.Message;
import dev.lockstep.spec.replay.Memory;
import dev.lockstep.spec.tlc.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The machine of {@code Tso.tla}, between the replayed threads and the heap.
 *
 * <p>It decides which value a load returns, and makes no happens-before edge: not for a membarrier,
 * a migration or a shared core. So the guarded data is race-free only if the shipped code's own
 * releases and acquires make it so.
 */
final class StoreBuffers implements Memory {
  /** The target is a {@link Location} with a {@link Message}, or a name with a number. */
  private record Store(Object target, Object content) {}

  private final Map<Object, Deque<Store>> buffers = new HashMap<>();
  private final Map<Object, Object> coreOf = new HashMap<>();
  private final Map<Object, Set<Object>> owed = new HashMap<>();

  /** The guarded data in memory, by name. */
  private final Map<Object, Object> data = new HashMap<>();

  StoreBuffers(List<Object> cores, Object placement) {
    cores.forEach(core -> buffers.put(core, new ArrayDeque<>()));
    for (Object thread : Values.domain(placement)) {
      coreOf.put(thread, Values.apply(placement, thread));
      owed.put(thread, new HashSet<>());
    }
  }

  @Override
  public Message load(Actor reader, Location location) {
    return (Message) newest(reader.id(), location, location.latest());
  }

  @Override
  public void store(Actor writer, Location location, Message write) {
    buffer(coreOf(writer.id())).add(new Store(location, write));
  }

  @Override
  public void fence(Actor actor) {
    drain(coreOf(actor.id()));
  }

  /** A critical section's load and store. */
  void increment(Object thread, String name) {
    int value = (Integer) newest(thread, name, inMemory(name));
    buffer(coreOf(thread)).add(new Store(name, value + 1));
  }

  Object inMemory(String name) {
    return data.getOrDefault(name, 0);
  }

  Object coreOf(Object thread) {
    return Objects.requireNonNull(coreOf.get(thread));
  }

  void flushOne(Object core) {
    Store oldest = buffer(core).remove();
    if (oldest.target instanceof Location location) {
      location.commit((Message) oldest.content);
    } else {
      data.put(oldest.target, oldest.content);
    }
    if (buffer(core).isEmpty()) {
      owed.values().forEach(cores -> cores.remove(core));
    }
  }

  /** Moves each thread whose place differs. */
  void migrateTo(Object placement) {
    for (Object thread : Values.domain(placement)) {
      Object core = Values.apply(placement, thread);
      if (!core.equals(coreOf(thread))) {
        drain(coreOf(thread));
        coreOf.put(thread, core);
      }
    }
  }

  void enterMembarrier(Object thread) {
    buffers.keySet().stream().filter(core -> !buffer(core).isEmpty()).forEach(owed(thread)::add);
  }

  boolean membarrierIsOver(Object thread) {
    return owed(thread).isEmpty();
  }

  /** Returns the spec's record, given memory and the spec's name for each flag. */
  Object asRecord(Object memory, Function<Location, String> address) {
    Function<Object, Object> contents =
        core -> {
          List<Object> stores = new ArrayList<>();
          for (Store store : buffer(core)) {
            stores.add(
                store.target instanceof Location location
                    ? entry(address.apply(location), ((Message) store.content).value())
                    : entry(store.target, store.content));
          }
          return stores;
        };
    return Map.of(
        "memory", memory,
        "buffer", Values.function(buffers.keySet(), contents),
        "core", Values.function(coreOf.keySet(), this::coreOf),
        "owed", Values.function(owed.keySet(), this::owed));
  }

  private static Object entry(Object address, @Nullable Object value) {
    Object shown = value instanceof Number number ? number.intValue() : "a reference";
    return Map.of("to", address, "value", shown);
  }

  private Object newest(Object thread, Object target, Object inMemory) {
    Object content = inMemory;
    for (Store store : buffer(coreOf(thread))) {
      if (store.target.equals(target)) {
        content = store.content;
      }
    }
    return content;
  }

  private void drain(Object core) {
    while (!buffer(core).isEmpty()) {
      flushOne(core);
    }
  }

  private Deque<Store> buffer(Object core) {
    return Objects.requireNonNull(buffers.get(core));
  }

  private Set<Object> owed(Object thread) {
    return Objects.requireNonNull(owed.get(thread));
  }
}
