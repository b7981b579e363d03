package dev.lockstep.internal;

/** What a thread parks for, in a form that {@link Patience#parkManaged} can ask about. */
@FunctionalInterface
public interface Awaited {
  /**
   * Tells whether the unpark that the caller has asked for is due or past. It changes nothing.
   *
   * @param token what the caller passed to {@link Patience#parkManaged}, such as its round
   */
  boolean hasCome(long token);
}
