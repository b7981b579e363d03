package dev.lockstep.spec.engine;

/** Tells a fault of the shipped code from a fault of the binding or scenario that calls it. */
public final class Blame {
  private Blame() {}

  /** Tells whether shipped code threw this, itself or through the JDK or a hook. */
  public static boolean isShipped(Throwable thrown, Class<?> client) {
    for (StackTraceElement frame : thrown.getStackTrace()) {
      String type = frame.getClassName();
      if (type.startsWith(client.getPackageName() + ".")) {
        return false;
      }
      if (type.startsWith("dev.lockstep.") && !isMachinery(type)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a class is part of the engine or of a driver. */
  public static boolean isMachinery(String className) {
    return className.matches("dev\\.lockstep\\.spec\\.(engine|explore|replay|tlc)\\..*");
  }
}
