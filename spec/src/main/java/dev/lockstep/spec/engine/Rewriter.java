package dev.lockstep.spec.engine;

import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;

import dev.lockstep.spec.engine.Site.Kind;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Rewrites one shipped class so that whatever threads can share goes through {@link Hooks}. */
final class Rewriter {
  private static final Type HOOKS = Type.getType(Hooks.class);
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Set<String> ACCESS_METHODS =
      Set.copyOf(
          Arrays.stream(VarHandle.AccessMode.values())
              .map(VarHandle.AccessMode::methodName)
              .toList());
  private static final Pattern FORBIDDEN =
      Pattern.compile(
          "java/util/concurrent/(atomic/|locks/(Reentrant|Stamped|AbstractQueued|LockSupport)"
              + "|Concurrent|CopyOnWrite|Linked|Array|Semaphore|CountDown|Phaser|Cyclic).*"
              + "|java/lang/Thread\\.(sleep|join|start)|.*\\.(wait|notify|notifyAll)"
              + "|java/lang/ThreadLocal\\..*|.*/Unsafe\\..*");

  /** The element types of the array stores, IASTORE to SASTORE, as they lie on the stack. */
  private static final List<Type> STORED =
      List.of(Type.getArgumentTypes("(IJFDLjava/lang/Object;III)V"));

  private final ClassNode type;
  private final SourceFile source;
  private final Set<String> played;
  private final boolean atomic;
  private final List<Site> sites = new ArrayList<>();
  private int line;

  Rewriter(ClassNode type, SourceFile source, Set<String> played, boolean atomic) {
    this.type = type;
    this.source = source;
    this.played = played;
    this.atomic = atomic;
  }

  /** Rewrites the class in place, and returns the sites that it hooked. */
  List<Site> rewrite() {
    for (MethodNode method : type.methods) {
      if (method.name.equals("<clinit>")) {
        bracket(method.instructions);
      } else {
        rewrite(method);
      }
    }
    return sites;
  }

  private static void bracket(InsnList initializer) {
    for (AbstractInsnNode instruction : initializer.toArray()) {
      if (instruction.getOpcode() == RETURN) {
        initializer.insertBefore(instruction, initializing(false));
      }
    }
    initializer.insert(initializing(true));
  }

  private static InsnList initializing(boolean begins) {
    return emit(
        out -> {
          out.push(begins);
          hook(out, "void initializing(boolean)");
        });
  }

  private void rewrite(MethodNode method) {
    InsnList code = method.instructions;
    Set<LabelNode> behind = new HashSet<>();
    for (AbstractInsnNode instruction : code.toArray()) {
      int opcode = instruction.getOpcode();
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (instruction instanceof LabelNode label) {
        behind.add(label);
      } else if (instruction instanceof JumpInsnNode jump && behind.contains(jump.label)) {
        code.insertBefore(jump, emit(out -> hook(out, "void loop()")));
      } else if (instruction instanceof MethodInsnNode call) {
        rewriteCall(method, call);
      } else if (instruction instanceof FieldInsnNode field) {
        rewriteField(method, field);
      } else if (opcode >= IALOAD && opcode <= SALOAD) {
        code.insertBefore(instruction, element(false));
      } else if (opcode >= IASTORE && opcode <= SASTORE) {
        code.insertBefore(instruction, under(method, STORED.get(opcode - IASTORE), element(true)));
      } else if (opcode == MONITORENTER) {
        code.insertBefore(instruction, forbid("a monitor"));
      }
    }
    if ((method.access & ACC_SYNCHRONIZED) != 0) {
      code.insert(forbid("a monitor"));
    }
  }

  private void rewriteCall(MethodNode method, MethodInsnNode call) {
    String name = call.owner.substring(call.owner.lastIndexOf('/') + 1) + "." + call.name;
    InsnList code = method.instructions;
    if (call.owner.equals("java/lang/invoke/VarHandle") && ACCESS_METHODS.contains(call.name)) {
      replace(method, call, site(Kind.ACCESS, call.name, dropsResult(call)));
    } else if (played.contains(name)) {
      replace(method, call, site(Kind.PLAYED, name));
    } else if (FORBIDDEN.matcher(call.owner + "." + call.name).matches()
        && !call.name.equals("<init>")) {
      code.insertBefore(call, forbid(name));
    } else if (!atomic && source.stepAt(line) != null) {
      int site = site(Kind.LABELLED_CALL, name);
      code.insertBefore(call, emit(out -> hook(out, site, "void beforeCall(int)")));
      code.insert(call, emit(out -> hook(out, "void afterCall()")));
    }
  }

  private static boolean dropsResult(MethodInsnNode call) {
    int next = call.getNext().getOpcode();
    return call.desc.endsWith(")V") || next == POP || next == POP2;
  }

