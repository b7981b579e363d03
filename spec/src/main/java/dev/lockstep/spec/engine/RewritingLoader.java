package dev.lockstep.spec.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Loads the shipped classes, rewritten, and beside them the package of one client, so that the
 * client links to the rewritten classes. A class counts as shipped if its source file is under the
 * source root; its bytes come from the class path, that is, from the jar.
 */
public final class RewritingLoader extends ClassLoader {
  /** The calls that every driver answers, because a scheduler or chance decides them. */
  public static final Set<String> PLAYED =
      Set.of(
          "Backoff.pause",
          "Backoff.stall",
          "Backoff.stepAside",
          "Headroom.check",
          "LockSupport.park",
          "LockSupport.parkNanos",
          "LockSupport.unpark",
          "System.nanoTime",
          "Thread.currentThread",
          "Thread.interrupt",
          "Thread.interrupted",
          "Thread.isAlive",
          "Thread.isInterrupted",
          "Thread.onSpinWait",
          "Thread.yield",
          "VarHandle.acquireFence",
          "VarHandle.fullFence",
          "VarHandle.loadLoadFence",
          "VarHandle.releaseFence",
          "VarHandle.storeStoreFence");

  private final Path sourceRoot;
  private final String clientPackage;
  private final Set<String> played = new HashSet<>(PLAYED);
  private final Set<String> atomic;
  private final Lines.Checker checker;
  private final Predicate<String> alsoHooked;

  /**
   * Makes a loader for the package of one class.
   *
   * @param alsoPlayed more calls for the driver to answer, as {@code Class.method}
   * @param atomic the simple names of classes whose own labels are ignored
   * @param checker for whom the lines that run are counted
   * @param alsoHooked the classes to rewrite although they are not shipped
   */
  public RewritingLoader(
      Path sourceRoot,
      Class<?> client,
      List<String> alsoPlayed,
      List<String> atomic,
      Lines.Checker checker,
      Predicate<String> alsoHooked) {
    super(client.getClassLoader());
    this.sourceRoot = sourceRoot;
    clientPackage = client.getPackageName();
    played.addAll(alsoPlayed);
    this.atomic = Set.copyOf(atomic);
    this.checker = checker;
    this.alsoHooked = alsoHooked;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes;
      Path source = ClassFiles.source(sourceRoot, name);
      if (alsoHooked.test(name)) {
        bytes = rewritten(name, null);
      } else if (name.startsWith(clientPackage + ".")) {
        bytes = ClassFiles.bytes(name);
      } else if (Files.exists(source)) {
        bytes = rewritten(name, source);
      } else {
        return super.loadClass(name, resolve);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  private byte[] rewritten(String name, @Nullable Path source) {
    ClassNode type = ClassFiles.parse(name);
    if (source == null) {
      new Rewriter(type, new SourceFile(), played, false).rewrite();
    } else {
      boolean whole = atomic.contains(source.getFileName().toString().replace(".java", ""));
      new Rewriter(type, new SourceFile(source), played, whole).rewrite();
      Lines.count(type, checker, source);
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Lists the sites of a top-level class and of the classes nested in it. */
  public static List<Site> sitesOf(String name, SourceFile source) {
    return ClassFiles.nest(name).stream()
        .flatMap(type -> new Rewriter(type, source, PLAYED, false).rewrite().stream())
        .toList();
  }
}
