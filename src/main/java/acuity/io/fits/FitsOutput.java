package acuity.io.fits;

import acuity.image.Axes;
import acuity.image.Box;
import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.ValueMapping;
import acuity.image.plane.Plane;
import acuity.image.render.PixelBuffer;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** Writes a FITS file as its pixels are computed, with the header that the image came with. */
final class FitsOutput {
  /** The rows that are computed together take about this much memory. */
  private static final long SWATH_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 16, 32 << 20);

  private final Raster image;
  private final Optional<FitsHeader> source;
  private final FitsSamples samples;
  private final FitsCards cards;

  /** The range of the true values, if the header states it. */
  private final DoubleSummaryStatistics range = new DoubleSummaryStatistics();

  private FitsOutput(Raster image) {
    ImageMetadata metadata = image.metadata();
    this.image = image;
    this.source = metadata.attachment(FitsHeader.class);
    this.samples = FitsSamples.of(image.type(), image.noData());
    this.cards = source.map(h -> h.on(metadata)).orElseGet(() -> newCards(image.calibration()));
  }

  /** Returns the number of clipped pixels. */
  static long write(Path file, Raster image, Progress progress) throws IOException {
    // FITS can only scale values along a straight line.
    Raster storable =
        image.metadata().valueMapping().isLinear()
            ? image
            : Raster.computed(image.metadata().inTrueValues(SampleType.FLOAT32), image::plane);
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      return new FitsOutput(storable).write(out, progress);
    }
  }

  private long write(RandomAccessFile out, Progress progress) throws IOException {
    List<String> primary = source.map(FitsHeader::primary).orElse(List.of());
    if (!primary.isEmpty()) {
      FitsCards first = new FitsCards(primary);
      if (first.has("NEXTEND")) {
        first.set("NEXTEND", 1);
      }
      FitsChecksum.renew(first, out, 0);
      out.write(first.bytes());
    }
    describe(!primary.isEmpty());
    // From here on cards only change their values, so the header keeps its length.
    long headerStart = out.length();
    long dataStart = headerStart + cards.bytes().length;
    long planeBytes = image.metadata().bounds().area() * samples.size();
    int count = image.axes().planeCount();
    out.setLength(dataStart + FitsCards.padded(planeBytes * count));
    long saturated = 0;
    for (int i = 0; i < count; i++) {
      saturated +=
          write(out, dataStart + i * planeBytes, image.samples(i), progress.step(i, count));
    }
    for (String key : cards.keys("DATAMIN|DATAMAX")) {
      double end = key.equals("DATAMIN") ? range.getMin() : range.getMax();
      cards.set(key, range.getCount() > 0 ? end : 0);
    }
    FitsChecksum.renew(cards, out, dataStart);
    out.seek(headerStart);
    out.write(cards.bytes());
    progress.checkCancelled();
    return saturated;
  }

  /** Computes a plane from the top down, and so fills its place in the file from the end. */
  private long write(RandomAccessFile out, long start, Plane plane, Progress progress)
      throws IOException {
    int width = image.width();
    int height = image.height();
    ByteBuffer row = ByteBuffer.allocate(width * samples.size());
    int rows = (int) Math.max(1, Math.min(height, SWATH_BYTES / row.capacity()));
    boolean statesRange = cards.has("DATAMIN") || cards.has("DATAMAX");
    long saturated = 0;
    for (int top = 0; top < height; top += rows) {
      Box swath = new Box(0, top, width, Math.min(rows, height - top));
      Progress part = progress.part((double) top / height, (double) swath.bottom() / height);
      PixelBuffer pixels = PixelBuffer.render(plane, swath, image.type(), samples.noData(), part);
      saturated += pixels.saturated();
      out.seek(start + (long) (height - swath.bottom()) * row.capacity());
      for (int y = swath.height() - 1; y >= 0; y--) {
        samples.put(pixels.array(), y * width, row);
        out.write(row.array());
        if (statesRange) {
          extendRange(row);
        }
      }
    }
    return saturated;
  }

  private void extendRange(ByteBuffer row) {
    ValueMapping mapping = image.metadata().valueMapping();
    double noData = samples.noData().orElse(Double.NaN);
    for (int x = 0; x < image.width(); x++) {
      double stored = samples.get(row, x);
      if (Double.isFinite(stored) && stored != noData) {
        range.accept(mapping.toTrue(stored));
      }
    }
  }

  /** Sets the cards that the standard demands, in its order. */
  private void describe(boolean extension) {
    List<Long> shape = shape();
    List<String> order = new ArrayList<>(List.of(extension ? "XTENSION" : "SIMPLE", "BITPIX"));
    if (extension) {
      cards.setText("XTENSION", "IMAGE");
    } else {
      cards.remove("XTENSION|[PG]COUNT");
      cards.setTrue("SIMPLE");
    }
    ValueMapping mapping = image.metadata().valueMapping();
    samples.describe(cards, mapping);
    if (source.isEmpty() && !mapping.unit().isEmpty()) {
      cards.setText("BUNIT", mapping.unit());
    }
    order.add("NAXIS");
    cards.set("NAXIS", shape.size());
    for (int axis = 1; axis <= shape.size(); axis++) {
      order.add("NAXIS" + axis);
      cards.set("NAXIS" + axis, shape.get(axis - 1).doubleValue());
    }
    cards.keys("NAXIS\\d+").stream().filter(key -> !order.contains(key)).forEach(cards::remove);
    if (extension) {
      order.addAll(List.of("PCOUNT", "GCOUNT"));
      cards.set("PCOUNT", 0);
      cards.set("GCOUNT", 1);
    }
    cards.lead(order);
  }

  /** The source's axes, even those of length 1, as long as they hold the same number of planes. */
  private List<Long> shape() {
    Axes axes = image.axes();
    List<Long> shape = new ArrayList<>(List.of((long) image.width(), (long) image.height()));
    source
        .map(header -> header.shape().subList(2, header.shape().size()))
        .filter(further -> further.stream().reduce(1L, (a, b) -> a * b) == axes.planeCount())
        .ifPresentOrElse(
            shape::addAll,
            () ->
                LongStream.of(axes.channels(), axes.slices(), axes.frames())
                    .filter(length -> length > 1)
                    .forEach(shape::add));
    return shape;
  }

  private static FitsCards newCards(Calibration pixel) {
    FitsCards cards = new FitsCards(List.of());
    if (pixel.isKnown()) {
      cards.set("CDELT1", pixel.pixelWidth());
      cards.set("CDELT2", pixel.pixelHeight());
      cards.setText("CUNIT1", pixel.unit());
      cards.setText("CUNIT2", pixel.unit());
    }
    return cards;
  }
}
