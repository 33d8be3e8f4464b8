package acuity.io.photo;

import acuity.image.Calibration;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The size of a pixel in PNG and JPEG, which hold whole numbers of pixels to a unit. */
final class PhotoResolution {
  private static final String PNG_DIALECT = "javax_imageio_png_1.0";
  private static final String JPEG_DIALECT = "javax_imageio_jpeg_image_1.0";
  private static final Map<String, Double> METRES =
      Map.of(
          "m", 1.0, "inch", 0.0254, "cm", 0.01, "mm", 1e-3, "µm", 1e-6, "um", 1e-6, "micron", 1e-6,
          "nm", 1e-9);

  /** The units of JPEG's resolution codes 1 and 2. */
  private static final List<String> JPEG_UNITS = List.of("inch", "cm");

  private static final double TOLERANCE = 1e-3;

  private PhotoResolution() {}

  private record Density(String unit, long x, long y) {
    Calibration pixel(String shownIn) {
      double factor = METRES.getOrDefault(unit, 1.0) / METRES.getOrDefault(shownIn, 1.0);
      // Programs that know nothing write 1, 72 or 96 to the inch.
      double perInch = x * 0.0254 / METRES.getOrDefault(unit, 1.0);
      boolean meaningless =
          DoubleStream.of(1, 72, 96).anyMatch(usual -> Math.abs(perInch - usual) < 0.05);
      return x < 1 || y < 1 || meaningless
          ? Calibration.NONE
          : new Calibration(factor / x, factor / y, shownIn);
    }
  }

  static Calibration read(IIOMetadata metadata) {
    String dialect = String.valueOf(metadata.getNativeMetadataFormatName());
    if (dialect.equals(PNG_DIALECT)) {
      return node(metadata.getAsTree(dialect), "pHYs")
          .filter(node -> node.getAttribute("unitSpecifier").equals("meter"))
          .map(
              node ->
                  new Density(
                          "m",
                          number(node, "pixelsPerUnitXAxis"),
                          number(node, "pixelsPerUnitYAxis"))
                      .pixel("mm"))
          .orElse(Calibration.NONE);
    }
    Optional<Element> jfif =
        dialect.equals(JPEG_DIALECT)
            ? node(metadata.getAsTree(dialect), "app0JFIF")
            : Optional.empty();
    long code = jfif.map(node -> number(node, "resUnits")).orElse(0L);
    if (code < 1 || code > JPEG_UNITS.size()) {
      return Calibration.NONE;
    }
    String unit = JPEG_UNITS.get((int) code - 1);
    return new Density(
            unit, number(jfif.orElseThrow(), "Xdensity"), number(jfif.orElseThrow(), "Ydensity"))
        .pixel(unit);
  }

  static boolean canHold(boolean png, Calibration pixel) {
    return density(png, pixel).isPresent();
  }

  static void write(IIOMetadata metadata, boolean png, Calibration pixel) throws IOException {
    Optional<Density> held = density(png, pixel);
    if (held.isEmpty()) {
      return;
    }
    Density density = held.get();
    String dialect = png ? PNG_DIALECT : JPEG_DIALECT;
    Element tree = (Element) metadata.getAsTree(dialect);
    Element node =
        png
            ? (Element) tree.appendChild(new IIOMetadataNode("pHYs"))
            : node(tree, "app0JFIF").orElseThrow();
    node.setAttribute(
        png ? "unitSpecifier" : "resUnits",
        png ? "meter" : String.valueOf(JPEG_UNITS.indexOf(density.unit()) + 1));
    node.setAttribute(png ? "pixelsPerUnitXAxis" : "Xdensity", String.valueOf(density.x()));
    node.setAttribute(png ? "pixelsPerUnitYAxis" : "Ydensity", String.valueOf(density.y()));
    metadata.setFromTree(dialect, tree);
  }

  private static Optional<Density> density(boolean png, Calibration pixel) {
    String unit = png ? "m" : pixel.unit().equals("inch") ? "inch" : "cm";
    double factor = METRES.getOrDefault(unit, 1.0) / METRES.getOrDefault(pixel.unit(), Double.NaN);
    double x = factor / pixel.pixelWidth();
    double y = factor / pixel.pixelHeight();
    double most = png ? Integer.MAX_VALUE : 65535;
    boolean fits =
        DoubleStream.of(x, y)
            .allMatch(v -> v <= most && Math.abs(Math.rint(v) / v - 1) < TOLERANCE);
    return fits ? Optional.of(new Density(unit, Math.round(x), Math.round(y))) : Optional.empty();
  }

  private static Optional<Element> node(Node tree, String name) {
    return Optional.ofNullable((Element) ((Element) tree).getElementsByTagName(name).item(0));
  }

  private static long number(Element node, String attribute) {
    return Long.parseLong(node.getAttribute(attribute));
  }
}
