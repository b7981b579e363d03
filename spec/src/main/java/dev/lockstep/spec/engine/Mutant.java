package dev.lockstep.spec.engine;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * One mutation at one site.
 *
 * @param site the file, the label and the method called, such as {@code Node:Free:setRelease}
 */
public record Mutant(String site, Mutation mutation) {
  /** Reads a name as {@link #toString} writes it. */
  public static Mutant named(String name) {
    int colon = name.lastIndexOf(':');
    for (Mutation mutation : Mutation.values()) {
      if (colon > 0 && mutation.toString().equals(name.substring(colon + 1))) {
        return new Mutant(name.substring(0, colon), mutation);
      }
    }
    throw new IllegalArgumentException(name + " does not end with a mutation");
  }

  /** Returns the mutants of some steps, in order of name. */
  public static List<Mutant> of(Collection<Use> uses) {
    return uses.stream()
        .flatMap(use -> Mutation.at(use.site).stream().map(fault -> new Mutant(use.id, fault)))
        .distinct()
        .sorted(Comparator.comparing(Mutant::toString))
        .toList();
  }

  @Override
  public String toString() {
    return site + ":" + mutation;
  }
}
