package dev.lockstep.spec.replay;

import dev.lockstep.spec.replay.Location.Message;

/**
 * What stands between the threads' VarHandle accesses and memory. By default nothing does, so a
 * path is sequentially consistent. A binding can put store buffers here.
 *
 * <p>An atomic update is a fence, a load, a store and a fence. A volatile store is a store and a
 * fence. Ordinary field accesses go straight to memory: the race check shows that none can tell.
 */
public interface Memory {
  default Message load(Actor reader, Location location) {
    return location.latest();
  }

  default void store(Actor writer, Location location, Message write) {
    location.commit(write);
  }

  /** Commits whatever stores of this thread are still on their way. */
  default void fence(Actor actor) {}
}
