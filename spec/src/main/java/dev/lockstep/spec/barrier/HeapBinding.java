package dev.lockstep.spec.barrier;

import dev.lockstep.barrier.SpinBarrier;
import dev.lockstep.spec.engine.Fields;
import java.nio.IntBuffer;

/** Replays a barrier on the heap. */
public final class HeapBinding extends BarrierBinding {
  @Override
  Placed create(int parties) {
    SpinBarrier barrier = new SpinBarrier(parties);
    Object word = Fields.get(Fields.get(barrier, "rounds"), "word");
    int[] padded = (int[]) Fields.get(word, "padded");
    IntBuffer view = IntBuffer.wrap(padded).slice((int) Fields.get(word, "MIDDLE"), 1);
    return new Placed(barrier, barrier, view);
  }
}
