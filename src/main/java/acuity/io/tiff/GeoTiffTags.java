package acuity.io.tiff;

import acuity.image.GridMap;
import acuity.image.ImageMetadata;
import acuity.image.NumberText;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.io.metadata.GdalMetadata;
import acuity.io.metadata.GdalMetadata.Item;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.algart.matrices.tiff.TiffException;
import net.algart.matrices.tiff.TiffIFD;

/** The tags of GeoTIFF, and the one for an RPC camera model. */
final class GeoTiffTags {
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINTS = 33922;
  private static final int TRANSFORMATION = 34264;
  private static final int KEY_DIRECTORY = 34735;
  private static final int KEY_NUMBERS = 34736;
  private static final int RPC = 50844;
  private static final int RPC_NUMBERS = 92;

  private GeoTiffTags() {}

  static Optional<Georeference> georeference(TiffText texts) throws IOException {
    TiffIFD tags = texts.tags();
    Crs stored = crs(tags, texts.get(Crs.TEXT_TAG).orElse(""));
    Crs crs = texts.isLegacy(Crs.TEXT_TAG) ? stored.countingBytes() : stored;
    List<Double> ties = numbers(tags, TIE_POINTS);
    Optional<GridMap> transform = transform(tags, ties);
    boolean hasPoints =
        transform.isEmpty() && !ties.isEmpty() && ties.size() % Georeference.NUMBERS_PER_POINT == 0;
    List<Double> rpc = numbers(tags, RPC).size() == RPC_NUMBERS ? numbers(tags, RPC) : List.of();
    return Optional.of(new Georeference(crs, transform, hasPoints ? ties : List.of(), rpc))
        .filter(place -> !place.isEmpty());
  }

  /** An elevation model may give the scale and offset of its values as those of the z axis. */
  static List<Item> heightScale(TiffPage page) throws TiffException {
    List<Double> scale = numbers(page.tags, PIXEL_SCALE);
    List<Double> tie = numbers(page.tags, TIE_POINTS);
    if (page.bands > 1
        || scale.size() < 3
        || scale.get(2) == 0
        || tie.size() < Georeference.NUMBERS_PER_POINT
        || !crs(page.tags, "").hasHeights()) {
      return List.of();
    }
    return List.of(
        Item.ofBand(
            0, GdalMetadata.OFFSET, NumberText.exact(tie.get(5) - tie.get(2) * scale.get(2))),
        Item.ofBand(0, GdalMetadata.SCALE, NumberText.exact(scale.get(2))));
  }

  private static Crs crs(TiffIFD tags, String text) throws TiffException {
    int[] keys = Objects.requireNonNullElse(tags.getIntArray(KEY_DIRECTORY), new int[0]);
    return new Crs(IntStream.of(keys).boxed().toList(), numbers(tags, KEY_NUMBERS), text);
  }

  static void write(TiffIFD tags, ImageMetadata image) {
    image.attachment(Georeference.class).ifPresent(place -> write(tags, place));
  }

  private static void write(TiffIFD tags, Georeference place) {
    Crs crs = place.crs();
    if (!crs.keys().isEmpty()) {
      tags.put(KEY_DIRECTORY, crs.keys().stream().mapToInt(Integer::intValue).toArray());
    }
    if (!crs.text().isEmpty()) {
      TiffText.put(tags, Crs.TEXT_TAG, crs.text());
    }
    put(tags, KEY_NUMBERS, crs.numbers());
    put(tags, TIE_POINTS, place.controlPoints());
    put(tags, RPC, place.rpc());
    place.transform().ifPresent(transform -> write(tags, transform));
  }

  private static void write(TiffIFD tags, GridMap t) {
    if (t.xy() == 0 && t.yx() == 0 && t.xx() > 0 && t.yy() < 0) {
      tags.put(PIXEL_SCALE, new double[] {t.xx(), -t.yy(), 0});
      tags.put(TIE_POINTS, new double[] {0, 0, 0, t.x0(), t.y0(), 0});
    } else {
      tags.put(
          TRANSFORMATION,
          new double[] {
            t.xx(), t.xy(), 0, t.x0(), t.yx(), t.yy(), 0, t.y0(), 0, 0, 0, 0, 0, 0, 0, 1
          });
    }
  }

  /** GDAL takes the image to be north up whatever the sign of the pixel height. */
  private static Optional<GridMap> transform(TiffIFD tags, List<Double> tie) {
    List<Double> scale = numbers(tags, PIXEL_SCALE);
    List<Double> m = numbers(tags, TRANSFORMATION);
    GridMap map = null;
    if (scale.size() >= 2 && tie.size() >= Georeference.NUMBERS_PER_POINT) {
      double x = scale.get(0);
      double y = -Math.abs(scale.get(1));
      map = new GridMap(x, 0, tie.get(3) - x * tie.get(0), 0, y, tie.get(4) - y * tie.get(1));
    } else if (m.size() == 16) {
      map = new GridMap(m.get(0), m.get(1), m.get(3), m.get(4), m.get(5), m.get(7));
    }
    return Optional.ofNullable(map).filter(GridMap::isInvertible);
  }

  private static List<Double> numbers(TiffIFD tags, int tag) {
    if (tags.get(tag) instanceof double[] several) {
      return DoubleStream.of(several).boxed().toList();
    }
    return tags.get(tag) instanceof Double one ? List.of(one) : List.of();
  }

  private static void put(TiffIFD tags, int tag, List<Double> numbers) {
    if (!numbers.isEmpty()) {
      tags.put(tag, numbers.stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
