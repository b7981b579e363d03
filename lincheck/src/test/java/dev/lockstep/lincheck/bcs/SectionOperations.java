package dev.lockstep.lincheck.bcs;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.atomic.AtomicInteger;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.Validate;

/** Every way to submit, for each form of section. */
public abstract class SectionOperations extends ModelCheck {
  private final BatchedSection section;
  private final Wake earliest;
  private final Node shared;
  private final AtomicInteger accepted = new AtomicInteger();

  // Guarded by the section. Lincheck switches threads between a load and a store of these.
  private long digits;
  private int ran;

  /**
   * Takes the section to test.
   *
   * @param earliest the earliest wake that the section takes
   */
  SectionOperations(BatchedSection section, Wake earliest) {
    this.section = section;
    this.earliest = earliest;
    shared =
        new Node(earliest) {
          @Override
          protected void run() {
            ran++;
          }
        };
  }

  /** With a budget of 2, a consumer both runs a waiter's task and passes its role to a waiter. */
  static BatchedSection.Builder smallBudget() {
    return BatchedSection.builder().budget(2);
  }

  @Operation
  public void execute(@Param(gen = IntGen.class, conf = "1:9") int digit) {
    section.execute(() -> append(digit));
    accepted.incrementAndGet();
  }

  @Operation
  public long call(@Param(gen = IntGen.class, conf = "1:9") int digit) {
    long result = section.call(() -> append(digit));
    accepted.incrementAndGet();
    return result;
  }

  @Operation
  public void submit(@Param(gen = IntGen.class, conf = "1:9") int digit, Wake wake) {
    section.submit(new Append(digit, wake == Wake.EARLY ? earliest : wake));
    accepted.incrementAndGet();
  }

  @Operation
  public long submitAndWait(@Param(gen = IntGen.class, conf = "1:9") int digit, boolean deferred) {
    Append node = new Append(digit, deferred ? Wake.DEFERRED : Wake.IMMEDIATE);
    section.submitAndWait(node);
    accepted.incrementAndGet();
    return node.result;
  }

  /** Submits a node that all threads reuse. A refusal depends on timing, so it is no result. */
  @Operation
  public void submitShared() {
    try {
      section.submit(shared);
    } catch (IllegalStateException stillQueued) {
      return;
    }
    accepted.incrementAndGet();
  }

  @Validate
  public void everyTaskRanOnce() {
    assertEquals(accepted.get(), ran, "tasks that ran");
    assertTrue(shared.isFree(), "the shared node is free");
  }

  @Override
  protected Plan plan() {
    return Plan.against(Log.class)
        // A submitter links while the consumer leaves.
        .probe(parallel(thread(op("execute", 1)), thread(op("execute", 2))), 400)
        // The first thread runs the second task, and passes its role with the third.
        .scenario(parallel(thread(op("call", 1)), thread(op("execute", 2), op("call", 3))))
        // Two waiters, one with a deferred wake.
        .scenario(
            parallel(
                thread(op("execute", 1)),
                thread(op("submitAndWait", 2, true)),
                thread(op("call", 3))))
        // A node comes back while its last consumer is still at work.
        .scenario(
            parallel(
                thread(op("submitShared"), op("execute", 1)),
                thread(op("submitShared"), op("submitShared"))))
        .random(1, 3, 2)
        .interleavings(100);
  }

  private long append(int digit) {
    ran++;
    digits = Log.append(digits, digit);
    return digits;
  }

  private final class Append extends Node {
    private final int digit;
    private long result;

    Append(int digit, Wake wake) {
      super(wake);
      this.digit = digit;
    }

    @Override
    protected void run() {
      result = append(digit);
    }
  }
}
