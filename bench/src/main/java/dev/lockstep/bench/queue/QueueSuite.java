package dev.lockstep.bench.queue;

import static dev.lockstep.bench.Metric.BYTES;
import static dev.lockstep.bench.Metric.THROUGHPUT;
import static dev.lockstep.bench.Metric.TIME;

import dev.lockstep.bench.Comparison;
import dev.lockstep.bench.Suite;
import java.util.List;

/** The speed targets of the many-writer queues. The thread counts are those of the writers. */
public final class QueueSuite implements Suite {
  @Override
  public List<Comparison> comparisons() {
    return List.of(
        Comparison.of(Bounded.class, THROUGHPUT, "mwsr")
            .param("capacity", 64, 1024)
            .threads(1, 2, 4)
            .against("array", 1.5)
            .against("linked", 1.5)
            .against("jctools")
            .against("disruptor"),
        Comparison.of(Bounded.class, THROUGHPUT, "mwsrYielding")
            .param("capacity", 64)
            .threads(4)
            .against("jctools"),
        Comparison.of(PingPong.class, THROUGHPUT, "mwsr")
            .threads(1, 2, 4)
            .against("array", 1.5)
            .against("linked", 1.5),
        Comparison.of(PingPong.class, TIME, "mwsr").against("jctools").against("disruptor"),
        Comparison.of(Alone.class, TIME, "mwsr").against("jctools"),
        Comparison.of(Alone.class, BYTES, "mwsr").target(0),
        Comparison.of(Unbounded.class, THROUGHPUT, "mpsc")
            .threads(1, 2, 4)
            .against("concurrent", 1.5)
            .against("jctoolsLinked", 0.9),
        Comparison.of(PingPong.class, TIME, "mpsc").against("concurrent").against("jctoolsLinked"));
  }
}
