package dev.lockstep.spec.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Which lines of the shipped sources have run in this JVM with no fault planted, and for whom. */
public final class Lines {
  /** A driver. */
  public enum Checker {
    REPLAY,
    EXPLORER
  }

  private record Line(Checker checker, Path file, int number) {}

  private static final Map<Line, Integer> IDS = new HashMap<>();

  /** Written without a lock. It is read once the checks have been waited for. */
  private static final boolean[] RAN = new boolean[1 << 17];

  private Lines() {}

  static synchronized int register(Checker checker, Path file, int number) {
    return IDS.computeIfAbsent(new Line(checker, file, number), unused -> IDS.size());
  }

  /** Called by the rewritten classes as they start a line. */
  public static void reach(int id) {
    if (!RAN[id] && Hooks.driver().isFaithful()) {
      RAN[id] = true;
    }
  }

  public static synchronized boolean ran(Checker checker, Path file, int number) {
    Integer id = IDS.get(new Line(checker, file, number));
    return id != null && RAN[id];
  }

  /** Returns the lines that have code, in a top-level class and the classes nested in it. */
  public static SortedSet<Integer> of(String className) {
    SortedSet<Integer> lines = new TreeSet<>();
    for (ClassNode type : ClassFiles.nest(className)) {
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof LineNumberNode number) {
            lines.add(number.line);
          }
        }
      }
    }
    return lines;
  }

  /** Makes a class report each line that it starts. */
  static void count(ClassNode type, Checker checker, Path file) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof LineNumberNode number) {
          InsnList report = new InsnList();
          report.add(new LdcInsnNode(register(checker, file, number.line)));
          report.add(
              new MethodInsnNode(
                  Opcodes.INVOKESTATIC, Type.getInternalName(Lines.class), "reach", "(I)V"));
          method.instructions.insert(lastOfPreamble(number), report);
        }
      }
    }
  }

  /** Frames name a NEW by its label, so nothing may come between the two. */
  private static AbstractInsnNode lastOfPreamble(LineNumberNode number) {
    AbstractInsnNode first = number;
    while (first.getOpcode() < 0) {
      first = first.getNext();
    }
    return first.getOpcode() == Opcodes.NEW ? first : first.getPrevious();
  }
}
