package dev.lockstep.bench.waiting;

/** Parties meet with no work between rounds. An operation is one party's wait. */
record Meetings(Runnable barrier, int parties) implements Load {
  @Override
  public void saturate(Crew crew) {
    for (int i = 0; i < parties; i++) {
      crew.measure(barrier::run, 0);
    }
  }

  @Override
  public void trickle(Crew crew, Pace pace) {
    crew.serve(
        () -> {
          pace.pause();
          barrier.run();
        });
    crew.measure(barrier::run, pace);
  }
}
