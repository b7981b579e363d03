package dev.lockstep.spec.litmus;

import java.util.Arrays;
import java.util.List;

/**
 * A litmus test as text: threads apart by "|", and in each, operations such as {@code Wx1.rel}.
 *
 * <p>W stores a digit, R loads, U swaps a digit in, C does so if it finds 0, F is a fence and B a
 * membarrier. The modes are na, rlx, acq, rel and sc. An outcome is the digits that the loads and
 * updates read, thread by thread, and then "/" and the last values of x, y and z.
 */
public record Program(List<List<Op>> threads) {
  /** One operation. A fence has no place and no value. */
  public record Op(char kind, int place, int value, String mode) {
    boolean reads() {
      return "RUC".indexOf(kind) >= 0;
    }
  }

  static Program parse(String text) {
    return new Program(
        Arrays.stream(text.split("\\|"))
            .map(thread -> Arrays.stream(thread.strip().split(" +")).map(Program::op).toList())
            .toList());
  }

  private static Op op(String word) {
    int dot = word.indexOf('.');
    return new Op(
        word.charAt(0),
        dot > 1 ? word.charAt(1) - 'x' : -1,
        dot > 2 ? word.charAt(2) - '0' : 0,
        word.substring(dot + 1));
  }
}
