package dev.lockstep.testing;

import java.lang.reflect.Field;

/** Reaches private fields, to start from a state that would take long to reach. */
public final class Fields {
  private Fields() {}

  public static Object read(Object holder, String name) {
    try {
      return field(holder, name).get(holder);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  public static void write(Object holder, String name, Object value) {
    try {
      field(holder, name).set(holder, value);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private static Field field(Object holder, String name) throws NoSuchFieldException {
    Field field = holder.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }
}
