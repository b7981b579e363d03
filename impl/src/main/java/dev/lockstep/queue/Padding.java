package dev.lockstep.queue;

/** Keeps a subclass's fields off the cache line of the object before it. */
@SuppressWarnings("unused")
abstract class Padding {
  private int afterHeader;
  private long p1, p2, p3, p4, p5, p6, p7, p8;
}
