package dev.lockstep.spec.engine;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** What the rewritten classes call. Each call goes on to the calling thread's {@link Driver}. */
public final class Hooks {
  private static final List<Site> SITES = new CopyOnWriteArrayList<>();
  private static final ThreadLocal<Driver> DRIVER = new ThreadLocal<>();

  private Hooks() {}

  static synchronized int register(Site site) {
    SITES.add(site);
    return SITES.size() - 1;
  }

  /** Makes this the driver of the rewritten code that the calling thread runs from now on. */
  public static void attach(Driver driver) {
    DRIVER.set(driver);
  }

  public static Driver driver() {
    return Objects.requireNonNull(DRIVER.get(), "rewritten code ran with no driver");
  }

  /** Stands in for a VarHandle access or a played call. Any receiver is the first operand. */
  public static @Nullable Object call(@Nullable Object[] operands, int number) throws Throwable {
    Site site = SITES.get(number);
    Driver driver = driver();
    if (site.kind == Site.Kind.PLAYED) {
      return driver.play(site, operands);
    }
    VarHandle handle = (VarHandle) Objects.requireNonNull(operands[0]);
    @Nullable Object[] arguments = Arrays.copyOfRange(operands, 1, operands.length);
    return driver.inThread()
        ? driver.access(site, handle, arguments)
        : site.variable(handle).perform(site.access(), arguments);
  }

  /** Begins and ends each class initializer. */
  public static void initializing(boolean begins) {
    driver().initializing(begins);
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
    Driver driver = driver();
    if (driver.inThread()) {
      driver.touch(holder, key, writes, where);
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
    Driver driver = driver();
    if (driver.inThread()) {
      driver.offerLabel(line);
    }
  }

  /** Precedes each backward jump. */
  public static void loop() {
    Driver driver = driver();
    if (driver.inThread()) {
      driver.loop();
    }
  }

  /** Precedes a use of synchronization that no driver can follow. */
  public static void forbidden(int number) {
    Driver driver = driver();
    if (driver.inThread()) {
      driver.fail("a shared access with no step, not through a VarHandle: " + SITES.get(number));
    }
  }
}
