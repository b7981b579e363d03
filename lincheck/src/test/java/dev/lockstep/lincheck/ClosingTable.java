package dev.lockstep.lincheck;

import dev.lockstep.support.Report;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Prints one table after the last test class. */
final class ClosingTable implements BeforeAllCallback {
  static final Report REPORT = new Report("Lincheck", "interleavings");

  @Override
  public void beforeAll(ExtensionContext context) {
    AutoCloseable printer = REPORT::print;
    context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).put(ClosingTable.class, printer);
  }
}
