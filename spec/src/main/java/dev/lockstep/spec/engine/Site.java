package dev.lockstep.spec.engine;

import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One instruction of the shipped bytecode that the {@link Rewriter} has hooked. */
public final class Site {
  public enum Kind {
    /** A VarHandle access. The name is the method's. */
    ACCESS,
    /** A call that the replay answers. The name is {@code Class.method}. */
    PLAYED,
    /** Any other call on a labelled line; its label goes to the first access that it reaches. */
    LABELLED_CALL,
    /** An ordinary access to a field or an array. The name is the field's. */
    FIELD,
    /** A way to synchronize that the replay cannot follow. */
    FORBIDDEN
  }

  public final Kind kind;
  public final String name;
  public final String position;
  public final @Nullable StepLine step;

  /** Whether this is in a class whose calls the binding treats as single steps. */
  public final boolean inAtomicClass;

  /** Whether the bytecode throws away what this access returns. */
  public final boolean dropsResult;

  private final @Nullable Access access;
  private final Map<StepLine, Use> uses = new ConcurrentHashMap<>();
  private final @Nullable Use ownUse;
  private @Nullable Variable variable;

  Site(
      Kind kind,
      String name,
      String position,
      @Nullable StepLine step,
      boolean inAtomicClass,
      boolean dropsResult) {
    this.dropsResult = dropsResult;
    this.kind = kind;
    this.name = name;
    this.position = position;
    this.step = step;
    this.inAtomicClass = inAtomicClass;
    access = kind == Kind.ACCESS ? Access.of(name) : null;
    ownUse = step == null ? null : new Use(this, step);
  }

  public Access access() {
    return Objects.requireNonNull(access);
  }

  /** Tells whether this can never run without a step: a VarHandle access, a park or an unpark. */
  public boolean needsStep() {
    return kind == Kind.ACCESS || (kind == Kind.PLAYED && name.startsWith("LockSupport."));
  }

  public Use under(StepLine line) {
    return ownUse != null ? ownUse : uses.computeIfAbsent(line, key -> new Use(this, key));
  }

  public Variable variable(VarHandle handle) {
    Variable known = variable;
    if (known == null || known.handle != handle) {
      known = new Variable(handle);
      variable = known;
    }
    return known;
  }

  /** Names the site in the same way under every class loader. */
  @Override
  public String toString() {
    return position + " (" + name + ")";
  }
}
