package dev.lockstep.lincheck.bcs;

/** Wrong: a link that lands between the load and the store is overwritten, and its task lost. */
public class SplitHandOffIT extends WrongSection {
  @Override
  Task handOff(Task task) {
    Task next = task.next.get();
    task.next.set(sentinel);
    return next;
  }
}
