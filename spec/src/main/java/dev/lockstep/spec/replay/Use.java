package dev.lockstep.spec.replay;

/** A site together with the line that labels it: its own, or that of a call that led to it. */
final class Use {
  final Site site;
  final StepLine line;

  /** The same under every class loader. Mutants are named by it. */
  final String id;

  Use(Site site, StepLine line) {
    this.site = site;
    this.line = line;
    id = line.id() + ":" + site.name.substring(site.name.indexOf('.') + 1);
  }
}
