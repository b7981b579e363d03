package dev.lockstep.lincheck.bcs;

/** Wrong: the queue is empty while the last task runs, so a second consumer starts. */
public class PopBeforeHandlingIT extends WrongSection {
  @Override
  void consume(Task task) {
    while (task != null) {
      Task next = unlink(task);
      task.body.run();
      task = next;
    }
  }
}
