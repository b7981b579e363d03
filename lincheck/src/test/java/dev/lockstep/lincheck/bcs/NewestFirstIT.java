package dev.lockstep.lincheck.bcs;

/** Wrong: a stack whose batches run newest first, so one thread's two tasks swap. */
public class NewestFirstIT extends WrongSection {
  @Override
  void enqueue(Task task) {
    Task below;
    do {
      below = tail.get();
      task.next.set(below);
    } while (!tail.compareAndSet(below, task));
    if (below == null) {
      drain();
    }
  }

  private void drain() {
    Task handled = null;
    do {
      Task newest = tail.get();
      for (Task task = newest; task != handled; task = task.next.get()) {
        task.body.run();
      }
      handled = newest;
    } while (!tail.compareAndSet(handled, null));
  }
}
