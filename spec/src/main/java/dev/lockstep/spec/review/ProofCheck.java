package dev.lockstep.spec.review;

import dev.lockstep.spec.tlc.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Keeps a proof in step with its spec: it must name every label and every clause of {@code IndInv},
 * and nothing that does not exist. It cannot tell whether the argument is sound.
 */
public final class ProofCheck {
  private static final Pattern NAME = Pattern.compile("`(\\w+)`");
  private static final List<String> JDK_PACKAGES =
      List.of("lang", "lang.invoke", "nio", "util", "util.concurrent", "util.concurrent.locks");

  private ProofCheck() {}

  /** Returns what is wrong with an algorithm's proof. The root is the top of the checkout. */
  public static List<String> complaints(Algorithm algorithm, Path root) {
    if (algorithm.proofs().isEmpty()) {
      return List.of("there is no " + algorithm.proof().getFileName());
    }
    List<String> complaints = new ArrayList<>();
    Set<String> existing = existingNames(algorithm, root);
    Set<String> argued = new HashSet<>();
    for (Path proof : algorithm.proofs()) {
      String text = Texts.read(proof);
      names(text).stream()
          .filter(name -> name.matches("[A-Z]\\w*[a-z]\\w*"))
          .filter(name -> !existing.contains(name) && !isInJdk(name))
          .forEach(
              name ->
                  complaints.add(
                      proof.getFileName() + " names `" + name + "`, which does not exist"));
      // To be listed among the checks is not to be argued.
      argued.addAll(names(text.replaceAll("(?ms)^## What a machine checked.*?(?=^## |\\z)", "")));
    }
    List<String> clauses = algorithm.clauses();
    if (clauses.isEmpty()) {
      complaints.add("the spec defines no IndInv");
    }
    for (String label : algorithm.spec().labels()) {
      if (!argued.contains(label)) {
        complaints.add("the label `" + label + "` is not argued");
      }
    }
    for (String clause : clauses) {
      if (!clause.matches("\\w+")) {
        complaints.add("IndInv must be a conjunction of named clauses, but has: " + clause);
      } else if (!argued.contains(clause)) {
        complaints.add("the clause `" + clause + "` is not argued");
      }
    }
    return complaints;
  }

  private static Set<String> names(String proof) {
    Set<String> names = new TreeSet<>();
    NAME.matcher(proof).results().forEach(name -> names.add(name.group(1)));
    return names;
  }

  /** Collects the names in the primitive's specs, code and tests, but not those in comments. */
  private static Set<String> existingNames(Algorithm algorithm, Path root) {
    Set<String> names = new HashSet<>();
    for (Path module : Model.filesIn(algorithm.folder(), ".tla")) {
      names.addAll(Texts.words(Texts.tlaCode(Texts.read(module))));
    }
    String primitive = algorithm.primitive();
    Stream.of(primitive, "internal")
        .flatMap(name -> javaFiles(root, "impl/src/main/java/dev/lockstep/" + name))
        .forEach(file -> names.addAll(Texts.words(Texts.javaCode(Texts.read(file)))));
    Stream.of(
            "impl/src/test/java/dev/lockstep/",
            "spec/src/main/java/dev/lockstep/spec/",
            "lincheck/src/test/java/dev/lockstep/lincheck/",
            "jcstress/src/test/java/dev/lockstep/jcstress/")
        .flatMap(folder -> javaFiles(root, folder + primitive))
        .forEach(file -> names.add(Texts.stem(file)));
    return names;
  }

  private static Stream<Path> javaFiles(Path root, String folder) {
    return Model.filesIn(root.resolve(folder), ".java").stream();
  }

  private static boolean isInJdk(String name) {
    return JDK_PACKAGES.stream()
        .map(inPackage -> "/java/" + inPackage.replace('.', '/') + "/" + name + ".class")
        .anyMatch(resource -> Object.class.getResource(resource) != null);
  }
}
