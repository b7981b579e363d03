package dev.lockstep.spec.engine;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** Decides what each hooked instruction does. {@link Hooks#attach} gives a thread its driver. */
public interface Driver {
  /** Tells whether one of the driver's threads is running, as opposed to the code that sets up. */
  boolean inThread();

  /** Tells whether what runs now is the shipped code as it is, so that its lines count as run. */
  boolean isFaithful();

  /** Hears that a class initializer begins or ends. It runs once, in whichever run comes first. */
  default void initializing(boolean begins) {}

  /** Answers a played call, from a thread or not. Any receiver is the first operand. */
  @Nullable Object play(Site site, @Nullable Object[] operands) throws Throwable;

  /** Carries out a thread's VarHandle access. */
  @Nullable Object access(Site site, VarHandle handle, @Nullable Object[] arguments);

  /** Hears of a thread's ordinary access to a field or an array, just before it happens. */
  void touch(Object holder, Object key, boolean writes, Object where);

  /** Hears that a thread enters a call on this labelled line, or with null that it has returned. */
  void offerLabel(@Nullable StepLine line);

  /** Hears that a thread is about to jump backwards. */
  void loop();

  /** Ends the run from a thread. It does not return. */
  void fail(String why);
}
