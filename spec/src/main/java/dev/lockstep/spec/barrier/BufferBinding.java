package dev.lockstep.spec.barrier;

import dev.lockstep.barrier.SpinBarrier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Replays a barrier in a buffer, and reads its word as another process would. */
public final class BufferBinding extends BarrierBinding {
  private static final int OFFSET = 4;

  @Override
  Placed create(int parties) {
    ByteBuffer buffer = ByteBuffer.allocateDirect(OFFSET + Integer.BYTES);
    return new Placed(
        SpinBarrier.inBuffer(buffer, OFFSET, parties),
        SpinBarrier.inBuffer(buffer, OFFSET, parties),
        buffer.slice(OFFSET, Integer.BYTES).order(ByteOrder.nativeOrder()).asIntBuffer());
  }
}
