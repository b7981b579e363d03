package dev.lockstep.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.lang.invoke.VarHandle.AccessMode;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Rules for the shipped classes of the package that the subclass is in. */
public abstract class BytecodeRules {
  private static final int METHOD_REF = 10;
  private static final Set<String> ACCESSES =
      Arrays.stream(AccessMode.values()).map(AccessMode::methodName).collect(Collectors.toSet());

  private record Call(String type, String method, MethodInsnNode callee) {
    boolean isAccess() {
      return callee.owner.equals("java/lang/invoke/VarHandle") && ACCESSES.contains(callee.name);
    }

    String signature() {
      return type + ": " + callee.name + callee.desc;
    }

    @Override
    public String toString() {
      return type + "." + method + " calls " + callee.name + callee.desc;
    }
  }

  /** Returns the simple names of the classes that may spin without a budget. */
  protected Set<String> spinners() {
    return Set.of();
  }

  /** HotSpot runs these as compare-and-set loops, so none of them is wait-free. */
  @Test
  void noUpdateHidesARetryLoop() throws Exception {
    assertNone(
        call ->
            call.isAccess()
                && call.callee.name.matches("getAnd(Bitwise.*|(Add|Set)(Acquire|Release))"));
  }

  /**
   * The first run of an access allocates, to link it. HotSpot links once for each method name and
   * descriptor in a class, so the class initializer must run one of each on a scratch object.
   */
  @Test
  void theClassInitializerLinksEveryAccess() throws Exception {
    Set<String> linked =
        calls().stream()
            .filter(call -> call.method.equals("<clinit>"))
            .map(Call::signature)
            .collect(Collectors.toSet());
    assertNone(call -> call.isAccess() && !linked.contains(call.signature()));
  }

  /**
   * What HotSpot links is an entry of the constant pool. For two casts that differ only before
   * erasure, such as {@code (E)} and {@code (Object)}, javac writes two equal entries, and the
   * class initializer links only one.
   */
  @Test
  void noAccessHasTwoConstants() throws Exception {
    List<String> doubled = new ArrayList<>();
    for (ClassReader type : classes()) {
      char[] buffer = new char[type.getMaxStringLength()];
      Set<String> seen = new HashSet<>();
      for (int i = 1; i < type.getItemCount(); i++) {
        int entry = type.getItem(i);
        if (entry > 0
            && type.readByte(entry - 1) == METHOD_REF
            && type.readClass(entry, buffer).equals("java/lang/invoke/VarHandle")) {
          int pair = type.getItem(type.readUnsignedShort(entry + 2));
          String access = type.readUTF8(pair, buffer) + type.readUTF8(pair + 2, buffer);
          if (!seen.add(access)) {
            doubled.add(type.getClassName() + ": " + access);
          }
        }
      }
    }
    assertEquals("", String.join("\n", doubled));
  }

  @Test
  void everyWaitGoesThroughThePolicy() throws Exception {
    assertNone(
        call -> {
          String callee = call.callee.owner + "." + call.callee.name;
          return callee.matches(".*/(Thread\\.(yield|sleep)|LockSupport\\.(un)?park.*|Object.wait)")
              || (callee.endsWith("/Thread.onSpinWait") && !spinners().contains(call.type));
        });
  }

  private void assertNone(Predicate<Call> breach) throws Exception {
    assertEquals(
        "", calls().stream().filter(breach).map(Call::toString).collect(Collectors.joining("\n")));
  }

  private List<Call> calls() throws IOException, URISyntaxException {
    List<Call> calls = new ArrayList<>();
    for (ClassReader reader : classes()) {
      ClassNode type = new ClassNode();
      reader.accept(type, 0);
      String name = type.name.substring(type.name.lastIndexOf('/') + 1);
      for (MethodNode method : type.methods) {
        for (AbstractInsnNode instruction : method.instructions) {
          if (instruction instanceof MethodInsnNode callee) {
            calls.add(new Call(name, method.name, callee));
          }
        }
      }
    }
    return calls;
  }

  private List<ClassReader> classes() throws IOException, URISyntaxException {
    Class<?> shipped = dev.lockstep.internal.Handles.class;
    Path root = Path.of(shipped.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<ClassReader> classes = new ArrayList<>();
    try (Stream<Path> files =
        Files.list(root.resolve(getClass().getPackageName().replace('.', '/')))) {
      for (Path file : files.sorted().toList()) {
        classes.add(new ClassReader(Files.readAllBytes(file)));
      }
    }
    assertFalse(classes.isEmpty(), "found no shipped code");
    return classes;
  }
}
