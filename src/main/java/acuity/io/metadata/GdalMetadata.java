package acuity.io.metadata;

import acuity.image.Attachment;
import java.util.regex.Pattern;

/** GDAL's XML on a scene and its bands: their names, units, scales and offsets, and any others. */
public record GdalMetadata(String xml) implements Attachment {
  private static final Pattern STATISTICS =
      Pattern.compile("<Item name=\"STATISTICS_[^>]*+>[^<]*+</Item>\\s*+");

  /** Keeps the XML without its band statistics, which are wrong once the image is filtered. */
  public static GdalMetadata of(String xml) {
    return new GdalMetadata(STATISTICS.matcher(xml).replaceAll(""));
  }
}
