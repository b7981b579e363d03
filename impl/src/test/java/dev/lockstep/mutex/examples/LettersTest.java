package dev.lockstep.mutex.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.lockstep.mutex.HandoffMutex;
import dev.lockstep.testing.Await;
import dev.lockstep.testing.Crew;
import org.junit.jupiter.api.Test;

/** The article's demonstration: four threads take turns to print their letter three times. */
@SuppressWarnings("LockNotBeforeTry") // a test decides when to unlock
class LettersTest {
  private static final String LETTERS = "abcd";
  private static final int ROUNDS = 25;

  private final HandoffMutex mutex = new HandoffMutex();
  private final StringBuilder screen = new StringBuilder();

  private void print(char letter, Runnable work) {
    for (int round = 0; round < ROUNDS; round++) {
      mutex.lock();
      try {
        for (int i = 0; i < 3; i++) {
          screen.append(letter);
        }
        work.run();
      } finally {
        mutex.unlock();
      }
    }
  }

  @Test
  void lettersAreNeverInterleaved() {
    Crew.run(LETTERS.length(), index -> print(LETTERS.charAt(index), () -> {}));
    assertEquals(3 * ROUNDS * LETTERS.length(), screen.length());
    assertEquals("", screen.toString().replaceAll("(.)\\1\\1", ""));
  }

  /** No mutex can serve a thread that has not asked, so each section lasts until the others do. */
  @Test
  void threadsThatKeepAskingTakeStrictTurns() {
    try (Crew crew = new Crew()) {
      mutex.lock();
      for (int i = 0; i < LETTERS.length(); i++) {
        char letter = LETTERS.charAt(i);
        crew.startAndAwaitParked(() -> print(letter, this::awaitTheOthers));
      }
      mutex.unlock();
    }
    assertEquals("aaabbbcccddd".repeat(ROUNDS), screen.toString());
  }

  private void awaitTheOthers() {
    int turnsLeft = ROUNDS * LETTERS.length() - screen.length() / 3;
    int others = Math.min(LETTERS.length() - 1, turnsLeft);
    Await.until("the others have queued", () -> mutex.getQueueLength() == others);
  }
}
