package dev.lockstep.queue;

import dev.lockstep.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * An entry of an {@link IntrusiveMpscQueue}. Extend it with the message's own fields.
 *
 * <p>A node is <em>free</em> until it is pushed, and again once it has been popped. No queue
 * touches a free node, and it keeps no other node alive. It can be pushed again, to any queue. A
 * node is free before the reader has looked at its fields, so the caller must order their reuse
 * after that.
 */
public abstract class MpscNode {
  static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", MpscNode.class);

  static {
    MpscNode unused = (MpscNode) NEXT.getAcquire((MpscNode) new MpscNode() {}); // links the access
  }

  /**
   * The node itself while it is free. In a queue: its successor, or null until one has linked.
   * Reached through NEXT, except where the stack has no room for a call.
   */
  @Nullable MpscNode next;

  /** Creates a free node. */
  protected MpscNode() {
    next = this;
  }

  /** Creates a node that only this package sees, and that therefore needs no claim. */
  MpscNode(@Nullable MpscNode next) {
    this.next = next;
  }

  /** Acquire pairs with the release in Link and Free. */
  final @Nullable MpscNode successor() {
    return (MpscNode) NEXT.getAcquire(this);
  }
}
