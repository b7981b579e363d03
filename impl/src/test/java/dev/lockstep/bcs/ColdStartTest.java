package dev.lockstep.bcs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.testing.Ballast;
import dev.lockstep.testing.ChildJvm;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** Each slow path first runs on a full heap, in a JVM that has done nothing else with a section. */
class ColdStartTest {
  @EachForm
  void queueingWaitingWakingAndPassingTheRoleNeedNoMemory(Form form) throws Exception {
    for (String executor : List.of("none", "executor")) {
      ChildJvm.Output output = ChildJvm.run(Child.class, Ballast.FLAGS, form.name(), executor);
      assertEquals("7 ran, 1 failed, 2 returned", output.out().strip(), output.err());
    }
  }

  /** Has no lambda and no string that is first used while the heap is full. */
  static final class Child extends Node {
    private static final Node[] QUEUED = new Node[4];
    private static final Thread[] WAITERS = new Thread[2];
    private static final AtomicInteger RETURNED = new AtomicInteger();
    private static final AtomicInteger RELEASED = new AtomicInteger();
    private static BatchedSection section;
    private static volatile boolean failed;
    private static int ran;

    private final Error error = new Error();
    private final boolean throwing;

    Child(Wake wake, boolean throwing) {
      super(wake);
      this.throwing = throwing;
    }

    @Override
    protected void run() {
      ran++;
      Thread.currentThread().interrupt();
      if (throwing) {
        throw error;
      }
    }

    public static void main(String[] args) throws Exception {
      try {
        runOnAFullHeap(args);
      } finally {
        Ballast.drop(); // so that a failure can be printed
      }
    }

    private static void runOnAFullHeap(String[] args) {
      BatchedSection.Builder settings = BatchedSection.builder().budget(2);
      settings.errorHandler(thrown -> {});
      section =
          Form.valueOf(args[0])
              .create(args[1].equals("none") ? settings : settings.executor(Runnable::run));
      Arrays.setAll(QUEUED, i -> new Child(i == 0 ? Wake.DEFERRED : Wake.IMMEDIATE, i == 1));
      Arrays.setAll(WAITERS, Child::waiter);
      Thread.State waiting = Thread.State.WAITING;
      WAITERS[0].getState();
      section.run(
          () -> {
            Ballast.fill();
            section.submit(QUEUED[0]);
            section.submit(QUEUED[1]);
            for (Thread waiter : WAITERS) {
              RELEASED.incrementAndGet();
              while (waiter.getState() != waiting) {
                Thread.yield();
              }
            }
            section.submit(QUEUED[2]);
            section.submit(QUEUED[3]);
          });
      while (RETURNED.get() < WAITERS.length || !QUEUED[3].isFree()) {
        Thread.yield();
      }
      Ballast.drop();
      section.submitAndWait(QUEUED[0]);
      System.out.println(ran + " ran, " + (failed ? 1 : 0) + " failed, " + RETURNED + " returned");
    }

    private static Thread waiter(int index) {
      Child node = new Child(Wake.IMMEDIATE, index == 1);
      Thread thread =
          new Thread(
              () -> {
                while (RELEASED.get() <= index) {
                  Thread.yield();
                }
                try {
                  section.submitAndWait(node);
                } catch (Error thrown) {
                  failed = thrown == node.error;
                }
                RETURNED.incrementAndGet();
              });
      thread.setDaemon(true);
      thread.start();
      return thread;
    }
  }
}
