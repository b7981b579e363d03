package dev.lockstep.bench.lease;

/** A thread that keeps another CPU busy, so that a membarrier has somebody to interrupt. */
final class Neighbour {
  private final Thread thread;

  /** Starts to run the round over and over. */
  Neighbour(Runnable round) {
    thread =
        new Thread(
            () -> {
              while (!Thread.interrupted()) {
                round.run();
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  void stop() throws InterruptedException {
    thread.interrupt();
    thread.join();
  }
}
