package acuity.cli;

import acuity.command.framework.FileKeys;
import acuity.command.framework.OpenImages;
import acuity.io.OutputFile;
import acuity.io.plot.PreviewPictures;
import acuity.report.Row;
import acuity.report.Table;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Runs the main job on a simulated scene. */
final class DemoAction implements CliAction {
  private static final String DEFAULT_FOLDER = "acuity-demo";

  /** The box round one edge of the scene. */
  private static final String EDGE = "48,28,32,32";

  @Override
  public String name() {
    return "demo";
  }

  @Override
  public String description() {
    return "Deblur a simulated scene. It writes the scene, the result, a picture of both, and the"
        + " MTF of one edge in each.";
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
    Row deblurred =
        CommandAction.run(terminal, "deblur", "--output=" + sharp, "--", scene.toString())
            .rows()
            .get(0);
    List<Row> edge =
        CommandAction.run(
                terminal,
                "measure",
                "--roi=" + EDGE,
                "--plot=" + plot,
                "--",
                scene.toString(),
                sharp.toString())
            .rows();
    // Scripts expect the columns of Compensate MTF here. Deblur is not linear, so has no noise
    // gain.
    Row row =
        deblurred
            .with("features", 1)
            .with("mtf50_before", edge.get(0).number("mtf50"))
            .with("mtf50_before_sd", edge.get(0).number("mtf50_sd"))
            .with("mtf50_after", edge.get(1).number("mtf50"))
            .with("mtf50_after_sd", edge.get(1).number("mtf50_sd"))
            .with("noise_db", Double.NaN)
            .with("overshoot", edge.get(1).number("overshoot"))
            .with("method", "deblur");
    try (OpenImages images = new OpenImages(terminal::warn)) {
      PreviewPictures.beforeAndAfter(picture, images.open(scene), images.open(sharp));
    }
    new TableOutput(arguments).deliver(Map.of(Table.MAIN, new Table(List.of(row))), terminal);
    terminal.note("Wrote " + scene + ", " + sharp + ", " + picture + " and " + plot + ".");
  }
}
