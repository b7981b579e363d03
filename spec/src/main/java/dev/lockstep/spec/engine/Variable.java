package dev.lockstep.spec.engine;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and writes through one VarHandle, with boxed values, whatever its coordinates. */
public final class Variable {
  /** The holder of every static field. */
  static final Object STATICS = new Object();

  final VarHandle handle;
  private final int coordinates;
  private final String field;
  private final MethodHandle getter;
  private final MethodHandle setter;

  Variable(VarHandle handle) {
    this.handle = handle;
    coordinates = handle.coordinateTypes().size();
    field = coordinates == 2 ? "" : handle.describeConstable().orElseThrow().constantName();
    getter =
        general(VarHandle.AccessMode.GET)
            .asType(methodType(Object.class, Object.class, Object.class));
    setter =
        general(VarHandle.AccessMode.SET)
            .asType(methodType(void.class, Object.class, Object.class, Object.class));
  }

  /** Returns the accessor with two coordinates, the missing ones ignored. */
  private MethodHandle general(VarHandle.AccessMode mode) {
    MethodHandle accessor = handle.toMethodHandle(mode);
    for (int i = coordinates; i < 2; i++) {
      accessor = MethodHandles.dropArguments(accessor, i, Object.class);
    }
    return accessor;
  }

  public Object holder(@Nullable Object[] arguments) {
    return coordinates == 0 ? STATICS : Objects.requireNonNull(arguments[0]);
  }

  public Object key(@Nullable Object[] arguments) {
    return coordinates == 2 ? Objects.requireNonNull(arguments[1]) : field;
  }

  public @Nullable Object get(Object holder, Object key) {
    try {
      return (Object) getter.invokeExact(holder, key);
    } catch (Throwable e) {
      throw new IllegalStateException("cannot read " + key + " of " + holder.getClass(), e);
    }
  }

  public void set(Object holder, Object key, @Nullable Object value) {
    try {
      setter.invokeExact(holder, key, value);
    } catch (Throwable e) {
      throw new IllegalStateException("cannot write " + key + " of " + holder.getClass(), e);
    }
  }

  /** Returns the last argument of an access that writes. */
  public @Nullable Object operand(Access access, @Nullable Object[] arguments) {
    return access.operation() == Access.Operation.LOAD
        ? null
        : convert(arguments[arguments.length - 1]);
  }

  /** Returns what an access compares with, if it does. */
  public @Nullable Object expected(Access access, @Nullable Object[] arguments) {
    return access.compares() ? convert(arguments[coordinates]) : null;
  }

  /** Runs an access for code that runs alone. */
  @Nullable Object perform(Access access, @Nullable Object[] arguments) {
    Object holder = holder(arguments);
    Object key = key(arguments);
    Object seen = get(holder, key);
    if (access.operation() == Access.Operation.LOAD) {
      return seen;
    }
    Object operand = operand(access, arguments);
    Object expected = expected(access, arguments);
    boolean succeeds = !access.compares() || same(seen, expected);
    if (succeeds) {
      set(holder, key, convert(access.updated(seen, operand)));
    }
    return access.result(succeeds, false, seen, expected, operand);
  }

  /** Widens or narrows a number to the variable's type, as the call would have. */
  public @Nullable Object convert(@Nullable Object value) {
    Class<?> type = handle.varType();
    if (type == long.class && value instanceof Number number) {
      return number.longValue();
    } else if (type == int.class && value instanceof Number number) {
      return number.intValue();
    } else if (type == short.class && value instanceof Number number) {
      return number.shortValue();
    } else if (type == byte.class && value instanceof Number number) {
      return number.byteValue();
    }
    return value;
  }

  /** Compares as a compare-and-set does. */
  public boolean same(@Nullable Object one, @Nullable Object other) {
    return handle.varType().isPrimitive() ? Objects.equals(one, other) : one == other;
  }
}
