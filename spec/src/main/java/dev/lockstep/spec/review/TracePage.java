package dev.lockstep.spec.review;

import dev.lockstep.spec.tlc.Model;
import dev.lockstep.spec.tlc.Trace;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A counterexample as a picture: a lane for each thread, and a row for each step. */
final class TracePage {
  private TracePage() {}

  static String file(Model model) {
    return model.primitive() + "-" + model.name() + ".html";
  }

  /**
   * Renders the page.
   *
   * @param verdictHtml what went wrong, and whether it was meant to
   * @param labelHtml shows a label
   */
  static String render(
      Model model, String verdictHtml, String rerun, Trace trace, UnaryOperator<String> labelHtml) {
    StringBuilder html = new StringBuilder(verdictHtml);
    html.append(Html.tag("p", model.about() + " Bounds: " + model.bounds() + "."));
    html.append("<p>Rerun: ").append(Html.tag("code", rerun)).append("</p>");
    if (!trace.rows().isEmpty()) {
      html.append("<details><summary>The initial state</summary>")
          .append(changes(trace.rows().get(0)))
          .append("</details>")
          .append(lanes(trace, labelHtml))
          .append("<p class=\"ending\">" + Html.escape(trace.ending()) + "</p>");
    }
    return Html.page(model.name(), "trace", "", html.toString());
  }

  private static String lanes(Trace trace, UnaryOperator<String> labelHtml) {
    List<String> threads =
        trace.rows().stream().skip(1).map(Trace.Row::thread).distinct().sorted().toList();
    StringBuilder html = new StringBuilder("<div class=\"wide\"><table class=\"lanes\"><tr><th>");
    threads.forEach(name -> html.append(Html.tag("th", name.isEmpty() ? "any" : "thread " + name)));
    html.append("<th>what changes</tr>\n");
    for (int step = 1; step < trace.rows().size(); step++) {
      Trace.Row row = trace.rows().get(step);
      boolean inLoop = trace.loopsTo() >= 0 && step > trace.loopsTo();
      html.append(inLoop ? "<tr class=\"loop\">" : "<tr>");
      html.append(Html.tag("th", inLoop && step == trace.loopsTo() + 1 ? "loop " + step : step));
      for (int lane = 0; lane < threads.size(); lane++) {
        html.append("<td class=\"lane lane").append(lane % 4).append("\">");
        if (threads.get(lane).equals(row.thread())) {
          html.append("<b>").append(labelHtml.apply(row.label())).append("</b>");
        }
      }
      html.append("<td>").append(changes(row)).append("</tr>\n");
    }
    return html.append("</table></div>").toString();
  }

  private static String changes(Trace.Row row) {
    return row.changes().stream()
        .map(change -> Html.tag("code", change))
        .collect(Collectors.joining(" "));
  }
}
