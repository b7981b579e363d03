package dev.lockstep.spec.engine;

import dev.lockstep.spec.tlc.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Reads classes from the class path. A name may have dots or slashes. */
public final class ClassFiles {
  private ClassFiles() {}

  public static ClassNode parse(String name) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes(name)).accept(type, ClassReader.EXPAND_FRAMES);
    return type;
  }

  /** Returns a top-level class and the classes nested in it. */
  public static List<ClassNode> nest(String name) {
    ClassNode host = parse(name);
    List<ClassNode> nest = new ArrayList<>(List.of(host));
    if (host.nestMembers != null) {
      host.nestMembers.forEach(member -> nest.add(parse(member)));
    }
    return nest;
  }

  /** Names the top-level classes whose sources are in a package under a source root. */
  public static List<String> in(Path sourceRoot, String packageName) {
    return Model.filesIn(sourceRoot.resolve(packageName.replace('.', '/')), ".java").stream()
        .map(file -> file.getFileName().toString().replace(".java", ""))
        .filter(name -> !name.endsWith("-info"))
        .map(name -> packageName + "." + name)
        .toList();
  }

  /** Returns where the source of a class would be. */
  public static Path source(Path sourceRoot, String name) {
    return sourceRoot.resolve(name.replaceFirst("\\$.*", "").replace('.', '/') + ".java");
  }

  public static boolean exists(String name) {
    return ClassFiles.class.getResource(resource(name)) != null;
  }

  private static String resource(String name) {
    return "/" + name.replace('.', '/') + ".class";
  }

  static byte[] bytes(String name) {
    try (InputStream in = ClassFiles.class.getResourceAsStream(resource(name))) {
      if (in == null) {
        throw new NoClassDefFoundError(name);
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
