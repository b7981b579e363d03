package dev.lockstep.spec.mutants;

import dev.lockstep.spec.engine.Access;
import dev.lockstep.spec.engine.Mutation;
import dev.lockstep.spec.engine.Site;
import java.util.Locale;

/** Why a mutant may survive, as its primitive's list of survivors has it. */
public record Excuse(Category category, String reason) {
  /** The word in square brackets with which a reason starts. */
  public enum Category {
    /** Java has no weaker form of the update that is one instruction. Checked. */
    NO_WEAKER_FORM,
    /** The code drops the result that the mutant inverts. Checked. */
    UNUSED_RESULT,
    /** The access is needed for something that neither model has. There may be only a few. */
    OUTSIDE_MODEL;

    /** Tells whether the bytecode bears this out. */
    boolean fits(Site site, Mutation mutation) {
      return switch (this) {
        case NO_WEAKER_FORM ->
            (mutation == Mutation.NO_ACQUIRE || mutation == Mutation.NO_RELEASE)
                && !hasWeakerForm(site);
        case UNUSED_RESULT -> mutation == Mutation.INVERT && site.dropsResult;
        case OUTSIDE_MODEL -> true;
      };
    }

    /**
     * The JDK runs the weaker forms of getAndAdd and getAndSet as loops, and a strong
     * compare-and-set has no form without an acquire or a release.
     */
    private static boolean hasWeakerForm(Site site) {
      Access access = site.access();
      return site.name.startsWith("weak") || (access.compares() && access.read() == access.write());
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  static Excuse of(String text) {
    for (Category category : Category.values()) {
      String tag = "[" + category + "]";
      if (text.startsWith(tag)) {
        return new Excuse(category, text.substring(tag.length()).strip());
      }
    }
    throw new IllegalArgumentException("a survivor's reason must start with a category: " + text);
  }

  @Override
  public String toString() {
    return "[" + category + "] " + reason;
  }
}
