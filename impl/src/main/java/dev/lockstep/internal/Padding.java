package dev.lockstep.internal;

/** Puts 128 bytes before a subclass's fields, so that neighbours do not share their cache line. */
@SuppressWarnings("unused")
public abstract class Padding {
  private int gapAfterHeader;
  private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13;

  protected Padding() {}
}
