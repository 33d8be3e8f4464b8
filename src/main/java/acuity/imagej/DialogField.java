package acuity.imagej;

import acuity.command.framework.Key;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.io.DirectoryChooser;
import ij.io.OpenDialog;
import ij.io.SaveDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Choice;
import java.awt.Component;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Panel;
import java.awt.TextField;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One row of a dialog. Its control has the name of its key.
 *
 * @param parts its label and controls
 * @param reader gives its present value; empty for none
 */
record DialogField(List<Component> parts, Supplier<String> reader) {
  private static final int COLUMNS = 20;
  private static final int GAP = 6;
  private static final int ROW_GAP = 3;

  /** Adds the row that suits a key. */
  static DialogField add(GenericDialog dialog, Key key, String value) {
    return switch (key.kind()) {
      case NUMBER, INTEGER, TEXT -> text(dialog, key, value);
      case OPEN_FILE, SAVE_FILE, FOLDER -> file(dialog, key, value);
      case FLAG -> flag(dialog, key.name(), key.label(), Boolean.parseBoolean(value));
      case CHOICE -> choice(dialog, key.name(), key.label(), choices(key), value);
      case IMAGE -> choice(dialog, key.name(), key.label(), windows(), value);
      case REGIONS -> choice(dialog, key.name(), key.label(), regions(), value);
    };
  }

  /** Adds a drop-down of values, each with the text that stands for it. */
  static DialogField choice(
      GenericDialog dialog, String name, String label, Map<String, String> items, String value) {
    List<String> values = List.copyOf(items.keySet());

    dialog.addChoice(label + ":", items.values().toArray(String[]::new), items.get(value));
    Choice choice = (Choice) dialog.getChoices().lastElement();
    choice.setName(name);
    place(dialog, dialog.getLabel(), choice);
    return new DialogField(
        List.of(dialog.getLabel(), choice), () -> values.get(choice.getSelectedIndex()));
  }

  String value() {
    return reader.get().strip();
  }

  /** Returns whether that is a change. */
  boolean setVisible(boolean visible) {
    boolean changed = parts.get(0).isVisible() != visible;
    parts.forEach(part -> part.setVisible(visible));
    return changed;
  }

  private static DialogField text(GenericDialog dialog, Key key, String value) {
    TextField text = textField(dialog, key, value);
    place(dialog, dialog.getLabel(), text);
    return new DialogField(List.of(dialog.getLabel(), text), text::getText);
  }

  private static TextField textField(GenericDialog dialog, Key key, String value) {

    dialog.addStringField(key.label() + ":", value, COLUMNS);
    TextField text = (TextField) dialog.getStringFields().lastElement();
    text.setName(key.name());
    return text;
  }

  static DialogField flag(GenericDialog dialog, String name, String label, boolean value) {
    dialog.addCheckbox(label, value);
    Checkbox box = (Checkbox) dialog.getCheckboxes().lastElement();
    place(dialog, box, box);
    box.setName(name);
    return new DialogField(List.of(box), () -> String.valueOf(box.getState()));
  }

  /** ImageJ's own file field can only choose a file that exists. */
  private static DialogField file(GenericDialog dialog, Key key, String value) {
    TextField text = textField(dialog, key, value);
    Button browse = new Button("Browse...");
    browse.addActionListener(event -> browse(key, text));

    Panel row = new Panel(new BorderLayout(GAP, 0));
    row.add(text, BorderLayout.CENTER);
    row.add(browse, BorderLayout.EAST);
    dialog.add(row);
    place(dialog, dialog.getLabel(), row);
    return new DialogField(List.of(dialog.getLabel(), text, browse, row), text::getText);
  }

  /** Lets a control fill the second column, in the row where the dialog has put its label. */
  private static void place(GenericDialog dialog, Component label, Component control) {
    GridBagLayout layout = (GridBagLayout) dialog.getLayout();
    GridBagConstraints cell = layout.getConstraints(label);
    cell.insets.set(0, 0, ROW_GAP, 0);
    layout.setConstraints(label, cell);
    cell.gridx = 1;
    cell.gridwidth = 1;
    cell.weightx = 1;
    cell.fill =
        control instanceof Checkbox ? GridBagConstraints.NONE : GridBagConstraints.HORIZONTAL;
    layout.setConstraints(control, cell);
  }

  private static void browse(Key key, TextField text) {
    String name = new File(text.getText()).getName();
    if (key.kind() == Key.Kind.FOLDER) {
      String folder = new DirectoryChooser(key.label()).getDirectory();
      if (folder != null) {
        text.setText(folder);
      }
    } else if (key.kind() == Key.Kind.SAVE_FILE) {
      SaveDialog chooser = new SaveDialog(key.label(), name, null);
      if (chooser.getFileName() != null) {
        text.setText(chooser.getDirectory() + chooser.getFileName());
      }
    } else {
      String path = new OpenDialog(key.label()).getPath();
      if (path != null) {
        text.setText(path);
      }
    }
  }

  private static Map<String, String> choices(Key key) {
    List<String> choices = new ArrayList<>(key.choices());
    if (key.defaultText().isEmpty() && key.group().isEmpty()) {
      choices.add(0, "");
    }
    return items(choices, "default");
  }

  private static Map<String, String> windows() {
    List<String> titles = new ArrayList<>(List.of(WindowManager.getImageTitles()));
    titles.add(0, "");
    return items(titles, "none");
  }

  private static Map<String, String> regions() {
    Map<String, String> items = items(List.of(""), "the selection, if any");
    items.put(RoiLookup.MANAGER, "the ROI Manager's list");
    items.put(RoiLookup.ALL, "the whole image");
    return items;
  }

  private static Map<String, String> items(List<String> values, String forEmpty) {
    Map<String, String> items = new LinkedHashMap<>();
    values.forEach(value -> items.put(value, value.isEmpty() ? forEmpty : value));
    return items;
  }
}
