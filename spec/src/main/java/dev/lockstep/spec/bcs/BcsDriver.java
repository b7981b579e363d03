package dev.lockstep.spec.bcs;

import dev.lockstep.bcs.BatchedSection;
import dev.lockstep.bcs.Node;
import dev.lockstep.bcs.Wake;
import dev.lockstep.spec.engine.Cell;
import dev.lockstep.spec.engine.Clock;
import dev.lockstep.spec.replay.Binding;
import dev.lockstep.spec.replay.Step;
import dev.lockstep.spec.tlc.Values;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** The world around a section, as the specs have it: callers, their tasks, and the executor. */
@Binding.Plays({
  "Nesting.depth",
  "Nesting.note",
  "Runner.getExclusiveOwnerThread",
  "Runner.setExclusiveOwnerThread"
})
abstract class BcsDriver extends Binding {
  static final String NULL = "null";

  final Map<Object, Node> nodes = new HashMap<>();
  final Map<Object, Object> results = new HashMap<>();
  final Queue<Job> jobs = new ArrayDeque<>();

  /** The call that each thread is in. */
  final Map<Object, Task> current = new HashMap<>();

  /** The section's owner field, which is the JDK's and so is not rewritten. */
  @Nullable Object runner;

  private final Map<Object, OwnNode> ownNodes = new HashMap<>();
  private final Set<Object> calling = new HashSet<>();
  private final Cell<Integer> guarded = new Cell<>("guarded", 0);

  record Job(Runnable work, Clock submitted) {}

  abstract BatchedSection section();

  BatchedSection.Builder settings(boolean withExecutor) {
    BatchedSection.Builder settings = BatchedSection.builder().budget((int) constant("Budget"));
    settings.errorHandler(thrown -> check(false, "a task threw " + thrown));
    return withExecutor ? settings.executor(this::schedule) : settings;
  }

  void startThreads(List<Object> threads) {
    calling.addAll(threads);
    threads.forEach(thread -> thread(thread, this::makeCalls));
  }

  private void makeCalls() {
    for (Step step = step("Call"); !step.nextLabel().equals("Done"); step = step("Call")) {
      if (step.nextLabel().equals("Dispatch")) {
        serve();
        break;
      }
      call(step.after("request"));
    }
    calling.remove(self().id());
  }

  private void call(Object request) {
    Object thread = self().id();
    Task task = new Task(Values.apply(request, "node"));
    Task outer = current.put(thread, task);
    try {
      perform((String) Values.apply(request, "op"), task);
    } catch (IllegalStateException refusal) {
      results.put(thread, "refused");
    }
    current.compute(thread, (unused, done) -> outer);
  }

  void perform(String operation, Task task) {
    switch (operation) {
      case "execute" -> section().execute(task);
      case "run" -> {
        // The spec has one operation for both, so the threads share them out.
        if ((int) self().id() % 2 == 0) {
          section().run(task);
        } else {
          check(section().call(task::runAndReturn) == task, "call gave another task's result");
        }
        task.readReply();
      }
      case "submit" -> section().submit(ownNode(task.name));
      case "submitAndWait" -> {
        section().submitAndWait(ownNode(task.name));
        task.readReply();
      }
      case "isFree" -> results.put(self().id(), String.valueOf(ownNode(task.name).ask()));
      default -> throw new IllegalArgumentException("unknown operation " + operation);
    }
  }

  @Override
  protected final @Nullable Object play(String method, List<@Nullable Object> operands) {
    if (method.equals("Runner.setExclusiveOwnerThread")) {
      runner = operands.get(1);
    }
    // The specs have one section, so no thread is nested.
    return method.equals("Nesting.depth") ? Integer.valueOf(0) : runner;
  }

  /** What each task does to the section's own state. */
  void update() {}

  @Override
  protected void before(Step step) {
    switch (step.label()) {
      case "Call", "Exit" -> results.remove(step.process());
      case "Claim" -> {
        Task task = Objects.requireNonNull(current.get(step.process()));
        if (ownNodes.containsKey(task.name) && !step.after("result").equals("refused")) {
          ownNode(task.name).submissions.add(task);
        }
      }
      case "Spurious" -> wakeSpuriously(step);
      default -> {}
    }
  }

  /** One submission. Its cells make a race of each ordering that the Javadoc promises. */
  final class Task implements Runnable {
    final Object name;
    private final Cell<Boolean> argument = new Cell<>("argument", false);
    private final Cell<Boolean> reply = new Cell<>("reply", false);

    Task(Object name) {
      this.name = name;
      argument.set(true);
    }

    @Override
    public void run() {
      Step enter = currentStep();
      Object due = enter.before("node");
      check(
          name.equals(due.equals("stub") ? Values.apply(enter.before("request"), "node") : due),
          "task " + name + " ran in place of " + due);
      check(argument.get() && !reply.get(), "task " + name + " ran twice");
      guarded.set(guarded.get() + 1);
      update();
      if (!enter.nextLabel().equals("Exit")) {
        call(enter.after("request"));
      }
      reply.set(true);
    }

    Task runAndReturn() {
      run();
      return this;
    }

    void readReply() {
      check(reply.get(), "task " + name + " has not run");
    }
  }

  private OwnNode ownNode(Object name) {
    return ownNodes.computeIfAbsent(name, unused -> new OwnNode(name));
  }

  private Wake wakeOf(Object name) {
    if (members("Early").contains(name)) {
      return Wake.EARLY;
    }
    return members("Deferred").contains(name) ? Wake.DEFERRED : Wake.IMMEDIATE;
  }

  private final class OwnNode extends Node {
    final Queue<Task> submissions = new ArrayDeque<>();
    private final boolean early;
    private @Nullable Task last;

    OwnNode(Object name) {
      super(wakeOf(name));
      early = wakeOf(name) == Wake.EARLY;
      nodes.put(name, this);
    }

    @Override
    protected void run() {
      last = submissions.remove();
      last.run();
    }

    boolean ask() {
      boolean free = isFree();
      if (free && last != null && !early) {
        last.readReply();
      }
      return free;
    }
  }

  private void schedule(Runnable work) {
    Step step = step("Execute");
    if ((int) step.to().get("jobs") > jobs.size()) {
      jobs.add(new Job(work, self().knowledge().release()));
    }
    if (step.nextLabel().equals("Retract")) {
      throw new RejectedExecutionException();
    }
  }

  private void serve() {
    while (true) {
      calling.remove(self().id());
      step("Dispatch", () -> !jobs.isEmpty() || calling.isEmpty());
      Job job = jobs.poll();
      if (job == null) {
        return;
      }
      calling.add(self().id());
      self().knowledge().acquire(job.submitted);
      job.work.run();
    }
  }
}
