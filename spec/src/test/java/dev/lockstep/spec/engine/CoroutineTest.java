package dev.lockstep.spec.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CoroutineTest {
  @Test
  void theThreadFallbackRunsInTurnsAndUnwinds() {
    List<String> log = new ArrayList<>();
    Coroutine[] self = new Coroutine[1];
    self[0] =
        new ThreadCoroutine(
            () -> {
              try {
                log.add("first");
                self[0].suspend();
                log.add("second");
                self[0].suspend();
                log.add("never");
              } finally {
                log.add("unwound");
              }
            });
    self[0].resume();
    log.add("between");
    self[0].resume();
    self[0].abandon();
    assertEquals(List.of("first", "between", "second", "unwound"), log);
  }
}
