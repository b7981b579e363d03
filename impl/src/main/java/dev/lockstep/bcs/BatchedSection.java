package dev.lockstep.bcs;

import dev.lockstep.internal.Uncaught;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A critical section that runs tasks one at a time, in the order of submission, on its callers'
 * threads. The caller who finds it idle becomes the <em>consumer</em>: it runs its own task, and
 * then those that others submit meanwhile. So no task waits for the scheduler to wake a thread.
 *
 * <pre>{@code
 * BatchedSection section = BatchedSection.waitFree();
 * List<String> log = new ArrayList<>(); // guarded by section
 *
 * section.execute(() -> log.add("may run after execute has returned"));
 * int size = section.call(log::size); // 1: runs after the task above
 * }</pre>
 *
 * <h2>Order and visibility</h2>
 *
 * <p>If one submission returns before another starts, its task runs first. What a thread did before
 * a submission happens-before the task. Each task happens-before the next one, and before the
 * return of a caller who waits for it.
 *
 * <p>A task can run on any submitter's thread, so it should not block, nor rely on thread-local
 * state or on locks that its submitter holds. It may call {@link #execute} and {@link #submit} on
 * its own section, to any depth. It may not wait for its own section. Sections that wait for each
 * other in a cycle deadlock, as locks do. A task that submits to another section may become its
 * consumer, and then that section's tasks cannot wait for this one either.
 *
 * <p>Sections may forward to each other with {@code execute} and {@code submit} to any depth. A
 * thread that is inside 64 of them queues the next task as usual, but runs it only when its stack
 * has unwound. Should it block or stay busy instead, a short-lived thread runs the task for it.
 *
 * <h2>Interrupts</h2>
 *
 * <p>Every task starts with the interrupt status clear, whichever thread runs it. That thread gets
 * its own status back afterwards. An interrupt that comes during a task, and that the task leaves
 * set, is dropped if the task is a {@link java.util.concurrent.Future} that has been cancelled. Any
 * other stays with the thread, since it may be a request to stop, and no later task sees it. So
 * submit a {@code FutureTask} as it is, not inside a wrapper that is no {@code Future}. Waits
 * cannot be interrupted, and they keep the thread's interrupt status.
 *
 * <h2>How long the consumer stays</h2>
 *
 * <p>Once a consumer has run its {@linkplain Builder#budget budget} of tasks, it looks at each next
 * task. If a caller waits for that task, the caller becomes the consumer. Otherwise, if there is an
 * {@linkplain Builder#executor executor}, the role goes to any caller who waits, or else to the
 * executor. <b>With no executor, the consumer carries on</b>, because nobody else would run the
 * task: it stays until the queue is empty or it reaches a task with a waiting caller. Give a
 * section an executor if {@code execute} or {@code submit} can keep it busy without end. The budget
 * is for one turn: a waiting caller can be given further turns until its own task has run.
 *
 * <h2>Progress</h2>
 *
 * <p>In the wait-free forms, <em>enqueueing</em> is wait-free: at most four atomic instructions,
 * with no retry. So is the consumer's move from one task to the next. In the lock-free form,
 * enqueueing retries only when another thread has made progress. Nothing more is promised: a
 * submitter may become the consumer and run others' tasks; a stalled consumer delays every task;
 * and in the wait-free forms a submitter that stalls halfway through enqueueing delays the tasks
 * behind its own, and the task or the wake just before it. On a section with an executor, a caller
 * who is going to wait first says so, with a compare-and-set that may retry.
 */
public abstract sealed class BatchedSection implements Executor permits AbstractBcs {
  BatchedSection() {}

  /**
   * Creates a section with wait-free enqueueing. This is the usual choice.
   *
   * @return an idle section with the default settings
   */
  public static BatchedSection waitFree() {
    return builder().waitFree();
  }

  /**
   * Creates a section with wait-free enqueueing that also takes {@link Wake#EARLY} nodes. It pays
   * one more compare-and-set each time that its queue runs empty.
   *
   * @return an idle section with the default settings
   */
  public static BatchedSection waitFreeRecycling() {
    return builder().waitFreeRecycling();
  }

  /**
   * Creates a section on a lock-free stack. A stalled submitter delays nobody, but enqueueing may
   * retry. It takes {@link Wake#EARLY} nodes.
   *
   * @return an idle section with the default settings
   */
  public static BatchedSection lockFree() {
    return builder().lockFree();
  }

  /**
   * Starts to configure a section.
   *
   * @return a builder with the default settings
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Submits a task without waiting for it. What it throws goes to the {@linkplain
   * Builder#errorHandler error handler}.
   */
  @Override
  public abstract void execute(Runnable task);

  /**
   * Submits a task and waits until it has run. What it throws is thrown here, unwrapped.
   *
   * @param task the critical section
   * @throws IllegalStateException if called from a task of this section
   */
  public abstract void run(Runnable task);

  /**
   * Submits a task and waits for its result. What it throws is thrown here, unwrapped.
   *
   * @param <T> the type of the result
   * @param task the critical section
   * @return what the task returned, which may be null
   * @throws IllegalStateException if called from a task of this section
   */
  public abstract <T extends @Nullable Object> T call(Supplier<T> task);

  /**
   * As {@link #execute}, with no allocation. {@link Node#isFree} tells when the node can be used
   * again.
   *
   * @param node a free node
   * @throws IllegalStateException if the node is not free; its earlier submission is unharmed
   * @throws IllegalArgumentException if the node is {@link Wake#EARLY} and the section is {@link
   *     #waitFree()}
   */
  public abstract void submit(Node node);

  /**
   * As {@link #run}, with no allocation. The node is free again when this returns, or throws what
   * the task threw.
   *
   * @param node a free node
   * @throws IllegalStateException if the node is not free, or if called from a task of this section
   * @throws IllegalArgumentException if the node is {@link Wake#EARLY}
   */
  public abstract void submitAndWait(Node node);

  /** The settings of a section. Not thread-safe. One builder can make many sections. */
  public static final class Builder {
    int budget = 256;
    @Nullable Executor executor;
    Consumer<? super Throwable> errorHandler = Uncaught::report;

    private Builder() {}

    /**
     * Sets how many tasks a consumer runs before it delivers deferred wakes and tries to pass its
     * role on. The default is 256.
     *
     * @param tasks at least 1
     * @return this builder
     */
    public Builder budget(int tasks) {
      if (tasks < 1) {
        throw new IllegalArgumentException("budget must be at least 1 task, not " + tasks);
      }
      budget = tasks;
      return this;
    }

    /**
     * Sets who takes over from a consumer that has spent its budget when no caller waits. A caller
     * who starts to wait before the job has run takes over instead, so the executor's own threads
     * may use the section. If the executor throws, or runs the job on the calling thread, the
     * consumer runs one more task and asks again. An executor that accepts a job must run it: a
     * dropped job leaves the section stopped until a caller waits for it. Its {@code execute} must
     * not wait for this section. Each job is a small allocation, even if all tasks are {@link
     * Node}s.
     *
     * @param executor where to continue; there is none by default
     * @return this builder
     */
    public Builder executor(Executor executor) {
      this.executor = Objects.requireNonNull(executor, "executor");
      return this;
    }

    /**
     * Sets who hears of a throwable from a task that nobody waits for. The handler runs inside the
     * section. If it throws in turn, that goes to the default handler, which is the consumer
     * thread's {@link Thread.UncaughtExceptionHandler}. Later tasks run in every case.
     *
     * @param handler takes the task's throwable
     * @return this builder
     */
    public Builder errorHandler(Consumer<? super Throwable> handler) {
      errorHandler = Objects.requireNonNull(handler, "handler");
      return this;
    }

    /**
     * Creates a section as {@link BatchedSection#waitFree()} does.
     *
     * @return an idle section with these settings
     */
    public BatchedSection waitFree() {
      return new WaitFreeBcs(this);
    }

    /**
     * Creates a section as {@link BatchedSection#waitFreeRecycling()} does.
     *
     * @return an idle section with these settings
     */
    public BatchedSection waitFreeRecycling() {
      return new StubBcs(this);
    }

    /**
     * Creates a section as {@link BatchedSection#lockFree()} does.
     *
     * @return an idle section with these settings
     */
    public BatchedSection lockFree() {
      return new LockFreeBcs(this, null);
    }

    /**
     * Creates a value that a lock-free section guards.
     *
     * @param <V> the type of the value, which should be immutable
     * @param initial the first value; neither null nor a {@link Node}
     * @return the value, on a section with these settings
     */
    public <V> BatchedValue<V> value(V initial) {
      return new BatchedValue<>(this, initial);
    }
  }
}
