package dev.lockstep.spec.engine;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets a binding see private state. These accesses are no steps, and cannot race. */
public final class Fields {
  private static final ClassValue<Map<String, Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
          Map<String, Field> fields = new HashMap<>();
          for (Class<?> c = type; c != null; c = c.getSuperclass()) {
            for (Field field : c.getDeclaredFields()) {
              if (field.trySetAccessible()) {
                fields.putIfAbsent(field.getName(), field);
              }
            }
          }
          return fields;
        }
      };

  private Fields() {}

  /** Reads a field, inherited or static ones too. */
  public static @Nullable Object read(Object holder, String name) {
    try {
      return field(holder, name).get(holder);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Reads a field that cannot be null. */
  public static Object get(Object holder, String name) {
    return Objects.requireNonNull(read(holder, name), name);
  }

  /** Writes a field, to start from a state that would take long to reach. */
  public static void write(Object holder, String name, @Nullable Object value) {
    try {
      field(holder, name).set(holder, value);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Field field(Object holder, String name) {
    Field field = FIELDS.get(holder.getClass()).get(name);
    if (field == null) {
      throw new IllegalArgumentException(holder.getClass().getName() + " has no field " + name);
    }
    return field;
  }
}
