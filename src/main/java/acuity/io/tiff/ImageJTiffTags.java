package acuity.io.tiff;

import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.NumberText;
import acuity.image.SampleType;
import acuity.image.geo.Georeference;
import acuity.io.imageplus.ImageJCalibration;
import acuity.io.imageplus.ImageJMetadata;
import acuity.io.imageplus.ImageJMetadata.Display;
import acuity.io.metadata.ColourTable;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.algart.matrices.tiff.TiffIFD;
import net.algart.matrices.tiff.tags.Tags;

/**
 * ImageJ's metadata in a TIFF file: lines of key=value in the description, and two private tags.
 */
final class ImageJTiffTags {
  private static final String SIGNATURE = "ImageJ";

  /** The ImageJ release whose TIFF layout is imitated. */
  private static final String RELEASE = "1.54p";

  private ImageJTiffTags() {}

  /** The entries of ImageJ's description, or none if the file has no such thing. */
  static Map<String, String> description(TiffIFD tags) throws IOException {
    String text = tags.optDescription().orElse("");
    Map<String, String> entries = new TreeMap<>();
    if (text.startsWith(SIGNATURE + "=")) {
      Properties lines = new Properties();
      lines.load(new StringReader(text));
      lines.stringPropertyNames().forEach(key -> entries.put(key, lines.getProperty(key)));
    }
    return entries;
  }

  /**
   * Reads ImageJ's metadata, if there is any. A page of several bands has only their unit in its
   * description.
   */
  static Optional<ImageJMetadata> read(
      TiffPage page, Map<String, String> description, Optional<ColourTable> table, SampleType type)
      throws IOException {
    boolean packedRgb = page.photometric == TiffPage.RGB && page.bands == 3 && page.bits == 8;
    if (description.isEmpty() || (page.bands > 1 && !packedRgb)) {
      return table.map(colours -> ImageJMetadata.showing(List.of(Display.of(colours))));
    }
    ImageJMetadataBlocks blocks = ImageJMetadataBlocks.read(page.tags);
    String mode = description.getOrDefault("mode", "");
    List<Display> displays =
        mode.isEmpty()
            ? List.of(
                new Display(
                    table.orElse(ColourTable.GREY),
                    ImageJCalibration.number(description, "min", Double.NaN),
                    ImageJCalibration.number(description, "max", Double.NaN)))
            : channelDisplays(blocks);
    return Optional.of(
        new ImageJMetadata(
            ImageJCalibration.of(description, TiffResolution.read(page.tags, description)),
            displays.stream().map(d -> d.mapped(v -> v - ImageJCalibration.offset(type))).toList(),
            ImageJMetadata.MODES.contains(mode) ? mode : "color",
            blocks.texts(ImageJMetadataBlocks.LABELS),
            String.join("", blocks.texts(ImageJMetadataBlocks.INFO)),
            ImageJMetadata.pairs(blocks.texts(ImageJMetadataBlocks.PROPERTIES))));
  }

  /** The LUT and display range of each channel. ImageJ omits LUTs that are its defaults. */
  private static List<Display> channelDisplays(ImageJMetadataBlocks blocks) {
    List<ByteBuffer> tables = blocks.get(ImageJMetadataBlocks.TABLES);
    DoubleBuffer ranges =
        blocks.get(ImageJMetadataBlocks.RANGES).stream()
            .findFirst()
            .orElse(ByteBuffer.allocate(0))
            .asDoubleBuffer();
    List<Display> displays = new ArrayList<>();
    for (int i = 0; i < Math.max(tables.size(), ranges.limit() / 2); i++) {
      ColourTable table = ColourTable.usual(i);
      if (i < tables.size()) {
        ByteBuffer levels = tables.get(i);
        table = ColourTable.of((colour, index) -> levels.get(colour * ColourTable.SIZE + index));
      }
      displays.add(
          ranges.remaining() < 2
              ? Display.of(table)
              : new Display(table, ranges.get(), ranges.get()));
    }
    return displays;
  }

