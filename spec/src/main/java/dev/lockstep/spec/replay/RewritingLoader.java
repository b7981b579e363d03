package dev.lockstep.spec.replay;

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
 * Loads the shipped classes, rewritten, and beside them the package of one binding, unchanged, so
 * that the binding links to the rewritten classes. A class counts as shipped if its source file is
 * under the source root; its bytes come from the class path, that is, from the jar.
 */
final class RewritingLoader extends ClassLoader {
  private final Path sourceRoot;
  private final String bindingPackage;
  private final Set<String> played = new HashSet<>(Calls.PLAYED);
  private final Set<String> atomic = new HashSet<>();

  RewritingLoader(Path sourceRoot, Class<?> binding) {
    super(binding.getClassLoader());
    this.sourceRoot = sourceRoot;
    bindingPackage = binding.getPackageName();
    Binding.Plays plays = binding.getAnnotation(Binding.Plays.class);
    if (plays != null) {
      played.addAll(List.of(plays.value()));
    }
    Binding.Atomic whole = binding.getAnnotation(Binding.Atomic.class);
    if (whole != null) {
      atomic.addAll(List.of(whole.value()));
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] bytes;
      if (name.startsWith(bindingPackage + ".")) {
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
  static List<Site> sitesOf(String name, SourceFile source) {
    ClassNode type = parse(name);
    List<Site> sites = new Rewriter(type, source, Calls.PLAYED, false).rewrite();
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
