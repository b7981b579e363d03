package dev.lockstep.lease;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * The id of the CPU that a thread is on. Only {@link FastPath#knowsCpus} initializes this class,
 * and if that fails then no lease is bound to a CPU.
 *
 * <p>The kernel keeps the id up to date in each thread's rseq area, which glibc 2.35 and later
 * registers, so a platform thread that knows the address needs one load. Everybody else calls
 * {@code sched_getcpu}.
 */
final class Cpu {
  /** In a term, any CPU will do. As an id, it is unknown, and matches no term that names a CPU. */
  static final int ANY = -1;

  static final long NOT_LOCATED = 0;
  static final long NO_ADDRESS = -1;

  private static final MethodHandle SCHED_GETCPU = bindGetCpu();
  private static final @Nullable Rseq RSEQ = Rseq.bind();
  private static final MethodHandle IS_VIRTUAL = bindIsVirtual();

  static {
    read(locate()); // Links the calls, so that no lessee does it with its flag up.
  }

  /** A record, because the compiler treats the fields of a constant record as constants. */
  private record Rseq(MethodHandle threadPointer, long idOffset, MethodHandle loadInt) {
    /** Where {@code cpu_id} lies in {@code struct rseq}. */
    private static final long CPU_ID = 4;

    static @Nullable Rseq bind() {
      try {
        MethodHandle loadInt = Libc.loader("JAVA_INT");
        if ((int) loadInt.invokeExact(Libc.address("__rseq_size")) == 0) {
          return null;
        }
        long offset = (long) Libc.loader("JAVA_LONG").invokeExact(Libc.address("__rseq_offset"));
        // With glibc on x86-64, a pthread_t is the thread pointer.
        return new Rseq(Libc.getter("pthread_self", "JAVA_LONG"), offset + CPU_ID, loadInt);
      } catch (ReflectiveOperationException olderLibrary) {
        return null;
      } catch (Throwable thrown) {
        throw Libc.unchecked(thrown);
      }
    }
  }

  private Cpu() {}

  /** Returns the address of the calling thread's id, for that thread alone to {@link #read}. */
  static long locate() {
    try {
      // A virtual thread moves between carriers, and each has its own area.
      if (RSEQ == null || (boolean) IS_VIRTUAL.invokeExact(Thread.currentThread())) {
        return NO_ADDRESS;
      }
      return (long) RSEQ.threadPointer.invokeExact() + RSEQ.idOffset;
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }

  static int read(long address) {
    try {
      int id =
          RSEQ == null || address == NO_ADDRESS
              ? (int) SCHED_GETCPU.invokeExact()
              : (int) RSEQ.loadInt.invokeExact(address);
      return id < 0 ? ANY : id;
    } catch (Throwable thrown) {
      throw Libc.unchecked(thrown);
    }
  }

  static int current() {
    return read(NO_ADDRESS);
  }

  private static MethodHandle bindIsVirtual() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, "isVirtual", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot bind isVirtual", e);
    }
  }

  private static MethodHandle bindGetCpu() {
    try {
      return Libc.getter("sched_getcpu", "JAVA_INT");
    } catch (ReflectiveOperationException missing) {
      return MethodHandles.constant(int.class, ANY);
    }
  }
}
