package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.testing.Await;
import dev.lockstep.testing.ChildJvm;
import dev.lockstep.testing.Crew;
import dev.lockstep.testing.Meters;
import dev.lockstep.testing.VirtualThreads;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Waiters park, ignore interrupts and stray wake-ups, and need no CPU of their own. */
class WaitingTest {
  @AutoClose private final Crew crew = new Crew();

  @EachForm
  void anInterruptBeforeOrDuringAWaitIsKeptAndCausesNoSpinning(Form form) {
    // With this budget the first waiter is woken with a result, and the second with the role.
    BatchedSection section = form.create(BatchedSection.builder().budget(2));
    Executable waitAndCheck =
        () -> {
          assertEquals("ran", section.call(() -> "ran"));
          assertTrue(Thread.interrupted());
        };
    section.run(
        () -> {
          Thread before =
              crew.start(
                  () -> {
                    Thread.currentThread().interrupt();
                    waitAndCheck.execute();
                  });
          Meters.awaitIdle(before);
          Thread during = crew.startAndAwaitParked(waitAndCheck);
          during.interrupt();
          Meters.awaitIdle(during);
        });
    assertFalse(Thread.interrupted());
  }

  @EachForm
  void strayWakeUpsAndInterruptsThatRaceTheRealOneChangeNothing(Form form) {
    BatchedSection section = form.create();
    AtomicInteger runs = new AtomicInteger();
    Node node = Tasks.node(Wake.IMMEDIATE, runs::incrementAndGet);
    for (int round = 1; round <= 20; round++) {
      int expected = round;
      Consumer<Thread> disturb = round % 2 == 0 ? LockSupport::unpark : Thread::interrupt;
      Executable waitAndCheck =
          () -> {
            LockSupport.unpark(Thread.currentThread()); // a permit left from an earlier wait
            section.submitAndWait(node);
            assertEquals(expected, runs.get());
          };
      section.run(() -> disturb.accept(crew.startAndAwaitParked(waitAndCheck)));
      crew.join();
    }
  }

  @Test
  void theJvmSeesADeadlockOfTwoSectionsAndNamesBothConsumers() throws Exception {
    ChildJvm.Output output = ChildJvm.run(Deadlock.class, List.of());
    assertEquals(List.of("0 waits for 1", "1 waits for 0"), output.out().lines().sorted().toList());
  }

  /** Has a JVM of its own, because its threads never end. */
  static final class Deadlock {
    public static void main(String[] args) {
      List<BatchedSection> sections = List.of(BatchedSection.waitFree(), BatchedSection.lockFree());
      Phaser bothInside = new Phaser(2);
      for (int i = 0; i < 2; i++) {
        BatchedSection own = sections.get(i);
        BatchedSection other = sections.get(1 - i);
        Runnable task =
            () -> {
              bothInside.arriveAndAwaitAdvance();
              other.run(Tasks.NOTHING);
            };
        new Crew().start(() -> own.run(task)).setName(String.valueOf(i));
      }
      ThreadMXBean threads = ManagementFactory.getThreadMXBean();
      Await.until("the JVM finds the deadlock", () -> threads.findDeadlockedThreads() != null);
      for (ThreadInfo info : threads.getThreadInfo(threads.findDeadlockedThreads())) {
        System.out.println(info.getThreadName() + " waits for " + info.getLockOwnerName());
      }
    }

    private Deadlock() {}
  }

  @Test
  void thousandsOfVirtualThreadsShareOneCarrier() throws Exception {
    VirtualThreads.assumeAvailable();
    ChildJvm.Output output = ChildJvm.run(Child.class, VirtualThreads.ONE_CARRIER, "virtual");
    assertEquals(List.of("WAIT_FREE", "RECYCLING", "LOCK_FREE"), output.out().lines().toList());
  }

  @Test
  void aJvmWithOneCpuAndNoUnsafeAccessStaysSilent() throws Exception {
    List<String> flags = new ArrayList<>(List.of("-XX:ActiveProcessorCount=1"));
    flags.addAll(ChildJvm.ALL_DENIED);
    ChildJvm.Output output = ChildJvm.run(Child.class, flags, "platform");
    assertEquals(Form.values().length, output.out().lines().count());
    assertEquals("", output.err());
  }

  /** Puts traffic through each form, and prints its name. */
  static final class Child {
    public static void main(String[] args) {
      boolean virtual = args[0].equals("virtual");
      for (Form form : Form.values()) {
        Crew crew = virtual ? new Crew(VirtualThreads.factory()) : new Crew();
        Traffic.check(form.create(), crew, virtual ? 2000 : 8, virtual ? 4 : 200);
        System.out.println(form);
      }
    }

    private Child() {}
  }
}
