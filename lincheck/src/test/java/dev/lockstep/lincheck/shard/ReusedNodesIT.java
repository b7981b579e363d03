package dev.lockstep.lincheck.shard;

import static dev.lockstep.lincheck.Scenario.op;
import static dev.lockstep.lincheck.Scenario.parallel;
import static dev.lockstep.lincheck.Scenario.thread;

import dev.lockstep.lincheck.Failure;
import dev.lockstep.lincheck.ModelCheck;
import dev.lockstep.lincheck.Plan;
import java.util.concurrent.atomic.AtomicReference;

/** Wrong: each object keeps its node, so a late pop can put back an object that is on loan. */
public class ReusedNodesIT extends ModelCheck {
  private static final class Node {
    final Counter counter = new Counter();
    Node next;
  }

  private final AtomicReference<Node> top = new AtomicReference<>();

  public ReusedNodesIT() {
    push(new Node());
    push(new Node());
  }

  /** Keeps the second object, and leaves its counter in use. */
  public boolean useTwo() {
    Node first = pop();
    Node second = pop();
    boolean alone = first.counter.countOne() && second.counter.countOne();
    second.counter.retire();
    push(first);
    return alone;
  }

  private Node pop() {
    while (true) {
      Node node = top.get();
      if (node == null) {
        return new Node();
      }
      if (top.compareAndSet(node, node.next)) {
        return node;
      }
    }
  }

  private void push(Node node) {
    do {
      node.next = top.get();
    } while (!top.compareAndSet(node.next, node));
  }

  @Override
  protected Plan plan() {
    return Plan.against(Tally.class)
        .scenario(parallel(thread(op("useTwo")), thread(op("useTwo"))))
        .neverParks()
        .mustFail(Failure.NOT_LINEARIZABLE);
  }
}
