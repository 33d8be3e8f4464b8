package acuity.io.tiff;

import acuity.image.AcuityException;
import acuity.image.ImageMetadata;
import acuity.image.Raster;
import acuity.io.ome.OmeImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.TiffReader;
import net.algart.matrices.tiff.tags.Tags;

/** Chooses and orders the pages of an OME-TIFF file, and describes the image that they make. */
final class OmeTiffInput {
  private static final int SUB_DIRECTORIES = 330;
  private static final int MASK = 4;

  private final OmeImage image;
  private final List<String> warnings;

  private OmeTiffInput(OmeImage image, List<String> warnings) {
    this.image = image;
    this.warnings = warnings;
  }

  /** None for any other TIFF file. {@code offsets} locate all the pages. */
  static Optional<OmeTiffInput> of(
      Path file, TiffReader reader, long[] offsets, List<String> warnings) {
    OmeImage.PageShapes shapes =
        page -> {
          TiffIFD tags = reader.readIFDAt(offsets[page]);
          return new OmeImage.PageShape(
              tags.reqLong(Tags.IMAGE_WIDTH),
              tags.reqLong(Tags.IMAGE_LENGTH),
              tags.getInt(Tags.SAMPLES_PER_PIXEL, 1));
        };
    return OmeImage.read(file, offsets.length, shapes, warnings)
        .map(image -> new OmeTiffInput(image, warnings));
  }

  /** The offsets of the image's pages in a raster's order, each followed by its mask, if any. */
  long[] choose(String name, TiffReader reader, long[] offsets) throws IOException {
    Set<Integer> listed = new HashSet<>(image.pages());
    LongStream.Builder chosen = LongStream.builder();
    int others = offsets.length - listed.size();
    for (int page : image.pages()) {
      chosen.add(offsets[page]);
      int next = page + 1;
      if (next < offsets.length
          && !listed.contains(next)
          && reader.readIFDAt(offsets[next]).getLong(Tags.NEW_SUBFILE_TYPE, 0) == MASK) {
        chosen.add(offsets[next]);
        others--;
      }
    }
    warnings.addAll(image.omissions(name, others));
    return chosen.build().toArray();
  }

  /** Refuses the file unless all the chosen pages were found to be alike. */
  void checkComplete(Path file, List<TiffPage> pages) {
    if (pages.size() != image.pages().size()) {
      throw AcuityException.of(
          "The planes that the OME-XML of %s lists differ in size or type. Export it again.", file);
    }
  }

  /** Gives its axes to a raster whose slices are the chosen pages. */
  Raster describe(Raster paged, TiffPage first) {
    List<String> losses = new ArrayList<>();
    if (first.tags.containsKey(SUB_DIRECTORIES)) {
      losses.add("the pyramid of reduced images");
    }
    if (first.segmentBands < first.bands) {
      losses.add("the layout that stores a pixel's samples apart");
    }
    ImageMetadata metadata = paged.metadata();
    if (metadata.rgb() && image.channels() > 1) {
      losses.add("the mark that each channel's samples are red, green and blue");
    }
    return paged.with(image.describe(metadata, losses, warnings));
  }
}
