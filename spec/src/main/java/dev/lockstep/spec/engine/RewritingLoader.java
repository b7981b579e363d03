package dev.lockstep.spec.engine;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Loads the shipped classes, rewritten, and beside them the package of one client, unchanged, so
 * that the client links to the rewritten classes. A class counts as shipped if its source file is
 * under the source root; its bytes come from the class path, that is, from the jar.
 */
public final class RewritingLoader extends ClassLoader {
  /** The calls that every driver answers, because a scheduler or chance decides them. */
  public static final Set<String> PLAYED =
      Set.of(
          "Backoff.pause",
          "Backoff.stall",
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

  /**
   * Makes a loader for the package of one class.
   *
   * @param alsoPlayed more calls for the driver to answer, as {@code Class.method}
   * @param atomic the simple names of classes whose own labels are ignored
   */
  public RewritingLoader(
      Path sourceRoot, Class<?> client, List<String> alsoPlayed, List<String> atomic) {
    super(client.getClassLoader());
    this.sourceRoot = sourceRoot;
    clientPackage = client.getPackageName();
    played.addAll(alsoPlayed);
    this.atomic = Set.copyOf(atomic);
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes;
      if (name.startsWith(clientPackage + ".")) {
        bytes = bytes(name);
      } else {
        Path source = source(name);
        if (source == null) {
          return super.loadClass(name, resolve);
        }
        bytes = rewritten(name, source);
      }
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  private @Nullable Path source(String name) {
    Path file = sourceRoot.resolve(name.replaceFirst("\\$.*", "").replace('.', '/') + ".java");
    return Files.exists(file) ? file : null;
  }

  private byte[] rewritten(String name, Path source) {
    ClassNode type = parse(name);
    boolean whole = atomic.contains(source.getFileName().toString().replace(".java", ""));
    new Rewriter(type, new SourceFile(source), played, whole).rewrite();
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    return writer.toByteArray();
  }

  /** Lists the sites of a top-level class and of the classes nested in it. */
  public static List<Site> sitesOf(String name, SourceFile source) {
    ClassNode type = parse(name);
    List<Site> sites = new Rewriter(type, source, PLAYED, false).rewrite();
    if (type.nestMembers != null) {
      type.nestMembers.forEach(member -> sites.addAll(sitesOf(member, source)));
    }
    return sites;
  }

  private static ClassNode parse(String name) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes(name)).accept(type, 0);
    return type;
  }

  private static byte[] bytes(String name) {
    String resource = "/" + name.replace('.', '/') + ".class";
    try (InputStream in = RewritingLoader.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new NoClassDefFoundError(name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
