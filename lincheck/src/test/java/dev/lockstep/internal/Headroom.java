package dev.lockstep.internal;

/** Takes the place of the library's stack probe, whose recursion Lincheck takes for a livelock. */
public final class Headroom {
  private Headroom() {}

  public static void check() {}

  public static void checkCheaply() {}
}
