package dev.lockstep.lease;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Array;
import java.util.Optional;

/**
 * Binds C library symbols on JDK 22 and later. It reaches {@code java.lang.foreign} by reflection,
 * so that one jar serves JDK 17 too; the handles that it returns are as fast as any.
 */
final class Libc {
  private Libc() {}

  static boolean isAccessible() throws ReflectiveOperationException {
    return (boolean) Module.class.getMethod("isNativeAccessEnabled").invoke(Libc.class.getModule());
  }

  /** Binds {@code long syscall(long number, ...)} with three more arguments. */
  static MethodHandle syscall() throws ReflectiveOperationException {
    Object variadic =
        type("Linker$Option").getMethod("firstVariadicArg", int.class).invoke(null, 1);
    Object word = layout("JAVA_LONG");
    return function("syscall", variadic, word, word, word, word, word);
  }

  /** Binds a function that takes nothing and returns at once, with a result such as JAVA_INT. */
  static MethodHandle getter(String name, String result) throws ReflectiveOperationException {
    Object critical =
        type("Linker$Option").getMethod("critical", boolean.class).invoke(null, false);
    return function(name, critical, layout(result));
  }

  /** Returns a handle that takes an address and does a volatile load, such as of a JAVA_INT. */
  static MethodHandle loader(String value) throws ReflectiveOperationException {
    Class<?> segment = type("MemorySegment");
    Object allMemory =
        segment
            .getMethod("reinterpret", long.class)
            .invoke(segment.getField("NULL").get(null), Long.MAX_VALUE);
    VarHandle handle = (VarHandle) type("ValueLayout").getMethod("varHandle").invoke(layout(value));
    return MethodHandles.insertArguments(
        handle.toMethodHandle(VarHandle.AccessMode.GET_VOLATILE), 0, allMemory);
  }

  static long address(String name) throws ReflectiveOperationException {
    return (long) type("MemorySegment").getMethod("address").invoke(symbol(name));
  }

  /** For what a bound handle throws, which is never a checked exception. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }

  private static MethodHandle function(String name, Object option, Object result, Object... takes)
      throws ReflectiveOperationException {
    Object layouts = array("MemoryLayout", takes);
    Object options = array("Linker$Option", option);
    Class<?> descriptor = type("FunctionDescriptor");
    Object signature =
        descriptor
            .getMethod("of", type("MemoryLayout"), layouts.getClass())
            .invoke(null, result, layouts);
    return (MethodHandle)
        type("Linker")
            .getMethod("downcallHandle", type("MemorySegment"), descriptor, options.getClass())
            .invoke(linker(), symbol(name), signature, options);
  }

  private static Object symbol(String name) throws ReflectiveOperationException {
    Object lookup = type("Linker").getMethod("defaultLookup").invoke(linker());
    Object found = type("SymbolLookup").getMethod("find", String.class).invoke(lookup, name);
    return ((Optional<?>) found)
        .orElseThrow(() -> new NoSuchMethodException("the C library has no " + name));
  }

  private static Object linker() throws ReflectiveOperationException {
    return type("Linker").getMethod("nativeLinker").invoke(null);
  }

  private static Object layout(String name) throws ReflectiveOperationException {
    return type("ValueLayout").getField(name).get(null);
  }

  private static Object array(String element, Object... values) throws ClassNotFoundException {
    Object array = Array.newInstance(type(element), values.length);
    System.arraycopy(values, 0, array, 0, values.length);
    return array;
  }

  private static Class<?> type(String name) throws ClassNotFoundException {
    return Class.forName("java.lang.foreign." + name);
  }
}