  /**
   * Describes an image to ImageJ.
   *
   * @param channels how many ImageJ should find one after another; 1 if they are interleaved
   */
  static void write(TiffIFD tags, ImageMetadata image, ImageJMetadata facts, int channels) {
    Map<String, Object> entries = new LinkedHashMap<>(Map.of(SIGNATURE, RELEASE));
    int slices = image.axes().slices();
    int frames = image.axes().frames();
    entries.put("images", channels * slices * frames);
    entries.put("channels", channels);
    entries.put("slices", slices);
    entries.put("frames", frames);
    entries.values().removeIf(Integer.valueOf(1)::equals);
    if (Stream.of(channels, slices, frames).filter(count -> count > 1).count() > 1) {
      entries.put("hyperstack", true);
    }
    if (channels > 1 && !facts.mode().isEmpty()) {
      entries.put("mode", facts.mode());
    }
    // A file that ImageJ has no part in leaves the description and the resolution to its source's.
    boolean forImageJ = entries.size() > 1 || !facts.info().isEmpty() || hasOwnFacts(image);
    Calibration pixel = facts.scales().forImageJ(image.calibration());
    if (pixel.isKnown() && (forImageJ || !TiffResolution.isFromMap(image))) {
      TiffResolution.write(tags, pixel);
      if (forImageJ || !TiffResolution.names(pixel.unit())) {
        entries.put("unit", pixel.unit());
      }
    }
    entries.putAll(facts.scales().entries());
    List<Display> displays =
        facts.displays().stream()
            .map(d -> d.mapped(v -> v + ImageJCalibration.offset(image.type())))
            .toList();
    if (!displays.isEmpty() && displays.get(0).hasRange()) {
      entries.put("min", NumberText.exact(displays.get(0).min()));
      entries.put("max", NumberText.exact(displays.get(0).max()));
    }
    if (entries.size() > 1 || forImageJ) {
      StringBuilder text = new StringBuilder();
      entries.forEach((key, value) -> text.append(key + "=" + escaped(value.toString()) + "\n"));
      tags.put(Tags.IMAGE_DESCRIPTION, text.toString());
      blocks(facts, displays, image).write(tags);
    }
  }

  /** A map's colour table has a tag of its own, and is no reason to describe it to ImageJ. */
  private static boolean hasOwnFacts(ImageMetadata image) {
    boolean map = image.attachment(Georeference.class).isPresent();
    return image
        .attachment(ImageJMetadata.class)
        .filter(facts -> !map || !facts.equals(ImageJMetadata.showing(facts.displays())))
        .isPresent();
  }

  private static ImageJMetadataBlocks blocks(
      ImageJMetadata facts, List<Display> displays, ImageMetadata image) {
    ImageJMetadataBlocks blocks = new ImageJMetadataBlocks();
    blocks.putTexts(ImageJMetadataBlocks.INFO, List.of(facts.info()));
    blocks.putTexts(ImageJMetadataBlocks.LABELS, facts.labels());
    if (!facts.mode().isEmpty()) {
      if (!displays.isEmpty() && displays.stream().allMatch(Display::hasRange)) {
        ByteBuffer ranges = ByteBuffer.allocate(2 * Double.BYTES * displays.size());
        displays.forEach(display -> ranges.putDouble(display.min()).putDouble(display.max()));
        blocks.put(ImageJMetadataBlocks.RANGES, List.of(ranges.flip()));
      }
      blocks.put(
          ImageJMetadataBlocks.TABLES,
          displays.stream().map(d -> ByteBuffer.wrap(d.table().bytes())).toList());
    }
    blocks.putTexts(
        ImageJMetadataBlocks.PROPERTIES,
        facts.propertiesFor(image).entrySet().stream()
            .flatMap(property -> Stream.of(property.getKey(), property.getValue()))
            .toList());
    return blocks;
  }

  /** The description is ASCII, with the escapes of a Java properties file. */
  private static String escaped(String value) {
    StringBuilder text = new StringBuilder();
    value
        .chars()
        .forEach(
            c ->
                text.append(
                    c >= ' ' && c <= '~' && c != '\\'
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, "\\u%04X", c)));
    return text.toString();
  }
}