  /** Turns {@code receiver.call(a, b)} into {@code Hooks.call(new Object[] {receiver, a, b})}. */
  private void replace(MethodNode method, MethodInsnNode call, int site) {
    List<Type> operands = new ArrayList<>(List.of(Type.getArgumentTypes(call.desc)));
    if (call.getOpcode() != INVOKESTATIC) {
      operands.add(0, OBJECT);
    }
    InsnList code = new InsnList();
    for (int i = operands.size() - 1; i >= 0; i--) {
      code.add(new VarInsnNode(operands.get(i).getOpcode(ISTORE), method.maxLocals + 2 * i));
    }
    code.add(
        emit(
            out -> {
              out.push(operands.size());
              out.newArray(OBJECT);
            }));
    for (int i = 0; i < operands.size(); i++) {
      int index = i;
      Type operand = operands.get(i);
      code.add(
          emit(
              out -> {
                out.dup();
                out.push(index);
              }));
      code.add(new VarInsnNode(operand.getOpcode(ILOAD), method.maxLocals + 2 * i));
      code.add(
          emit(
              out -> {
                out.valueOf(operand);
                out.arrayStore(OBJECT);
              }));
    }
    Type result = Type.getReturnType(call.desc);
    code.add(
        emit(
            out -> {
              hook(out, site, "Object call(Object[], int)");
              if (result.getSort() == Type.VOID) {
                out.pop();
              } else {
                out.unbox(result);
              }
            }));
    method.instructions.insertBefore(call, code);
    method.instructions.remove(call);
  }

  private void rewriteField(MethodNode method, FieldInsnNode field) {
    int modifiers = modifiers(field);
    if (Modifier.isFinal(modifiers)) {
      return;
    }
    if (Modifier.isVolatile(modifiers)) {
      method.instructions.insertBefore(field, forbid("the volatile field " + field.name));
      return;
    }
    int opcode = field.getOpcode();
    int site = site(Kind.FIELD, field.name);
    InsnList check =
        emit(
            out -> {
              if (opcode == GETFIELD || opcode == PUTFIELD) {
                out.visitInsn(DUP);
              } else {
                out.push((String) null);
              }
              out.push(opcode != GETFIELD && opcode != GETSTATIC);
              hook(out, site, "void field(Object, boolean, int)");
            });
    method.instructions.insertBefore(
        field, opcode == PUTFIELD ? under(method, Type.getType(field.desc), check) : check);
  }

  private InsnList element(boolean writes) {
    int site = site(Kind.FIELD, "array element");
    return emit(
        out -> {
          out.visitInsn(DUP2);
          out.push(writes);
          hook(out, site, "void element(Object, int, boolean, int)");
        });
  }

  /** Runs some code with the value on top of the stack set aside. */
  private static InsnList under(MethodNode method, Type value, InsnList code) {
    code.insert(new VarInsnNode(value.getOpcode(ISTORE), method.maxLocals));
    code.add(new VarInsnNode(value.getOpcode(ILOAD), method.maxLocals));
    return code;
  }

  private InsnList forbid(String what) {
    int site = site(Kind.FORBIDDEN, what);
    return emit(out -> hook(out, site, "void forbidden(int)"));
  }

  private int site(Kind kind, String name) {
    return site(kind, name, false);
  }

  private int site(Kind kind, String name, boolean dropsResult) {
    Site site =
        new Site(
            kind,
            name,
            type.sourceFile + ":" + line,
            atomic ? null : source.stepAt(line),
            atomic,
            dropsResult);
    sites.add(site);
    return Hooks.register(site);
  }

  private static int modifiers(FieldInsnNode field) {
    try {
      Class<?> owner =
          Class.forName(field.owner.replace('/', '.'), false, Rewriter.class.getClassLoader());
      for (Class<?> c = owner; c != null; c = c.getSuperclass()) {
        for (var declared : c.getDeclaredFields()) {
          if (declared.getName().equals(field.name)) {
            return declared.getModifiers();
          }
        }
      }
      return owner.getField(field.name).getModifiers();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot resolve " + field.owner + "." + field.name, e);
    }
  }

  private static InsnList emit(Consumer<GeneratorAdapter> writer) {
    MethodNode scratch = new MethodNode();
    writer.accept(new GeneratorAdapter(scratch, 0, "scratch", "()V"));
    return scratch.instructions;
  }

  private static void hook(GeneratorAdapter out, int site, String signature) {
    out.push(site);
    hook(out, signature);
  }

  private static void hook(GeneratorAdapter out, String signature) {
    out.invokeStatic(HOOKS, Method.getMethod(signature));
  }
}
