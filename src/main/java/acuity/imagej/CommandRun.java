package acuity.imagej;

import acuity.command.framework.AcuityCommand;
import acuity.command.framework.CommandDefinition;
import acuity.image.Raster;
import acuity.io.ImagePluses;
import acuity.report.Figure;
import acuity.report.FoundRegions;
import acuity.report.OverlayMarks;
import acuity.report.Table;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.Map;

/** One run of a command, from its settings to its windows. */
final class CommandRun {
  private CommandRun() {}

  /** For a macro, which reads what it needs from the tables. */
  static void run(GivenKeys settings) {
    run(settings, false);
  }

  static void runForPerson(GivenKeys settings) {
    run(settings, true);
  }

  private static void run(GivenKeys settings, boolean forPerson) {
    CommandDefinition definition = settings.definition();
    AcuityCommand command = settings.command();
    ImageJHost host = new ImageJHost(definition.label());
    IJ.resetEscape();
    IJ.showStatus(definition.label() + "... (Esc cancels)");
    try (ImageJInputs inputs = ImageJInputs.forRun(settings, host)) {
      inputs.giveTo(command);
      host.run(command);
      show(definition, command, inputs, forPerson);
    } finally {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  private static void show(
      CommandDefinition definition, AcuityCommand command, ImageJInputs inputs, boolean forPerson) {
    for (OverlayMarks marks : definition.outputs(command, OverlayMarks.class).values()) {
      inputs.mainWindow().ifPresent(image -> MarkOverlays.draw(marks, image));
    }
    if (inputs.mainWindow().isPresent()) {
      definition.outputs(command, FoundRegions.class).values().forEach(RoiManagerList::add);
    }
    Map<String, Table> tables = definition.outputs(command, Table.class);
    TableWindows.show(tables);
    Table main = tables.get(Table.MAIN);
    if (forPerson && main != null) {
      TrustLog.write(definition.label(), main);
    }
    definition.outputs(command, Figure.class).values().forEach(FigureWindow::display);
    for (Raster raster : definition.outputs(command, Raster.class).values()) {
      ImagePlus result = ImagePluses.toImagePlus(raster);
      result.setTitle(WindowManager.makeUniqueName(result.getTitle()));
      result.show();
    }
  }
}
