package acuity.io.ome;

import static acuity.io.ome.OmeQuantity.MICROMETRE;
import static acuity.io.ome.OmeQuantity.SECOND;

import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.NumberText;
import acuity.io.imageplus.ImageJCalibration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** The size of a voxel and the time between frames, as the attributes of OME's Pixels element. */
final class OmeScales {
  private static final String WIDTH = "PhysicalSizeX";
  private static final String HEIGHT = "PhysicalSizeY";
  private static final String DEPTH = "PhysicalSizeZ";
  private static final String INTERVAL = "TimeIncrement";

  private OmeScales() {}

  /** The size of a pixel, in the unit of its width. */
  static Optional<Calibration> pixelSize(Element pixels, String name, List<String> warnings) {
    OmeQuantity width = OmeQuantity.read(pixels, WIDTH, MICROMETRE);
    OmeQuantity height = OmeQuantity.read(pixels, HEIGHT, MICROMETRE);
    if (width.isLength() && height.isLength()) {
      return Optional.of(
              ImageJCalibration.pixelSize(
                  width.value(), height.in(width.unit()), width.imageJUnit()))
          .filter(Calibration::isKnown);
    }
    if (pixels.hasAttribute(WIDTH) || pixels.hasAttribute(HEIGHT)) {
      warnings.add(
          "The pixel size in the OME-XML of "
              + name
              + " is not a length along both x and y, and is not used.");
    }
    return Optional.empty();
  }

  /** The depth is given in the unit of the pixel's width, since many plugins know no other. */
  static ImageJCalibration depthAndInterval(Element pixels, OmePlanes planes, Calibration pixel) {
    Map<String, String> entries = new LinkedHashMap<>();
    OmeQuantity depth = OmeQuantity.read(pixels, DEPTH, MICROMETRE);
    if (depth.isLength()) {
      double alike = depth.in(width(pixel).unit());
      entries.put("spacing", NumberText.exact(Double.isNaN(alike) ? depth.value() : alike));
      entries.put("zunit", Double.isNaN(alike) ? depth.imageJUnit() : pixel.unit());
    }
    OmeQuantity stated = OmeQuantity.read(pixels, INTERVAL, SECOND);
    OmeQuantity interval = stated.isTime() ? stated : meanInterval(pixels, planes);
    if (interval.isTime()) {
      entries.put("finterval", NumberText.exact(interval.value()));
      entries.put("tunit", interval.imageJUnit());
    }
    return ImageJCalibration.of(entries, pixel);
  }

  static boolean canHold(Calibration pixel) {
    return width(pixel).isLength();
  }

  static void writePixelSize(Element pixels, Calibration pixel) {
    if (canHold(pixel)) {
      width(pixel).write(pixels, WIDTH, MICROMETRE);
      OmeQuantity.of(pixel.pixelHeight(), pixel.unit()).write(pixels, HEIGHT, MICROMETRE);
    } else {
      Stream.of(WIDTH, WIDTH + "Unit", HEIGHT, HEIGHT + "Unit").forEach(pixels::removeAttribute);
    }
  }

  /** ImageJ leaves out a depth of 1, which matters only to a stack. */
  static void writeDepthAndInterval(Element pixels, ImageMetadata image, ImageJCalibration scales) {
    Map<String, String> entries = scales.entries();
    OmeQuantity depth =
        OmeQuantity.of(
            ImageJCalibration.number(entries, "spacing", image.axes().slices() > 1 ? 1 : 0),
            entries.getOrDefault("zunit", image.calibration().unit()));
    if (depth.isLength()) {
      depth.write(pixels, DEPTH, MICROMETRE);
    }
    OmeQuantity interval =
        OmeQuantity.of(
            ImageJCalibration.number(entries, "finterval", 0),
            entries.getOrDefault("tunit", SECOND));
    if (interval.isTime()) {
      interval.write(pixels, INTERVAL, SECOND);
    }
  }

  private static OmeQuantity width(Calibration pixel) {
    return OmeQuantity.of(pixel.pixelWidth(), pixel.unit());
  }

  /** Many microscopes record only when each plane was taken. */
  private static OmeQuantity meanInterval(Element pixels, OmePlanes planes) {
    int last = planes.axes().frames() - 1;
    return new OmeQuantity(
        (secondsAt(last, pixels, planes) - secondsAt(0, pixels, planes)) / last, SECOND);
  }

  private static double secondsAt(int frame, Element pixels, OmePlanes planes) {
    return OmeXml.children(pixels, "Plane").stream()
        .filter(
            plane -> planes.locate(plane).equals(Optional.of(new OmePlanes.Position(0, 0, frame))))
        .mapToDouble(plane -> OmeQuantity.read(plane, "DeltaT", SECOND).in(SECOND))
        .findFirst()
        .orElse(Double.NaN);
  }
}
