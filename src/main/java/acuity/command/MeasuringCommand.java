package acuity.command;

import acuity.command.framework.AcuityCommand;
import acuity.command.framework.Key;
import acuity.command.framework.KeySection;
import acuity.command.framework.SeveralImages;
import acuity.command.framework.SkippedInputs;
import acuity.command.option.NoDataKey;
import acuity.command.option.PlotKey;
import acuity.command.result.RoiMeasurer;
import acuity.image.AcuityException;
import acuity.image.Calibration;
import acuity.image.Internal;
import acuity.image.Raster;
import acuity.measure.MeasureOptions;
import acuity.report.Figure;
import acuity.report.OverlayMarks;
import java.io.File;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;

/** A command that measures one image or several, and shows what it measured. */
@KeySection(KeySection.Place.LAST)
abstract class MeasuringCommand extends AcuityCommand implements SeveralImages {
  @Parameter(label = "Image", description = "The image to measure.", persist = false)
  private Raster image;

  @Parameter(
      label = "Encoding",
      description = RoiMeasurer.ENCODING,
      choices = {"linear", "srgb", "gamma"},
      required = false,
      persist = false)
  private String encoding = "linear";

  @Parameter(
      label = "Gamma",
      description = RoiMeasurer.GAMMA,
      min = "0.1",
      max = "10",
      attrs = @Attr(name = Key.WHEN, value = "encoding=gamma"),
      required = false,
      persist = false)
  private double gamma = 2.2;

  @Parameter(
      label = "White level",
      description = RoiMeasurer.WHITE,
      min = "0.001",
      attrs = @Attr(name = Key.WHEN, value = "encoding=srgb"),
      required = false,
      persist = false)
  private @Nullable Double white;

  @Parameter(
      label = "Only channel",
      description = "The one channel to measure, from 1. Without it, all of them.",
      min = "1",
      required = false,
      persist = false)
  @Nullable Integer channel;

  @Parameter(
      label = "Pixel pitch (µm)",
      description =
          "That of a camera's sensor, in place of the image's own pixel size. It gives cycles per mm.",
      min = "0.001",
      required = false,
      persist = false)
  private @Nullable Double pitch;

  @Parameter(
      label = NoDataKey.LABEL,
      description = NoDataKey.DESCRIPTION,
      attrs = @Attr(name = Key.FORM, value = NoDataKey.FORM),
      required = false,
      persist = false)
  @Nullable String nodata;

  @Parameter(
      label = PlotKey.LABEL,
      description = "A PNG file for the figure.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Nullable File plot;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Figure figure;

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable OverlayMarks marks;

  private List<Source> sources = List.of(action -> action.accept(required("image", image)));

  @Internal
  @Override
  public final void setImages(List<Source> images) {
    sources = images;
  }

  /** Passes on each image in turn. One that is refused does not stop the others. */
  final void forEachImage(
      MeasureOptions options, SkippedInputs refusals, Consumer<RoiMeasurer> action) {
    PlotKey.check(plot);
    for (Source source : sources) {
      refusals.attempt("", () -> source.use(raster -> action.accept(probe(raster, options))));
    }
  }

  final boolean isWanted(Raster raster, int plane) {
    return channel == null || channel == raster.axes().channelOf(plane) + 1;
  }

  private RoiMeasurer probe(Raster raster, MeasureOptions options) {
    int channels = raster.axes().channels();
    if (channel != null && channel > channels) {
      throw AcuityException.of(
          "%s has no channel %d. Give one up to %d.", raster.name(), channel, channels);
    }
    Raster sized =
        pitch == null
            ? raster
            : raster.withCalibration(new Calibration(pitch / 1000, pitch / 1000, "mm"));
    return new RoiMeasurer(
        NoDataKey.apply(nodata, sized), options, RoiMeasurer.encoding(encoding, gamma, white));
  }
}
