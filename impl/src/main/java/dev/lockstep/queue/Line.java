package dev.lockstep.queue;

import dev.lockstep.internal.Handles;
import dev.lockstep.internal.Padding;
import dev.lockstep.internal.Parker;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The blocked writers of a {@link MwsrQueue}, in ticket order. No call here waits for a thread.
 *
 * <p>Writers push themselves on a stack of <em>arrivals</em>. The reader takes the whole stack and
 * turns it round into the <em>front</em>, which is its own. A writer that gives up only marks its
 * {@link Waiter}. So that those do not pile up while nobody reads, a writer copies the stack
 * without them each time that it has doubled.
 */
final class Line<E> extends Padding {
  /** A cell of the stack. It does not change once it has been pushed. */
  private static final class Ticket<E> {
    final Waiter<E> waiter;
    @Nullable Ticket<E> earlier;

    /** How many more may be pushed on this one before the stack is sifted. */
    int credit;

    Ticket(Waiter<E> waiter) {
      this.waiter = waiter;
    }
  }

  private static final VarHandle ARRIVALS =
      Handles.field(MethodHandles.lookup(), "arrivals", Ticket.class);

  static {
    Line<?> scratch = new Line<>(); // links each access
    Ticket<?> none = (Ticket<?>) ARRIVALS.getAcquire(scratch);
    none = (Ticket<?>) ARRIVALS.getAndSet(scratch, none);
    boolean unused = ARRIVALS.compareAndSet(scratch, none, none);
  }

  /** The newest ticket. Its updates are volatile, and each both acquires and releases. */
  @SuppressWarnings("UnusedVariable") // reached through ARRIVALS
  private @Nullable Ticket<E> arrivals;

  private @Nullable Waiter<E> front;
  private Waiter<E> lastAdmitted = new Waiter<>();

  /** Adds a waiter at the end. It allocates, but only before it changes anything. */
  @SuppressWarnings("unchecked")
  void join(Waiter<E> waiter) {
    while (true) {
      Ticket<E> ticket = new Ticket<>(waiter);
      Ticket<E> top = (Ticket<E>) (Ticket<?>) ARRIVALS.getAcquire(this); // step: LoadLine
      if (top != null && top.credit > 0) {
        ticket.earlier = top;
        ticket.credit = top.credit - 1;
      } else {
        sift(top, ticket);
      }
      if (ARRIVALS.compareAndSet(this, top, ticket)) { // step: Join
        return;
      }
    }
  }

  /** Hangs a copy of a stack on a new ticket, without the waiters that are gone. */
  private static <E> void sift(@Nullable Ticket<E> top, Ticket<E> ticket) {
    Ticket<E> end = ticket;
    for (Ticket<E> old = top; old != null; old = old.earlier) {
      if (old.waiter.mayBeWaiting()) { // step: Sift
        end.earlier = new Ticket<>(old.waiter);
        end = end.earlier;
        ticket.credit++;
      }
    }
  }

  // The rest is for the reader.

  boolean hasFront() {
    return front != null;
  }

  /** Moves the arrivals to the front, which must be empty. */
  @SuppressWarnings("unchecked")
  void collect() {
    Ticket<?> top = (Ticket<?>) ARRIVALS.getAndSet(this, (Ticket<?>) null); // step: Collect
    for (Ticket<E> ticket = (Ticket<E>) top; ticket != null; ticket = ticket.earlier) {
      ticket.waiter.behind = front;
      front = ticket.waiter;
    }
  }

  /** Admits the first writer of the front that still waits, and returns it if there is one. */
  @Nullable Waiter<E> admitFirst() {
    while (front != null) {
      Waiter<E> waiter = front;
      boolean admitted = waiter.tryAdmit();
      front = waiter.behind;
      waiter.behind = null;
      if (admitted) {
        return waiter;
      }
    }
    return null;
  }

  /**
   * Wakes an admitted writer, or leaves that to the one before it if that has yet to depart. So the
   * reader empties a long line for one unpark, faster than its writers can come back. Otherwise the
   * line would last, and each item would cost a park.
   */
  void wake(Waiter<E> waiter, Thread thread) {
    boolean relayed = lastAdmitted.tryRelay(thread);
    lastAdmitted = waiter;
    if (!relayed) {
      Parker.unpark(thread); // step: UnparkWriter
    }
  }
}
