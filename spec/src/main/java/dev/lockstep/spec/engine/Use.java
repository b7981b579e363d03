package dev.lockstep.spec.engine;

/** A site together with the line that labels it: its own, or that of a call that led to it. */
public final class Use {
  public final Site site;
  public final StepLine line;

  /** The same under every class loader. Mutants are named by it. */
  public final String id;

  Use(Site site, StepLine line) {
    this.site = site;
    this.line = line;
    id = line.id() + ":" + site.name.substring(site.name.indexOf('.') + 1);
  }
}
