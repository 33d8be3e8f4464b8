package acuity.command;

import acuity.image.Collar;
import acuity.image.Metadata;
import acuity.image.Plane;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.Rendering;
import acuity.image.SampleType;
import acuity.io.Compression;
import acuity.io.ImageFiles;
import java.io.File;
import java.util.Locale;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.widget.FileWidget;

/** A command that makes an image, in memory or straight into a file. */
abstract class ImageCommand extends AcuityCommand {
  @Parameter(
      label = NoData.LABEL,
      description = NoData.DESCRIPTION,
      attrs = @Attr(name = Key.FORM, value = NoData.FORM),
      required = false,
      persist = false)
  private @Nullable String nodata;

  @Parameter(
      label = "Pixel type",
      description = "The result's type. Integers are rounded and saturated.",
      choices = {"same", "float"},
      required = false,
      persist = false)
  private String type = "same";

  @Parameter(
      label = "Save image as",
      description = "A file for the result. Its extension gives the format.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  private @Nullable File output;

  @Parameter(
      label = "Compression",
      description = "The lossless compression of a TIFF file.",
      choices = {"none", "lzw", "deflate"},
      attrs = @Attr(name = Key.WHEN, value = "output"),
      required = false,
      persist = false)
  private String compress = "none";

  @Parameter(type = ItemIO.OUTPUT, persist = false)
  @Nullable Raster result;

  /** An input with the no-data value that the user has given. */
  final Raster masked(Raster input) {
    if (hasUntaggedCollar(input)) {
      warn(
          input.name()
              + " has a border of zeros, which counts as data and leaves a halo. Set nodata to 0 to leave it out.");
    }
    return NoData.apply(nodata, input);
  }

  /** Whether zeros surround the scene, and neither the image nor the user says what they mean. */
  final boolean hasUntaggedCollar(Raster input) {
    return nodata == null && input.noData().isEmpty() && Collar.surrounds(input.plane(0));
  }

  final SampleType resultType(SampleType source) {
    return type.equals("float") && source.isInteger() ? SampleType.FLOAT32 : source;
  }

  /** That of the result, named after its source. An output that cannot hold it is refused. */
  final Metadata describe(Metadata source, String suffix) {
    String stem = source.name().replaceFirst("\\.[A-Za-z]{3,4}$", "");
    Metadata described = source.withName(stem + "-" + suffix).withType(resultType(source.type()));
    if (output != null) {
      ImageFiles.checkWritable(output.toPath(), described, compression());
    }
    if (output == null || host().showsImages()) {
      Rendering.checkRoom(described);
    }
    return described;
  }

  /** Computes the result, and returns how many of its pixels were saturated. */
  final long deliver(Metadata metadata, IntFunction<Plane> planes, Progress progress) {
    Raster computed = Raster.computed(metadata, planes);
    long saturated;
    if (output != null && !host().showsImages()) {
      saturated = ImageFiles.write(output.toPath(), computed, compression(), progress);
    } else {
      Rendering rendering = Rendering.toMemory(computed, progress);
      if (output != null) {
        ImageFiles.write(output.toPath(), rendering.raster(), compression(), progress);
      }
      saturated = rendering.saturated();
      result = rendering.raster();
    }
    if (saturated > 0) {
      warn(
          saturated + " pixels were saturated at the limits of their type. Type float keeps them.");
    }
    return saturated;
  }

  private Compression compression() {
    return Compression.valueOf(compress.toUpperCase(Locale.ROOT));
  }
}
