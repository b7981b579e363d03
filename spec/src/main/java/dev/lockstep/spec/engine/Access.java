package dev.lockstep.spec.engine;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a VarHandle method does, and in which order its read and its write take place. */
public record Access(Operation operation, Order read, Order write) {
  public enum Operation {
    LOAD,
    STORE,
    COMPARE_AND_SET,
    COMPARE_AND_EXCHANGE,
    SWAP,
    ADD,
    OR,
    AND,
    XOR
  }

  /**
   * Describes a VarHandle method. The half of an atomic update that its name does not order is
   * still atomic, so it counts as opaque, although the Javadoc words it as plain.
   *
   * @throws IllegalArgumentException if the method is no access
   */
  static Access of(String method) {
    String mode = VarHandle.AccessMode.valueFromMethodName(method).name();
    Operation operation = operation(mode);
    if (mode.endsWith("_ACQUIRE")) {
      return new Access(operation, Order.PAIRED, Order.OPAQUE);
    } else if (mode.endsWith("_RELEASE")) {
      return new Access(operation, Order.OPAQUE, Order.PAIRED);
    } else if (mode.endsWith("_OPAQUE") || mode.endsWith("_PLAIN")) {
      return new Access(operation, Order.OPAQUE, Order.OPAQUE);
    } else if (mode.equals("GET") || mode.equals("SET")) {
      return new Access(operation, Order.PLAIN, Order.PLAIN);
    }
    return new Access(operation, Order.VOLATILE, Order.VOLATILE);
  }

  private static Operation operation(String mode) {
    return switch (mode.replaceFirst("^WEAK_", "")
        .replaceFirst("_(ACQUIRE|RELEASE|OPAQUE|PLAIN|VOLATILE)$", "")) {
      case "GET" -> Operation.LOAD;
      case "SET" -> Operation.STORE;
      case "COMPARE_AND_SET" -> Operation.COMPARE_AND_SET;
      case "COMPARE_AND_EXCHANGE" -> Operation.COMPARE_AND_EXCHANGE;
      case "GET_AND_SET" -> Operation.SWAP;
      case "GET_AND_ADD" -> Operation.ADD;
      case "GET_AND_BITWISE_OR" -> Operation.OR;
      case "GET_AND_BITWISE_AND" -> Operation.AND;
      case "GET_AND_BITWISE_XOR" -> Operation.XOR;
      default -> throw new IllegalArgumentException(mode);
    };
  }

  /** Returns what an update writes. */
  public @Nullable Object updated(@Nullable Object old, @Nullable Object operand) {
    return switch (operation) {
      case ADD -> number(old) + number(operand);
      case OR -> number(old) | number(operand);
      case AND -> number(old) & number(operand);
      case XOR -> number(old) ^ number(operand);
      default -> operand;
    };
  }

  /** Returns what an update returns, or if it is inverted what it would in the opposite case. */
  public @Nullable Object result(
      boolean succeeds,
      boolean inverted,
      @Nullable Object seen,
      @Nullable Object expected,
      @Nullable Object operand) {
    if (operation == Operation.COMPARE_AND_SET) {
      return succeeds != inverted;
    }
    if (inverted) {
      return succeeds ? operand : expected;
    }
    return seen;
  }

  private static long number(@Nullable Object value) {
    return ((Number) Objects.requireNonNull(value)).longValue();
  }

  public boolean isUpdate() {
    return operation != Operation.LOAD && operation != Operation.STORE;
  }

  public boolean compares() {
    return operation == Operation.COMPARE_AND_SET || operation == Operation.COMPARE_AND_EXCHANGE;
  }
}
