package dev.lockstep.lease;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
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

  /** Returns a segment in which a call can leave its errno. It is never freed. */
  static Object newCallState() throws ReflectiveOperationException {
    Object layout = type("Linker$Option").getMethod("captureStateLayout").invoke(null);
    Object arena = type("Arena").getMethod("global").invoke(null);
    return type("Arena").getMethod("allocate", type("MemoryLayout")).invoke(arena, layout);
  }

  /** Returns a handle that reads errno, which on Linux is all that a call state holds. */
  static MethodHandle errnoIn(Object callState) throws ReflectiveOperationException {
    MethodType type = MethodType.methodType(int.class, type("ValueLayout$OfInt"), long.class);
    MethodHandle get = MethodHandles.publicLookup().findVirtual(type("MemorySegment"), "get", type);
    return MethodHandles.insertArguments(get, 0, callState, layout("JAVA_INT"), 0L);
  }

  /** Binds {@code long syscall(long number, ...)} with three more arguments. */
  static MethodHandle syscall() throws ReflectiveOperationException {
    return syscallWith(variadic());
  }

  /** As {@link #syscall()}, for calls that leave their errno in a call state. They allocate. */
  static MethodHandle syscall(Object callState) throws ReflectiveOperationException {
    Object capture =
        type("Linker$Option")
            .getMethod("captureCallState", String[].class)
            .invoke(null, (Object) new String[] {"errno"});
    return syscallWith(variadic(), capture).bindTo(callState);
  }

  /** Returns a handle that opens a shared arena and closes it. */
  static MethodHandle sharedArenaCycle() throws ReflectiveOperationException {
    Class<?> arena = type("Arena");
    return MethodHandles.filterReturnValue(
        MethodHandles.publicLookup().findStatic(arena, "ofShared", MethodType.methodType(arena)),
        MethodHandles.publicLookup()
            .findVirtual(arena, "close", MethodType.methodType(void.class)));
  }

  /** Binds a function that takes nothing and returns at once, with a result such as JAVA_INT. */
  static MethodHandle getter(String name, String result) throws ReflectiveOperationException {
    Object critical =
        type("Linker$Option").getMethod("critical", boolean.class).invoke(null, false);
    return function(name, new Object[] {critical}, layout(result));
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

  private static MethodHandle syscallWith(Object... options) throws ReflectiveOperationException {
    Object word = layout("JAVA_LONG");
    return function("syscall", options, word, word, word, word, word);
  }

  private static Object variadic() throws ReflectiveOperationException {
    return type("Linker$Option").getMethod("firstVariadicArg", int.class).invoke(null, 1);
  }

  private static MethodHandle function(String name, Object[] with, Object result, Object... takes)
      throws ReflectiveOperationException {
    Object layouts = array("MemoryLayout", takes);
    Object options = array("Linker$Option", with);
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
