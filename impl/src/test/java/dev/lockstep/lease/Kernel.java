package dev.lockstep.lease;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** System calls for a child JVM on Linux x86-64 with JDK 22 or later. It uses no shipped code. */
final class Kernel {
  static final int EPERM = 1;
  static final int ENOMEM = 12;
  static final int PRIVATE_EXPEDITED = 8;
  static final int REGISTER = 16;

  private static final int PRCTL = 157;
  private static final int SECCOMP = 317;
  private static final int MEMBARRIER = 324;

  private Kernel() {}

  /** Asks the kernel which commands it has. */
  static boolean hasMembarrier() throws Throwable {
    long commands = syscall(MEMBARRIER, 0, 0, 0);
    return commands > 0 && (commands & PRIVATE_EXPEDITED) != 0;
  }

  /** Has a seccomp filter fail one membarrier command from now on, in all of this JVM's threads. */
  static void refuse(int command, int errno) throws Throwable {
    ByteBuffer filter = ByteBuffer.allocateDirect(64).order(ByteOrder.nativeOrder());
    long address = addressOf(filter);
    instruction(filter, 0x20, 0, 0); // load the call's number
    instruction(filter, 0x15, 3, MEMBARRIER); // unless equal, skip to "allow"
    instruction(filter, 0x20, 0, 16); // load its first argument
    instruction(filter, 0x15, 1, command);
    instruction(filter, 0x06, 0, 0x0005_0000 | errno); // fail
    instruction(filter, 0x06, 0, 0x7fff_0000); // allow
    int length = filter.position();
    filter.putLong(length / 8).putLong(address); // struct sock_fprog
    assertEquals(0, syscall(PRCTL, 38, 1, 0), "PR_SET_NO_NEW_PRIVS");
    assertEquals(0, syscall(SECCOMP, 1, 1, address + length), "SECCOMP_SET_MODE_FILTER");
    assertEquals(-1, syscall(MEMBARRIER, command, 0, 0), "the filter has no effect");
    filter.clear(); // Keeps the memory until here.
  }

  private static void instruction(ByteBuffer filter, int code, int skipIfFalse, int operand) {
    filter.putShort((short) code).put((byte) 0).put((byte) skipIfFalse).putInt(operand);
  }

  private static long addressOf(ByteBuffer buffer) throws ReflectiveOperationException {
    Class<?> segment = foreign("MemorySegment");
    Object view = segment.getMethod("ofBuffer", java.nio.Buffer.class).invoke(null, buffer);
    return (long) segment.getMethod("address").invoke(view);
  }

  private static long syscall(long number, long first, long second, long third) throws Throwable {
    Object word = foreign("ValueLayout").getField("JAVA_LONG").get(null);
    Object words = Array.newInstance(foreign("MemoryLayout"), 6);
    for (int i = 0; i < 6; i++) {
      Array.set(words, i, word);
    }
    Class<?> descriptor = foreign("FunctionDescriptor");
    Object signature =
        descriptor
            .getMethod("of", foreign("MemoryLayout"), words.getClass())
            .invoke(null, word, words);
    Object linker = foreign("Linker").getMethod("nativeLinker").invoke(null);
    Object library = foreign("Linker").getMethod("defaultLookup").invoke(linker);
    Object symbol =
        foreign("SymbolLookup").getMethod("find", String.class).invoke(library, "syscall");
    Object none = Array.newInstance(foreign("Linker$Option"), 0);
    MethodHandle call =
        (MethodHandle)
            foreign("Linker")
                .getMethod("downcallHandle", foreign("MemorySegment"), descriptor, none.getClass())
                .invoke(linker, ((Optional<?>) symbol).orElseThrow(), signature, none);
    return (long) call.invoke(number, first, second, third, 0L, 0L);
  }

  private static Class<?> foreign(String name) throws ClassNotFoundException {
    return Class.forName("java.lang.foreign." + name);
  }
}
