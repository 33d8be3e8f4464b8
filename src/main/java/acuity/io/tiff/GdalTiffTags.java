package acuity.io.tiff;

import static acuity.io.metadata.GdalMetadata.TIFF_TAG;

import acuity.image.ImageMetadata;
import acuity.image.NumberText;
import acuity.image.ValueMapping;
import acuity.io.metadata.GdalMetadata;
import acuity.io.metadata.GdalMetadata.Item;
import acuity.io.metadata.NoDataText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.tags.Tags;

/**
 * GDAL's two tags, for no-data and for metadata, and the baseline tags that GDAL lists among that
 * metadata: the description, date and copyright, and the colours of the bands.
 */
final class GdalTiffTags {
  private static final int METADATA = 42112;
  private static final int NO_DATA = 42113;

  private static final List<Map.Entry<Integer, String>> TEXTS =
      List.of(
          Map.entry(269, TIFF_TAG + "DOCUMENTNAME"),
          Map.entry(Tags.IMAGE_DESCRIPTION, TIFF_TAG + "IMAGEDESCRIPTION"),
          Map.entry(305, TIFF_TAG + "SOFTWARE"),
          Map.entry(306, TIFF_TAG + "DATETIME"),
          Map.entry(315, TIFF_TAG + "ARTIST"),
          Map.entry(316, TIFF_TAG + "HOSTCOMPUTER"),
          Map.entry(33432, TIFF_TAG + "COPYRIGHT"));

  /** Descriptions by ImageJ, OME and tifffile give the file's layout, which a result has anew. */
  private static final Pattern LAYOUT =
      Pattern.compile("^ImageJ=|<(\\w++:)?OME\\b|^\\{\"shape\": ?\\[[\\d, ]*+]}$|^shape=\\(");

  /** tifffile puts the size first among the user's own entries. */
  private static final Pattern SHAPE = Pattern.compile("(?<=^\\{)\"shape\": ?\\[[\\d, ]*+], ?");

  private static final List<String> COLOURS = List.of("Red", "Green", "Blue");

  /** The digits of a scale or an offset that outlast a round trip through ImageJ's function. */
  private static final int DIGITS = 10;

  private GdalTiffTags() {}

  /** Adds the no-data value and the metadata of a page to an image's. */
  static ImageMetadata read(
      TiffPage page, TiffText texts, ImageMetadata image, List<String> warnings)
      throws IOException {
    List<Item> items = new ArrayList<>();
    for (Map.Entry<Integer, String> tag : TEXTS) {
      texts
          .get(tag.getKey())
          .filter(text -> !LAYOUT.matcher(text).find())
          .ifPresent(
              text ->
                  items.add(Item.ofScene(tag.getValue(), SHAPE.matcher(text).replaceFirst(""))));
    }
    if (page.photometric == TiffPage.RGB && TiffMaskInput.colourBands(page) > COLOURS.size()) {
      IntStream.range(0, COLOURS.size())
          .forEach(band -> items.add(Item.ofBand(band, GdalMetadata.COLOUR, COLOURS.get(band))));
    }
    Optional<String> xml = texts.get(METADATA);
    try {
      items.addAll(xml.isPresent() ? GdalMetadata.parse(xml.get()).items() : List.of());
    } catch (IOException e) {
      warnings.add(
          "The GDAL metadata of "
              + image.name()
              + ", such as band names and scales, is left out, because "
              + e.getMessage()
              + ".");
    }
    return new GdalMetadata(items)
        .withDefaults(GeoTiffTags.heightScale(page))
        .attachTo(image)
        .withNoData(NoDataText.parse(texts.get(NO_DATA).orElse(null), page.type));
  }

  /** Whether an image's first bands are red, green and blue, and others follow, as infrared may. */
  static boolean startsWithRgb(ImageMetadata image) {
    GdalMetadata notes = GdalMetadata.of(image);
    return image.axes().channels() > COLOURS.size()
        && IntStream.range(0, COLOURS.size())
            .mapToObj(band -> notes.ofBand(band, GdalMetadata.COLOUR).orElse(""))
            .toList()
            .equals(COLOURS);
  }

  /**
   * Drops the scales and offsets that only repeat an image's value mapping, lest they apply twice.
   */
  static ImageMetadata withoutRepeatedRescale(ImageMetadata image) {
    return GdalMetadata.of(image).without(Set.copyOf(rescale(image))::contains).attachTo(image);
  }

  /** A linear value mapping as GDAL states one, for the programs that do not know ImageJ's. */
  private static List<Item> rescale(ImageMetadata image) {
    ValueMapping mapping = image.valueMapping();
    List<Item> items = new ArrayList<>();
    for (int band = 0;
        mapping.isLinear() && !mapping.isIdentity() && band < image.axes().channels();
        band++) {
      items.add(Item.ofBand(band, GdalMetadata.SCALE, NumberText.rounded(mapping.slope(), DIGITS)));
      items.add(
          Item.ofBand(band, GdalMetadata.OFFSET, NumberText.rounded(mapping.offset(), DIGITS)));
    }
    return items;
  }

  static void writeNoData(TiffIFD tags, ImageMetadata image) {
    image.noData().ifPresent(value -> tags.put(NO_DATA, NoDataText.format(value)));
  }

  /**
   * Writes the metadata after all other tags. A text whose own tag is taken, as the description is
   * by ImageJ's, stays in GDAL's XML, where GDAL finds it too.
   */
  static void writeMetadata(TiffIFD tags, ImageMetadata image) {
    GdalMetadata notes = GdalMetadata.of(image).withDefaults(rescale(image));
    List<String> written = new ArrayList<>(TiffResolution.writeNominal(tags, notes));
    for (Map.Entry<Integer, String> tag : TEXTS) {
      Optional<String> text = notes.ofScene(tag.getValue());
      if (text.isPresent() && !tags.containsKey(tag.getKey())) {
        TiffText.put(tags, tag.getKey(), text.get());
        written.add(tag.getValue());
      }
    }
    GdalMetadata rest = notes.without(item -> written.contains(item.name()));
    if (!rest.items().isEmpty()) {
      TiffText.put(tags, METADATA, rest.xml());
    }
  }
}
