package dev.lockstep.lease;

import static dev.lockstep.lease.Children.NATIVE;
import static dev.lockstep.lease.Children.assumeFastPath;
import static dev.lockstep.lease.Children.silently;
import static dev.lockstep.lease.Children.withNativeAccess;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.VirtualThreads;
import java.io.File;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.locks.Lock;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The choice of path. The test JVM has no native access, so the other tests run fenced in it. */
class FastPathTest {
  /** Uses a lock and a per-core lease, and prints the path. */
  static final class Start {
    public static void main(String[] args) {
      Lock lock = new LeaseLock();
      assertTrue(lock.tryLock());
      lock.unlock();
      Crew.run(1, unused -> assertTrue(lock.tryLock()));
      LeaseTest.increment(Lease.perCore(), new long[1], 1);
      assertEquals(FastPath.isEnabled(), FastPath.describe().startsWith("fence-free"));
      System.out.print(FastPath.describe());
    }
  }

  /** Runs the other tests again, and then thousands of virtual threads. */
  static final class Everything {
    public static void main(String[] args) throws ReflectiveOperationException {
      for (Class<?> type :
          List.of(LeaseTest.class, LimboTest.class, LeaseLockTest.class, ConditionTest.class)) {
        for (Method method : type.getDeclaredMethods()) {
          if (method.isAnnotationPresent(Test.class)) {
            method.invoke(type.getDeclaredConstructor().newInstance());
          }
        }
      }
      if (FastPath.isEnabled()) {
        long address = Cpu.locate();
        // The thread may move between the two reads, but not every time.
        Await.until(
            "both ways of reading the CPU id agree", () -> Cpu.read(address) == Cpu.current());
        Crew crew = new Crew(VirtualThreads.factory());
        crew.start(() -> assertEquals(Cpu.NO_ADDRESS, Cpu.locate()));
        crew.join();
      }
      Virtual.main(args);
      System.out.print(FastPath.describe());
    }
  }

  /** Holders yield their only carrier, so a waiter that kept it would hang. */
  static final class Virtual {
    public static void main(String[] args) {
      Lock lock = new LeaseLock();
      Lease lease = Lease.perCore();
      long[] locked = {0};
      long[] leased = {0};
      try (Crew crew = new Crew(VirtualThreads.factory())) {
        crew.startTogether(8, unused -> LeaseTest.increment(lease, leased, 200));
        crew.startTogether(
            2000,
            unused -> {
              for (int i = 0; i < 2; i++) {
                lock.lock();
                try {
                  long seen = locked[0];
                  Thread.yield();
                  locked[0] = seen + 1;
                } finally {
                  lock.unlock();
                }
              }
            });
      }
      assertEquals(8 * 200, leased[0]);
      assertEquals(2 * 2000, locked[0]);
    }
  }

  /** Another library on the class path makes a restricted call, and the JVM warns about it. */
  static final class BesideANativeLibrary {
    public static void main(String[] args) {
      assertThrows(UnsatisfiedLinkError.class, () -> System.loadLibrary("lockstep-has-none"));
      Start.main(args);
    }
  }

  /** Marks where the class loading log passes from the constructor to the calls. */
  @SuppressWarnings("LockNotBeforeTry") // a helper would be a class to load
  static final class Loads {
    public static void main(String[] args) {
      System.out.println("constructing");
      Lock lock = new LeaseLock();
      System.out.println("locking");
      for (int i = 0; i < 3 * Gate.STREAK; i++) {
        lock.lock();
        lock.unlock();
      }
      System.out.println("done");
    }
  }

  @Test
  void thePathIsChosenBeforeAnyLockAndCheaplyIfItIsOff() throws Exception {
    String log = silently(Loads.class, List.of("-Xlog:class+load"));
    String constructing = log.substring(log.indexOf("constructing\n"), log.indexOf("locking\n"));
    assertTrue(constructing.contains("lease.FastPath "), constructing);
    assertFalse(
        constructing.matches("(?s).*(\\.management\\.|\\.foreign\\.Linker).*"), constructing);
    assertEquals("locking\n", log.substring(log.indexOf("locking\n"), log.indexOf("done\n")));
  }

  @Test
  void anotherLibrarysNativeAccessDoesNotCount() throws Exception {
    assumeFastPath();
    String path = ChildJvm.run(BesideANativeLibrary.class, List.of()).out();
    assertTrue(path.startsWith("fenced: native access is not enabled"), path);
  }

  @Test
  void theManifestOfAnExecutableJarCounts(@TempDir Path folder) throws Exception {
    assumeFastPath();
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.putValue("Manifest-Version", "1.0");
    attributes.putValue("Main-Class", Start.class.getName());
    attributes.putValue("Enable-Native-Access", "ALL-UNNAMED");
    attributes.putValue(
        "Class-Path",
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).toURI().toString())
            .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("an app.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    String path = silently(Start.class, List.of("-jar", jar.toString()));
    assertTrue(path.startsWith("fence-free"), path);
  }

  @Test
  void everythingWorksOnTheFastPath() throws Exception {
    assumeFastPath();
    String path = silently(Everything.class, withNativeAccess(VirtualThreads.ONE_CARRIER));
    assertTrue(path.startsWith("fence-free"), path);
  }

  @Test
  void virtualThreadsWorkOnTheFencedPath() throws Exception {
    VirtualThreads.assumeAvailable();
    silently(Virtual.class, VirtualThreads.ONE_CARRIER);
  }

  @Test
  void startsSilentlyWithoutNativeAccess() throws Exception {
    assertTrue(silently(Start.class, ChildJvm.ALL_DENIED).startsWith("fenced: "));
  }

  @ParameterizedTest
  @CsvSource({
    "-Ddev.lockstep.lease.forceFence=true, forceFence is set",
    "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI, JVMCI",
    "-XX:+IgnoreUnrecognizedVMOptions -XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI"
        + " -XX:-UnlockExperimentalVMOptions, JVMCI",
    "--limit-modules=java.base, jdk.management"
  })
  void nativeAccessIsNotEnough(String more, String reason) throws Exception {
    assumeFastPath();
    boolean hasJvmci = ModuleFinder.ofSystem().find("jdk.internal.vm.ci").isPresent();
    assumeTrue(hasJvmci || !reason.equals("JVMCI"), "this JDK has no JVMCI");
    String path = silently(Start.class, List.of((NATIVE + " " + more).split(" ", -1)));
    assertTrue(path.startsWith("fenced: ") && path.contains(reason), path);
  }

  @ParameterizedTest
  @CsvSource({
    "os.name, Mac OS X, 25, Mac OS X amd64 is not Linux on x86-64",
    "os.arch, aarch64, 25, Linux aarch64 is not Linux on x86-64",
    "java.vm.name, Eclipse OpenJ9 VM, 25, Eclipse OpenJ9 VM is not HotSpot",
    "java.vm.name, Substrate VM, 25, Substrate VM is not HotSpot",
    "dev.lockstep.lease.forceFence, '', 25, dev.lockstep.lease.forceFence is set",
    "dev.lockstep.lease.forceFence, false, 21, JDK 21 is older than 22"
  })
  void eachAssumptionIsChecked(String key, String value, int jdk, String obstacle) {
    Properties system = new Properties();
    system.setProperty("os.name", "Linux");
    system.setProperty("os.arch", "amd64");
    system.setProperty("java.vm.name", "OpenJDK 64-Bit Server VM");
    assertNull(Obstacles.inSystem(system, 22));
    system.setProperty(key, value);
    assertEquals(obstacle, Obstacles.inSystem(system, jdk));
  }
}
