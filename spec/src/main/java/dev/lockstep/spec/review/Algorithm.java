package dev.lockstep.spec.review;

import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.PlusCal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A PlusCal module that has a proof or is replayed, and the files that go with it. */
public final class Algorithm {
  private static final Pattern IMPORT =
      Pattern.compile("(?:EXTENDS|INSTANCE)\\s+(\\w+(?:\\s*,\\s*\\w+)*)");
  private static final Pattern PROOF_LINK = Pattern.compile("\\]\\((\\w+\\.proof\\.md)[)#]");
  private static final Pattern IND_INV =
      Pattern.compile("(?m)^IndInv\\s*==(.*(?:\\n[ \\t]+\\S.*)*)");

  private final PlusCal spec;

  /** The modules of the folder that each module names. The pages ask this for every model. */
  private final Map<Path, List<Path>> imports = new ConcurrentHashMap<>();

  private Algorithm(PlusCal spec) {
    this.spec = spec;
  }

  /** Finds the algorithms in a spec folder. */
  public static List<Algorithm> in(Path folder) {
    List<Model> models = Model.in(folder);
    return Model.filesIn(folder, ".tla").stream()
        .map(file -> new Algorithm(PlusCal.read(file)))
        .filter(algorithm -> algorithm.spec.hasAlgorithm())
        .filter(
            algorithm ->
                Files.exists(algorithm.proof())
                    || models.stream()
                        .anyMatch(m -> m.binding() != null && m.module().equals(algorithm.name())))
        .toList();
  }

  public PlusCal spec() {
    return spec;
  }

  public String name() {
    return spec.name();
  }

  Path folder() {
    return spec.file().resolveSibling("");
  }

  String primitive() {
    return folder().getFileName().toString();
  }

  Path proof() {
    return folder().resolve(name() + ".proof.md");
  }

  /** Returns its proof, and the shared proofs that it links to: those of no other algorithm. */
  List<Path> proofs() {
    if (!Files.exists(proof())) {
      return List.of();
    }
    Set<Path> proofs = new LinkedHashSet<>(List.of(proof()));
    PROOF_LINK
        .matcher(Texts.read(proof()))
        .results()
        .map(link -> folder().resolve(link.group(1)))
        .filter(linked -> Files.exists(linked) && !hasPlusCal(Texts.stem(linked)))
        .forEach(proofs::add);
    return List.copyOf(proofs);
  }

  private boolean hasPlusCal(String module) {
    Path file = folder().resolve(module + ".tla");
    return Files.exists(file) && PlusCal.read(file).hasAlgorithm();
  }

  /** Returns its module, and then every module of the folder that it builds on. */
  List<Path> modules() {
    return withImports(name());
  }

  private List<Path> withImports(String module) {
    List<Path> modules = new ArrayList<>(List.of(folder().resolve(module + ".tla")));
    for (int i = 0; i < modules.size(); i++) {
      imports.computeIfAbsent(modules.get(i), this::importsOf).stream()
          .filter(file -> !modules.contains(file))
          .forEach(modules::add);
    }
    return modules;
  }

  private List<Path> importsOf(Path module) {
    return IMPORT
        .matcher(Texts.tlaCode(Texts.read(module)))
        .results()
        .flatMap(found -> Stream.of(found.group(1).split("\\s*,\\s*", -1)))
        .map(name -> folder().resolve(name + ".tla"))
        .filter(Files::exists)
        .toList();
  }

  /** Tells whether a model checks this module, or one that builds on it. */
  boolean owns(Model model) {
    return withImports(model.module()).contains(spec.file());
  }

  /**
   * Returns the everyday models that check that its {@code IndInv} is inductive. Those of an
   * algorithm that builds on this one do not count.
   */
  public List<Model> inductiveModels(List<Model> models) {
    List<Algorithm> above =
        in(folder()).stream()
            .filter(other -> !other.name().equals(name()) && other.modules().contains(spec.file()))
            .toList();
    return models.stream()
        .filter(model -> !model.inductive().isEmpty() && !model.deep() && model.violates() == null)
        .filter(model -> owns(model) && above.stream().noneMatch(other -> other.owns(model)))
        .toList();
  }

  /** Returns the conjuncts of {@code IndInv} as they are written; none if it is not defined. */
  List<String> clauses() {
    for (Path module : modules()) {
      Matcher definition = IND_INV.matcher(Texts.tlaCode(Texts.read(module)));
      if (definition.find()) {
        return Pattern.compile("/\\\\")
            .splitAsStream(definition.group(1))
            .map(String::strip)
            .filter(clause -> !clause.isEmpty())
            .toList();
      }
    }
    return List.of();
  }
}
