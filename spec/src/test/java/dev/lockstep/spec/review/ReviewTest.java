package dev.lockstep.spec.review;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.lockstep.spec.Evidence;
import dev.lockstep.spec.Options;
import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Tlc;
import dev.lockstep.spec.tlc.TlcOutput;
import dev.lockstep.spec.tlc.Trace;
import dev.lockstep.spec.tlc.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The proof check and the pages, on a checkout with one small algorithm. */
class ReviewTest {
  private static final String PROOF = "`Up`, `Down` and `Dead` keep `Typed` and `Zero`.\n";

  @TempDir Path root;
  private final Evidence evidence = new Evidence();

  @BeforeEach
  void makeACheckout() throws IOException {
    String module = Texts.read(Path.of("src/test/resources/Counter.tla"));
    write(
        "spec/mutex/Counter.tla",
        module.replace("Ends ==", "\\* Ghost\nIndInv ==\n  /\\ Typed\n  /\\ Zero\n\nEnds =="));
    write("spec/mutex/Counter-a.cfg", "\\* expect: holds\n\\* bounds: 1 < 2\nINVARIANT Typed");
    write("spec/mutex/Counter.proof.md", PROOF + "A `List<T>` and <script>.");
    write(
        "impl/src/main/java/dev/lockstep/mutex/Counter.java",
        "List<T> up = next(); // step: Up\n// step: Down\n");
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  private List<String> complaintsAbout(String proof) throws IOException {
    write("spec/mutex/Counter.proof.md", proof);
    return ProofCheck.complaints(Algorithm.in(root.resolve("spec/mutex")).get(0), root);
  }

  private String page(String name) {
    new ReviewSite(new Options(root, null, null, null, null, null), evidence).write();
    return Texts.read(root.resolve("spec/target/review").resolve(name));
  }

  @Test
  void aProofMustArgueEveryLabelAndClause() throws IOException {
    assertEquals(List.of(), complaintsAbout(PROOF + "`Counter` uses `LockSupport`."));
    assertEquals(
        List.of("the label `Down` is not argued", "the clause `Zero` is not argued"),
        complaintsAbout("`Up` `Dead` `Typed`\n## What a machine checked\n`Down` `Zero`"));
  }

  @Test
  void aProofMayNotNameWhatDoesNotExist() throws IOException {
    assertEquals(
        List.of("Counter.proof.md names `Ghost`, which does not exist"),
        complaintsAbout(PROOF + "`Ghost` is only in a comment."));
  }

  @Test
  void aSharedProofCountsOnceItIsLinked() throws IOException {
    write("spec/mutex/Shared.proof.md", PROOF);
    assertEquals(5, complaintsAbout("Nothing.").size());
    assertEquals(List.of(), complaintsAbout("See [this](Shared.proof.md)."));
  }

  @Test
  void sourceTextIsEscapedAndLabelsAreLinked() {
    String page = page("Counter.html");
    assertFalse(page.contains("List<T>") || page.contains("<script>") || page.contains("<<"));
    assertEquals(2, count(page, "List&lt;T&gt;"));
    assertTrue(page.contains("&lt;&lt;1&gt;&gt;") && page.contains("/\\"));
    assertEquals(3, count(page, Html.name("Up", true)), "one home in each column");
    assertEquals(1, count(page, Html.name("Down", true)), "a bare comment is not a step");
  }

  @Test
  void whatDidNotRunIsShownAsNotRun() {
    String index = page("index.html");
    assertEquals(3, count(index, "not run"), "model, mutants, scenarios");
    assertFalse(index.contains("holds"));
    assertTrue(index.contains("1 &lt; 2"));
  }

  @Test
  void aRealFailureGetsAPageThatTheNextRunRemoves() {
    Model model = Model.in(root.resolve("spec/mutex")).get(0);
    Trace trace =
        new Trace(
            List.of(
                new Trace.Row("", "Init", List.of("x = 0")),
                new Trace.Row("1", "Up", List.of("x = <<1>>")),
                new Trace.Row("2", "Down", List.of())),
            1);
    Verdict verdict = new Verdict("violates Ends", "", trace, false);
    TlcOutput output = new TlcOutput(13, List.of());
    evidence.runs().put(model.toString(), new Tlc.Run(model, output, verdict, Duration.ZERO, root));

    String page = page("mutex-Counter-a.html");
    assertTrue(page.contains("FAILED: violates Ends") && page.contains("x = &lt;&lt;1&gt;&gt;"));
    assertTrue(page.contains("thread 2") && page.contains("Counter.html#Down"));
    assertEquals(1, count(page, "<tr class=\"loop\">"));
    assertTrue(page("index.html").contains("mutex-Counter-a.html"));

    evidence.runs().clear();
    page("index.html");
    assertFalse(Files.exists(root.resolve("spec/target/review/mutex-Counter-a.html")));
  }

  private static int count(String text, String part) {
    return (text.length() - text.replace(part, "").length()) / part.length();
  }
}
