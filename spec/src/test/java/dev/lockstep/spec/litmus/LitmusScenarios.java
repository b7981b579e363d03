package dev.lockstep.spec.litmus;

import dev.lockstep.spec.explore.Scenarios;
import dev.lockstep.spec.litmus.Program.Op;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;

/** Runs a {@link Program} through real VarHandle calls. */
public final class LitmusScenarios extends Scenarios {
  private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(int[].class);

  private final int[] cells = new int[3];

  public void run(String text) {
    List<StringBuilder> read = new ArrayList<>();
    for (List<Op> ops : Program.parse(text).threads()) {
      StringBuilder own = new StringBuilder();
      read.add(own);
      thread("t" + read.size(), () -> ops.forEach(op -> perform(op, own)));
    }
    atEnd(() -> saw(String.join("", read) + "/" + cells[0] + cells[1] + cells[2]));
  }

  private void perform(Op op, StringBuilder read) {
    int at = op.place();
    int value = op.value();
    switch (op.kind() + op.mode()) {
      case "Wna" -> cells[at] = value;
      case "Wrlx" -> CELL.setOpaque(cells, at, value);
      case "Wrel" -> CELL.setRelease(cells, at, value);
      case "Wsc" -> CELL.setVolatile(cells, at, value);
      case "Rna" -> read.append(cells[at]);
      case "Rrlx" -> read.append((int) CELL.getOpaque(cells, at));
      case "Racq" -> read.append((int) CELL.getAcquire(cells, at));
      case "Rsc" -> read.append((int) CELL.getVolatile(cells, at));
      case "Uacq" -> read.append((int) CELL.getAndSetAcquire(cells, at, value));
      case "Urel" -> read.append((int) CELL.getAndSetRelease(cells, at, value));
      case "Usc" -> read.append((int) CELL.getAndSet(cells, at, value));
      case "Cacq" -> read.append((int) CELL.compareAndExchangeAcquire(cells, at, 0, value));
      case "Crel" -> read.append((int) CELL.compareAndExchangeRelease(cells, at, 0, value));
      case "Csc" -> read.append((int) CELL.compareAndExchange(cells, at, 0, value));
      case "Facq" -> VarHandle.acquireFence();
      case "Frel" -> VarHandle.releaseFence();
      case "Fsc" -> VarHandle.fullFence();
      case "Bsc" -> membarrier();
      default -> throw new IllegalArgumentException(op.toString());
    }
  }
}
