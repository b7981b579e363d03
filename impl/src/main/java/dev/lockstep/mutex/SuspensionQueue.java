package dev.lockstep.mutex;

import org.jspecify.annotations.Nullable;

/**
 * Suspended threads, oldest first. A queue has many {@link Waiter}s, and a waiter may be in many
 * queues, with an {@link Entry} for each. Every call needs the guard of the queue's mutex.
 */
final class SuspensionQueue {
  /** A waiter's place in one queue. */
  static final class Entry {
    final Waiter waiter;
    private @Nullable SuspensionQueue queue;
    private @Nullable Entry previous;
    private @Nullable Entry next;

    Entry(Waiter waiter) {
      this.waiter = waiter;
    }
  }

  private @Nullable Entry first;
  private @Nullable Entry last;
  private int length;

  boolean isEmpty() {
    return length == 0;
  }

  int length() {
    return length;
  }

  /** Adds the calling thread's new entry. Its waiter now needs one more release. */
  void add(Entry entry) {
    entry.waiter.expectRelease();
    link(entry);
  }

  /** Removes the oldest entry, if there is one. The caller must release the waiter returned. */
  @Nullable Waiter poll() {
    Entry oldest = first;
    if (oldest == null) {
      return null;
    }
    unlink(oldest);
    return oldest.waiter;
  }

  /** Moves the oldest entries, at most so many, to the end of a queue with the same guard. */
  void moveTo(SuspensionQueue target, int limit) {
    for (int moved = 0; moved < limit && first != null; moved++) {
      Entry oldest = first;
      unlink(oldest);
      target.link(oldest);
    }
  }

  /** Removes the entry of a waiter that gives up. Returns false if it is no longer here. */
  boolean withdraw(Entry entry) {
    if (entry.queue != this) {
      return false;
    }
    unlink(entry);
    return true;
  }

  private void link(Entry entry) {
    entry.queue = this;
    entry.previous = last;
    if (last == null) {
      first = entry;
    } else {
      last.next = entry;
    }
    last = entry;
    length++;
  }

  private void unlink(Entry entry) {
    if (entry.previous == null) {
      first = entry.next;
    } else {
      entry.previous.next = entry.next;
    }
    if (entry.next == null) {
      last = entry.previous;
    } else {
      entry.next.previous = entry.previous;
    }
    entry.queue = null;
    entry.previous = null;
    entry.next = null;
    length--;
  }
}
