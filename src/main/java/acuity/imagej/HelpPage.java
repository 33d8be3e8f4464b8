package acuity.imagej;

import acuity.command.framework.CommandDefinition;
import acuity.command.framework.Key;
import java.util.Locale;

/** The page behind a dialog's Help button. */
final class HelpPage {
  private HelpPage() {}

  static String of(CommandDefinition definition) {
    StringBuilder page = new StringBuilder("<html>");
    page.append(html("<h1>%s</h1><p>%s</p>", definition.label(), definition.description()));
    page.append(
        html(
            "<p>In a macro: <code>run(\"%s...\", \"key=value key=[with spaces]\");</code> A key that"
                + " is left out takes its default.%s</p><br>",
            definition.label(),
            definition.isOnCommandLine()
                ? " On the command line it is 'acuity " + definition.name() + "', with --key value."
                : ""));
    page.append("<table cellpadding=4 cellspacing=0>");
    page.append("<tr bgcolor=#e8e8e8><th align=left>Field<th align=left>Key<th align=left>Meaning");
    for (Key key : definition.keys()) {
      page.append(
          html(
              "<tr valign=top><td nowrap>%s<td><code>%s</code><td>%s %s",
              key.label(), key.name(), key.help(), inImageJ(key)));
    }
    return page.append("</table></html>").toString();
  }

  private static String inImageJ(Key key) {
    if (key.name().equals(Key.MAIN_IMAGE)) {
      return "In ImageJ: the active image, unless a macro gives a window's title or a file.";
    } else if (ImageJInputs.isImplied(key)) {
      return "In ImageJ: the one that the window shows, unless a macro gives another.";
    }
    return switch (key.kind()) {
      case IMAGE -> "In a macro: a window's title or a file.";
      case REGIONS ->
          "In ImageJ: the selection, unless given. 'manager' is the ROI Manager's list, and 'all'"
              + " the whole image.";
      default -> key.group().map(group -> "One of the ways to give the " + group + ".").orElse("");
    };
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String html(String format, String... texts) {
    Object[] escaped = new Object[texts.length];
    for (int i = 0; i < texts.length; i++) {
      escaped[i] = texts[i].replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
    return String.format(Locale.ROOT, format, escaped);
  }
}
