package dev.lockstep.spec.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the field names that a class passes to {@link Fields}, directly or through methods and
 * lambdas of its package, and checks that they exist. Where the holder is only an {@code Object},
 * any class of the primitive will do.
 */
public final class FieldNames {
  private static final String FIELDS = Type.getInternalName(Fields.class);
  private static final String OBJECT = "java/lang/Object";

  /** Stands on the operand stack for a string constant. */
  private record Literal(String text) {}

  /** Stands on the operand stack for a local variable. */
  private record Local(int slot) {}

  private record Named(String holder, String field, String where) {}

  private final String folder;
  private final Map<String, ClassNode> clients = new LinkedHashMap<>();

  /** The parameters that end up as a field's name, as method name, descriptor and slot. */
  private final Set<String> sinks = new HashSet<>();

  private final Set<Named> named = new HashSet<>();

  private FieldNames(Class<?> client) {
    folder = client.getPackageName().replace('.', '/') + "/";
    include(Type.getInternalName(client));
    for (int known = -1; known != sinks.size() + clients.size(); ) {
      known = sinks.size() + clients.size();
      for (ClassNode type : List.copyOf(clients.values())) {
        type.methods.forEach(method -> method.accept(new Scanner(type, method)));
      }
    }
  }

  /** Throws {@link IllegalArgumentException} if a class names a field that is not there. */
  public static void check(Class<?> client, Path sourceRoot) {
    FieldNames names = new FieldNames(client);
    List<ClassNode> holders = names.holders(sourceRoot, client.getPackageName());
    String missing =
        names.named.stream()
            .filter(name -> !exists(name, holders))
            .map(name -> "\"" + name.field + "\" at " + name.where)
            .sorted()
            .collect(Collectors.joining(", "));
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          client.getSimpleName() + " names a field that does not exist: " + missing);
    }
  }

  private void include(String name) {
    if (name.startsWith(folder) && !clients.containsKey(name)) {
      ClassFiles.nest(name).forEach(type -> clients.putIfAbsent(type.name, type));
      include(Objects.requireNonNull(clients.get(name)).superName);
    }
  }

  /** Returns the clients, the primitive's classes, and those of the packages that these hold. */
  private List<ClassNode> holders(Path sourceRoot, String packageName) {
    List<ClassNode> holders = new ArrayList<>(clients.values());
    Set<String> packages = new HashSet<>();
    Consumer<String> add =
        name -> {
          if (packages.add(name)) {
            ClassFiles.in(sourceRoot, name).forEach(type -> holders.addAll(ClassFiles.nest(type)));
          }
        };
    add.accept(packageName.replace(".spec.", "."));
    for (int i = 0; i < holders.size(); i++) {
      holders.get(i).fields.stream()
          .filter(field -> field.desc.contains("Ldev/lockstep/"))
          .map(field -> field.desc.replaceAll("^\\[*L|/[^/]*$", "").replace('/', '.'))
          .filter(name -> !name.equals(packageName))
          .forEach(add);
    }
    return holders;
  }

  private static boolean exists(Named name, List<ClassNode> holders) {
    boolean typed = holders.stream().anyMatch(type -> type.name.equals(name.holder));
    for (ClassNode holder : holders) {
      boolean fits = !typed;
      boolean has = false;
      for (ClassNode type = holder; type != null; type = superclass(type, holders)) {
        fits |= type.name.equals(name.holder) || type.interfaces.contains(name.holder);
        has |= type.fields.stream().anyMatch(field -> field.name.equals(name.field));
      }
      if (fits && has) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable ClassNode superclass(ClassNode type, List<ClassNode> all) {
    return all.stream().filter(other -> other.name.equals(type.superName)).findAny().orElse(null);
  }

  private final class Scanner extends AnalyzerAdapter {
    private final ClassNode type;
    private final MethodNode method;
    private int line;

    Scanner(ClassNode type, MethodNode method) {
      super(Opcodes.ASM9, type.name, method.access, method.name, method.desc, null);
      this.type = type;
      this.method = method;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
    }

    @Override
    public void visitLdcInsn(Object value) {
      super.visitLdcInsn(value);
      if (value instanceof String text) {
        stack.set(stack.size() - 1, new Literal(text));
      }
    }

    @Override
    public void visitVarInsn(int opcode, int slot) {
      super.visitVarInsn(opcode, slot);
      if (opcode == Opcodes.ALOAD && stack.get(stack.size() - 1).equals("java/lang/String")) {
        stack.set(stack.size() - 1, new Local(slot));
      }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String desc, boolean itf) {
      List<Object> operands = operands(desc, opcode != Opcodes.INVOKESTATIC);
      if (owner.equals(FIELDS)) {
        flows(operands.get(1), operands.get(0) instanceof String holder ? holder : OBJECT);
      } else {
        passes(owner, name + desc, operands);
      }
      super.visitMethodInsn(opcode, owner, name, desc, itf);
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String desc, Handle linker, Object... more) {
      if (more.length > 1 && more[1] instanceof Handle body) {
        passes(body.getOwner(), body.getName() + body.getDesc(), operands(desc, false));
      }
      super.visitInvokeDynamicInsn(name, desc, linker, more);
    }

    private List<Object> operands(String desc, boolean hasReceiver) {
      int slots = (Type.getArgumentsAndReturnSizes(desc) >> 2) - (hasReceiver ? 0 : 1);
      return stack.subList(stack.size() - slots, stack.size());
    }

    private void passes(String owner, String callee, List<Object> operands) {
      include(owner);
      for (int slot = 0; slot < operands.size() && owner.startsWith(folder); slot++) {
        if (sinks.contains(callee + slot)) {
          flows(operands.get(slot), OBJECT);
        }
      }
    }

    private void flows(Object name, String holder) {
      if (name instanceof Literal literal) {
        named.add(new Named(holder, literal.text, type.sourceFile + ":" + line));
      } else if (name instanceof Local local) {
        sinks.add(method.name + method.desc + local.slot);
      }
    }
  }
}
