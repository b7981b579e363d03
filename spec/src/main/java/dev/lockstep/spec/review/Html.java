package dev.lockstep.spec.review;

import java.util.Locale;

/** The few pieces of HTML that every page uses. Arguments named html are taken as they are. */
final class Html {
  private Html() {}

  static String escape(Object text) {
    return text.toString()
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  static String page(String title, String kind, String headerHtml, String bodyHtml) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%1$s - Lockstep</title>
        <link rel="stylesheet" href="review.css">
        <script src="review.js" defer></script>
        </head>
        <body class="%2$s">
        <header><a href="index.html">Lockstep</a><h1>%1$s</h1>%3$s</header>
        <main>
        %4$s
        </main>
        </body>
        </html>
        """
        .formatted(escape(title), kind, headerHtml, bodyHtml);
  }

  static String tag(String name, Object text) {
    return "<" + name + ">" + escape(text) + "</" + name + ">";
  }

  static String span(String style, Object text) {
    return "<span class=\"" + style + "\">" + escape(text) + "</span>";
  }

  static String link(String target, Object text) {
    return "<a href=\"" + escape(target) + "\">" + escape(text) + "</a>";
  }

  /** A label or clause that can be chosen. Each column scrolls to its home, if it has one. */
  static String name(String name, boolean home) {
    return "<a class=\"name%s\" href=\"#%2$s\">%2$s</a>"
        .formatted(home ? " home" : "", escape(name));
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
