package dev.lockstep.spec.review;

import java.util.List;
import java.util.Set;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;

/** A proof as HTML, with its labels and clauses linked. */
final class Prose {
  private static final List<Extension> EXTENSIONS = List.of(TablesExtension.create());

  private Prose() {}

  /**
   * Renders Markdown.
   *
   * @param base the way from the page to the Markdown file's folder, for its relative links
   */
  static String render(String markdown, Set<String> names, String base) {
    Node document = Parser.builder().extensions(EXTENSIONS).build().parse(markdown);
    document.accept(
        new AbstractVisitor() {
          @Override
          public void visit(Link link) {
            if (!link.getDestination().matches("(#|\\w+:).*")) {
              link.setDestination(base + link.getDestination());
            }
          }
        });
    return HtmlRenderer.builder()
        .extensions(EXTENSIONS)
        .escapeHtml(true)
        .nodeRendererFactory(context -> new Names(context.getWriter(), names))
        .build()
        .render(document);
  }

  private record Names(HtmlWriter out, Set<String> names) implements NodeRenderer {
    @Override
    public Set<Class<? extends Node>> getNodeTypes() {
      return Set.of(Code.class);
    }

    @Override
    public void render(Node node) {
      String text = ((Code) node).getLiteral();
      out.raw(names.contains(text) ? Html.name(text, isSubject(node)) : Html.tag("code", text));
    }

    /** A name is argued where it is in a heading, in bold, heads a row, or opens a paragraph. */
    private static boolean isSubject(Node code) {
      Node parent = code.getParent();
      return parent instanceof Heading
          || parent instanceof StrongEmphasis
          || (parent instanceof TableCell && parent.getPrevious() == null)
          || (parent instanceof Paragraph && code.getPrevious() == null);
    }
  }
}
