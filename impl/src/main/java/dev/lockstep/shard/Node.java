package dev.lockstep.shard;

import org.jspecify.annotations.Nullable;

/**
 * A cell of a pool's stack. It is immutable, so a stack whose top is the same node again is the
 * same stack again, and ABA does no harm.
 */
final class Node<T> {
  final Item<T> item;
  final @Nullable Node<T> next;

  /** The router's deadline when the node was pushed. It dates the item's last use. */
  final long period;

  Node(Item<T> item, @Nullable Node<T> next, long period) {
    this.item = item;
    this.next = next;
    this.period = period;
  }

  /** Tells whether pushing this node again would put its item on this stack, in this period. */
  boolean fits(@Nullable Node<T> stack, long now) {
    return next == stack && period == now;
  }

  /**
   * Shortens this stack by as many nodes as are older than the given period: nobody has needed
   * those. They lie at the bottom, but links are final and any object will do, so the top ones go.
   */
  @Nullable Node<T> withoutOlderThan(long ended) {
    Node<T> rest = this;
    for (Node<T> node = this; node != null && rest != null; node = node.next) {
      if (node.period - ended < 0) {
        rest = rest.next;
      }
    }
    return rest;
  }
}
