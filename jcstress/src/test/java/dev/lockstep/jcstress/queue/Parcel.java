package dev.lockstep.jcstress.queue;

import dev.lockstep.queue.MpscNode;

/** An item whose field is not final, so that only the queue orders it. */
final class Parcel extends MpscNode {
  private int content;

  Parcel(int content) {
    this.content = content;
  }

  /** Returns the content, which is 0 if it was seen half built, or -1 for no parcel. */
  static int open(Parcel parcel) {
    return parcel == null ? -1 : parcel.content;
  }
}
