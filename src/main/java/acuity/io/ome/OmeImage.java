package acuity.io.ome;

import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.geo.Georeference;
import acuity.io.imageplus.ImageJMetadata;
import acuity.io.imageplus.ImageJMetadata.Display;
import acuity.io.metadata.ColourTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.w3c.dom.Element;

/** The first image of an OME-TIFF file: which pages hold it, and what its XML says of them. */
public final class OmeImage {
  /** The size of a page in pixels, and the number of samples in each. */
  public record PageShape(long width, long height, int samples) {}

  /** Reads the shape of the page with an index. */
  @FunctionalInterface
  public interface PageShapes {
    PageShape of(int page) throws IOException;
  }

  private final OmeDocument document;
  private final List<Integer> seriesInFile;
  private final Element pixels;
  private final OmePlanes planes;

  private OmeImage(OmeDocument document, int pageCount, PageShapes shapes) throws IOException {
    this.document = document;
    List<Element> series = OmeDocument.series(document.root);
    seriesInFile =
        IntStream.range(0, series.size())
            .filter(i -> !document.runs(series.get(i)).isEmpty())
            .boxed()
            .toList();
    if (seriesInFile.isEmpty()) {
      throw new IOException("it gives this file no plane");
    }
    pixels = series.get(seriesInFile.get(0));
    List<Element> runs = document.runs(pixels);
    PageShape page = shapes.of(Math.min(pageCount - 1, OmePlanes.firstPage(runs.get(0))));
    if (page.width() != OmeXml.number(pixels, "SizeX")
        || page.height() != OmeXml.number(pixels, "SizeY")) {
      throw new IOException("it describes an image of another size");
    }
    planes = OmePlanes.of(pixels, runs, Math.max(1, page.samples()), pageCount);
  }

  /** None if the file is not OME-TIFF, or, with a warning, if its XML does not describe it. */
  public static Optional<OmeImage> read(
      Path file, int pageCount, PageShapes shapes, List<String> warnings) {
    try {
      Optional<OmeDocument> document = OmeDocument.of(file);
      return document.isEmpty()
          ? Optional.empty()
          : Optional.of(new OmeImage(document.get(), pageCount, shapes));
    } catch (IOException unusable) {
      warnings.add(
          "The OME-XML of "
              + file.getFileName()
              + " is not used, because "
              + Objects.requireNonNullElse(unusable.getMessage(), "it is cut short")
              + ". The pages are taken as slices.");
      return Optional.empty();
    }
  }

  /** The index of each plane's page, with channels varying fastest, then slices, then frames. */
  public List<Integer> pages() {
    return planes.pages();
  }

  /** The number of channels, each of which has pages of its own. */
  public int channels() {
    return planes.axes().channels();
  }

  /** Warnings of what is not read. The file has so many pages besides those of this image. */
  public List<String> omissions(String name, int otherPages) {
    List<String> warnings = new ArrayList<>();
    if (seriesInFile.size() > 1) {
      warnings.add(
          name
              + " holds "
              + seriesInFile.size()
              + " series. Only the first is used. To split them: bfconvert "
              + name
              + " series_%s.ome.tif");
    } else if (otherPages > 0) {
      warnings.add(
          name + " has pages that its OME-XML does not list. Left out: " + otherPages + ".");
    }
    if (!planes.isWhole()) {
      boolean shared = document.runs(pixels).size() < OmeXml.children(pixels, "TiffData").size();
      warnings.add(
          name
              + " holds only "
              + planes.describePart()
              + (shared
                  ? ". The other files of its set are not read. To join them: bfconvert "
                      + name
                      + " joined.ome.tif"
                  : ". It may be cut short."));
    }
    return warnings;
  }

  /**
   * Gives its axes, sizes and names to an image whose slices are the {@link #pages}.
   *
   * @param losses phrases for what the file has and a result will lack
   */
  public ImageMetadata describe(ImageMetadata paged, List<String> losses, List<String> warnings) {
    int perPage = paged.axes().channels();
    Axes axes = planes.axes();
    boolean hasRois = OmeXml.child((Element) pixels.getParentNode(), "ROIRef").isPresent();
    ImageMetadata image =
        paged
            .withAxes(new Axes(axes.channels() * perPage, axes.slices(), axes.frames()))
            .with(
                new OmeSource(
                    document.xml, seriesInFile.get(0), planes, perPage, losses, hasRois, false));
    if (image.attachment(Georeference.class).isEmpty()) {
      image =
          OmeScales.pixelSize(pixels, image.name(), warnings)
              .map(image::withCalibration)
              .orElse(image);
    }
    return image.with(forImageJ(image, perPage));
  }

  /** ImageJ has no names for channels, so each plane is labelled with that of its channel. */
  private ImageJMetadata forImageJ(ImageMetadata image, int perPage) {
    List<Element> channels = planes.channels(pixels);
    List<String> names = channels.stream().map(channel -> channel.getAttribute("Name")).toList();
    int perLabel = ImageJMetadata.isPackedRgb(image) ? 1 : perPage;
    List<String> labels =
        names.stream().allMatch(String::isEmpty)
            ? List.of()
            : IntStream.range(0, planes.axes().planeCount() * perLabel)
                .mapToObj(i -> names.get(i / perLabel % names.size()))
                .toList();
    boolean coloured =
        perPage == 1
            && channels.size() > 1
            && channels.stream()
                .noneMatch(channel -> Double.isNaN(OmeXml.number(channel, "Color")));
    List<Display> displays =
        coloured
            ? channels.stream().map(OmeImage::display).toList()
            : image
                .attachment(ImageJMetadata.class)
                .map(ImageJMetadata::displays)
                .orElse(List.of());
    return new ImageJMetadata(
        OmeScales.depthAndInterval(pixels, planes, image.calibration()),
        displays,
        coloured ? "composite" : "",
        labels,
        "",
        Map.of());
  }

  /** A colour is red, green, blue and alpha, from its highest byte down. */
  private static Display display(Element channel) {
    long rgba = (long) OmeXml.number(channel, "Color");
    return Display.of(
        ColourTable.of((colour, i) -> (int) ((rgba >> (24 - 8 * colour)) & 0xFF) * i / 255));
  }
}
