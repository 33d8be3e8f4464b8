package acuity.cli;

import acuity.command.framework.FileKeys;
import acuity.command.framework.OpenImages;
import acuity.io.OutputFile;
import acuity.io.plot.PreviewPictures;
import acuity.report.Table;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Runs the main job on a simulated scene. */
final class DemoAction implements CliAction {
  private static final String DEFAULT_FOLDER = "acuity-demo";

  @Override
  public String name() {
    return "demo";
  }

  @Override
  public String description() {
    return "Measure and sharpen a simulated scene. It writes the scene, the result, a picture of"
        + " both, and the MTF plot.";
  }

  @Override
  public void declare(CommandSpec spec) {
    spec.addOption(
        ActionSyntax.option("output", "FOLDER", "Where to write. Default: " + DEFAULT_FOLDER + ".")
            .build());
    TableOutput.declare(spec);
  }

  @Override
  public void run(ParseResult arguments, Terminal terminal) {
    Path folder =
        OutputFile.createFolder(
            FileKeys.path(arguments.matchedOptionValue("output", DEFAULT_FOLDER)));
    Path scene = folder.resolve("scene.tif");
    Path sharp = folder.resolve("sharp.tif");
    Path picture = folder.resolve("before-after.png");
    Path plot = folder.resolve("mtf.png");

    CommandAction.run(
        terminal,
        "simulate",
        "--target=scene",
        "--sigma=0.9",
        "--optics=gaussian",
        "--cnr=150",
        "--depth=16",
        "--output=" + scene);
    Table measured =
        CommandAction.run(
            terminal, "compensate", "--output=" + sharp, "--plot=" + plot, "--", scene.toString());
    try (OpenImages images = new OpenImages(terminal::warn)) {
      PreviewPictures.beforeAndAfter(picture, images.open(scene), images.open(sharp));
    }
    new TableOutput(arguments).deliver(Map.of(Table.MAIN, measured), terminal);
    terminal.note("Wrote " + scene + ", " + sharp + ", " + picture + " and " + plot + ".");
  }
}
