package dev.lockstep.spec.engine;

/**
 * One mutation at one site.
 *
 * @param site the file, the label and the method called, such as {@code Node:Free:setRelease}
 */
public record Mutant(String site, Mutation mutation) {
  @Override
  public String toString() {
    return site + ":" + mutation;
  }
}
