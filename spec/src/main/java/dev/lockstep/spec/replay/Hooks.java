package dev.lockstep.spec.replay;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What the rewritten classes call. Public for their sake alone. */
public final class Hooks {
  private static final List<Site> SITES = new CopyOnWriteArrayList<>();

  private Hooks() {}

  static synchronized int register(Site site) {
    SITES.add(site);
    return SITES.size() - 1;
  }

  /** Stands in for a VarHandle access or a played call. Any receiver is the first operand. */
  public static @Nullable Object call(@Nullable Object[] operands, int number) throws Throwable {
    Site site = SITES.get(number);
    Execution execution = Execution.current();
    if (site.kind == Site.Kind.PLAYED) {
      return Calls.play(execution, site, operands);
    }
    VarHandle handle = (VarHandle) Objects.requireNonNull(operands[0]);
    @Nullable Object[] arguments = Arrays.copyOfRange(operands, 1, operands.length);
    Actor actor = execution.running();
    return actor == null
        ? Accesses.performDirectly(site, handle, arguments)
        : Accesses.perform(actor, site, handle, arguments);
  }

  /** Precedes an ordinary access to a field. The holder is null for a static one. */
  public static void field(@Nullable Object holder, boolean writes, int number) {
    Site site = SITES.get(number);
    touch(holder == null ? Variable.STATICS : holder, site.name, writes, site);
  }

  /** Precedes an ordinary access to an array. */
  public static void element(Object array, int index, boolean writes, int number) {
    touch(array, index, writes, SITES.get(number));
  }

  static void touch(Object holder, Object key, boolean writes, Object where) {
    Actor actor = Execution.current().running();
    if (actor != null) {
      actor.execution.location(holder, key).touch(actor, writes, Order.PLAIN, where);
    }
  }

  /** Precedes a call on a labelled line. */
  public static void beforeCall(int number) {
    offerLabel(SITES.get(number).step);
  }

  /** Follows a call on a labelled line. */
  public static void afterCall() {
    offerLabel(null);
  }

  private static void offerLabel(@Nullable StepLine line) {
    Actor actor = Execution.current().running();
    if (actor != null) {
      actor.offerLabel(line);
    }
  }

  /** Precedes each backward jump. */
  public static void loop() {
    Actor actor = Execution.current().running();
    if (actor != null) {
      actor.countLoop();
    }
  }

  /** Precedes a use of synchronization that the replay cannot follow. */
  public static void forbidden(int number) {
    Actor actor = Execution.current().running();
    if (actor != null) {
      actor.fail("a shared access with no step, not through a VarHandle: " + SITES.get(number));
    }
  }
}
