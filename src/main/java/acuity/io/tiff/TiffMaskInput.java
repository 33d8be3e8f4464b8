package acuity.io.tiff;

import acuity.image.Axes;
import acuity.image.Box;
import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.imageplus.MaskProperty;
import acuity.io.metadata.GdalMetadata;
import acuity.io.metadata.StoredMasks;
import acuity.io.tiff.TiffPixels.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.tags.Tags;

/** Finds the alpha band and the mask pages of a TIFF file, and makes them its raster's mask. */
final class TiffMaskInput {
  /** The meanings of an extra sample. */
  static final int ASSOCIATED_ALPHA = 1;

  static final int UNASSOCIATED_ALPHA = 2;

  private static final int PARTIAL_PER_OPAQUE = 5;

  /** The mask of each page that has one, by the page's index. */
  private final Map<Integer, Source> masks = new HashMap<>();

  private final String name;
  private final List<String> warnings;

  TiffMaskInput(String name, List<String> warnings) {
    this.name = name;
    this.warnings = warnings;
  }

  /** Takes a mask page, which follows these pages of the image in the file. */
  void add(String path, TiffIFD tags, long fileLength, List<TiffPage> pages) throws IOException {
    TiffIFD asGrey = new TiffIFD(tags);
    asGrey.put(Tags.PHOTOMETRIC_INTERPRETATION, TiffPage.BLACK_IS_ZERO);
    TiffPage mask = new TiffPage(path, asGrey, fileLength);
    if (pages.isEmpty() || mask.width != pages.get(0).width || mask.height != pages.get(0).height) {
      warnings.add(name + " has a mask of another size than its image, which is not applied.");
    } else {
      masks.putIfAbsent(pages.size() - 1, new Source(mask, 0));
    }
  }

  /** Gives its alpha and its masks to an image whose planes are all the bands of these pages. */
  Raster apply(Raster all, List<TiffPage> pages, TiffPixels pixels) {
    return withMasks(separateAlpha(MaskProperty.check(all), pages.get(0)), pages.size(), pixels);
  }

  /** As in GDAL, a lone mask is that of the first page. */
  private Raster withMasks(Raster image, int pages, TiffPixels pixels) {
    if (masks.isEmpty()) {
      return image;
    }
    Map<Integer, Source> ofPage =
        masks.size() == 1 ? Map.of(0, masks.values().iterator().next()) : masks;
    int planesEach = image.axes().planeCount() / pages;
    int bands = masks.values().stream().mapToInt(mask -> mask.page().bands).min().orElseThrow();
    int perPage = bands == planesEach ? bands : 1;
    IntFunction<Plane> levels =
        i -> {
          Source mask = ofPage.get(i / perPage);
          if (mask == null) {
            return Planes.constant(image.width(), image.height(), Mask.VALID);
          }
          Plane stored = pixels.plane(mask, i % perPage, 0);
          return mask.page().bits == 1 ? Planes.map(stored, bit -> bit * Mask.VALID) : stored;
        };
    return StoredMasks.add(image, planesEach / perPage, levels, warnings);
  }

  /** Takes the first alpha band, if there is one, out of the channels of such pages. */
  private Raster separateAlpha(Raster all, TiffPage page) {
    int[] extras = extraSamples(page);
    int extra =
        IntStream.range(0, extras.length)
            .filter(i -> extras[i] == ASSOCIATED_ALPHA || extras[i] == UNASSOCIATED_ALPHA)
            .findFirst()
            .orElse(-1);
    int alpha = page.bands - extras.length + extra;
    Axes axes = all.axes();
    if (extra < 0 || alpha < 1 || axes.channels() % page.bands != 0) {
      return all;
    }
    // GDAL's own label overrides the tag, as it does for GDAL.
    if (!GdalMetadata.of(all.metadata())
        .ofBand(alpha, GdalMetadata.COLOUR)
        .orElse("Alpha")
        .equalsIgnoreCase("Alpha")) {
      return all;
    }
    if (looksLikeData(all.storedPlane(alpha), all.type())) {
      warnings.add(
          "Band "
              + (alpha + 1)
              + " of "
              + name
              + " is labelled as alpha, and is not measured or restored. If it is data, such as infrared, relabel it with gdal_edit.py -colorinterp_"
              + (alpha + 1)
              + " undefined.");
    }
    int colours = page.bands - 1;
    int channels = axes.channels() / page.bands * colours;
    ImageMetadata metadata =
        all.metadata()
            .withAxes(new Axes(channels, axes.slices(), axes.frames()))
            .withRgb(page.photometric == TiffPage.RGB && channels == 3);
    IntFunction<Plane> levels = i -> all.storedPlane(i * page.bands + alpha);
    IntFunction<Plane> stored =
        i ->
            all.storedPlane(i / colours * page.bands + i % colours + (i % colours < alpha ? 0 : 1));
    Mask.Form form =
        extras[extra] == ASSOCIATED_ALPHA ? Mask.Form.ASSOCIATED_ALPHA : Mask.Form.ALPHA;
    Raster image = Mask.attach(Raster.of(metadata, stored), form, colours - alpha, colours, levels);
    if (!image.mask().orElseThrow().isMultipliedIn(image.type())) {
      return image;
    }
    IntFunction<Plane> divided = i -> divided(stored.apply(i), levels.apply(i / colours), metadata);
    return Mask.attach(Raster.of(metadata, divided), form, colours - alpha, colours, levels);
  }

  /** GDAL labels any fourth 8-bit band as alpha, but a true one is mostly opaque or transparent. */
  private static boolean looksLikeData(Plane alpha, SampleType type) {
    float[] row = alpha.read(new Box(0, alpha.height() / 2, alpha.width(), 1))[0];
    long partial =
        IntStream.range(0, row.length).filter(x -> row[x] > 0 && row[x] < type.max()).count();
    long opaque = IntStream.range(0, row.length).filter(x -> row[x] == type.max()).count();
    return type == SampleType.UINT8
        && partial > PARTIAL_PER_OPAQUE * opaque
        && partial > row.length / 4;
  }

  /** The colours themselves. Sharpening their products would sharpen the alpha's edges too. */
  private static Plane divided(Plane products, Plane alpha, ImageMetadata image) {
    double opaque = image.type().max();
    double noData = image.noData().orElse(Double.NaN);
    return Planes.combine(
        products,
        alpha,
        (row, levels) -> {
          for (int x = 0; x < levels.length; x++) {
            if (levels[x] > 0 && row[x] != noData) {
              row[x] = (float) (row[x] * opaque / levels[x]);
            }
          }
        });
  }

  /** How many of a page's bands are left when its alpha is taken out. */
  static int colourBands(TiffPage page) {
    boolean alpha =
        IntStream.of(extraSamples(page))
            .anyMatch(extra -> extra == ASSOCIATED_ALPHA || extra == UNASSOCIATED_ALPHA);
    return page.bands - (alpha ? 1 : 0);
  }

  private static int[] extraSamples(TiffPage page) {
    try {
      return Objects.requireNonNullElse(page.tags.getIntArray(Tags.EXTRA_SAMPLES), new int[0]);
    } catch (IOException notNumbers) {
      return new int[0];
    }
  }
}
