package acuity.io.imageplus;

import acuity.image.AcuityException;
import acuity.image.Attachment;
import acuity.image.Box;
import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.text.JsonFields;
import com.google.gson.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/**
 * Carries a mask or alpha through ImageJ, which has neither, as one line of JSON among an image's
 * properties. Like {@link GeoreferenceProperty}, it records enough to notice a crop or a flip.
 */
public final class MaskProperty {
  static final String NAME = "acuity.mask";

  private static final int VERSION = 1;

  private MaskProperty() {}

  /** The property's JSON, before it has been checked against the image. */
  record Unchecked(String json) implements Attachment {}

  /** Marks an image whose mask was dropped. */
  public record Misfit(String reason) implements Attachment {}

  /** The line for a mask, and for the stored pixels of its image. */
  static String of(Mask mask, Raster shown) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("width", shown.width());
    json.addProperty("height", shown.height());
    json.addProperty("fingerprint", GeoreferenceProperty.fingerprints(shown.storedPlane(0))[0]);
    json.addProperty("form", mask.formIn(shown.type()).name());
    json.addProperty("type", levelType(mask).name());
    json.addProperty("channelsAfter", mask.channelsAfter());
    json.addProperty("count", shown.axes().planeCount() / mask.planesEach());
    json.addProperty("levels", encode(mask, shown));
    return json.toString();
  }

  /** Turns an image's unchecked line into its mask, if that still fits. */
  public static Raster check(Raster image) {
    Optional<Unchecked> line = image.metadata().attachment(Unchecked.class);
    if (line.isEmpty()) {
      return image;
    }
    Raster plain = image.with(image.metadata().without(Unchecked.class));
    try {
      return restore(plain, JsonFields.parse(line.get().json()));
    } catch (AcuityException | IllegalArgumentException | IOException unreadable) {
      return misfit(plain, "its record is damaged or from a newer release");
    }
  }

  private static Raster restore(Raster image, JsonFields json) throws IOException {
    int count = (int) json.number("count");
    if (json.number("version") != VERSION || count < 1 || json.number("channelsAfter") < 0) {
      throw json.wrong("version", "the number " + VERSION);
    }
    if (json.number("width") != image.width() || json.number("height") != image.height()) {
      return misfit(image, "another tool has cropped or resized it");
    }
    if (image.axes().planeCount() % count != 0) {
      return misfit(image, "another tool has added or removed planes");
    }
    if (GeoreferenceProperty.isTurned(image.storedPlane(0), json.number("fingerprint"))) {
      return misfit(image, "another tool has flipped or turned it");
    }
    SampleType type = SampleType.valueOf(json.text("type"));
    Mask.Form form = Mask.Form.valueOf(json.text("form"));
    List<Plane> levels = decode(json.text("levels"), type, count, image.metadata());
    // Alpha has the range of its image's type, which another tool may have changed.
    double gain =
        type.isInteger() && image.type().isInteger() ? image.type().max() / type.max() : 1;
    return Mask.attach(
        image,
        form == Mask.Form.ASSOCIATED_ALPHA && type != image.type() ? Mask.Form.ALPHA : form,
        (int) json.number("channelsAfter"),
        image.axes().planeCount() / count,
        i -> gain == 1 ? levels.get(i) : Planes.map(levels.get(i), v -> Math.ceil(gain * v)));
  }

  private static Raster misfit(Raster image, String reason) {
    return image.with(image.metadata().with(new Misfit(reason)));
  }

  private static SampleType levelType(Mask mask) {
    if (!mask.isAlpha() || mask.type() == SampleType.UINT8) {
      return SampleType.UINT8;
    }
    return mask.type() == SampleType.UINT16 ? SampleType.UINT16 : SampleType.FLOAT32;
  }

  /** The levels of all planes, row after row and big-endian, deflated and in Base64. */
  private static String encode(Mask mask, Raster shown) {
    SampleType type = levelType(mask);
    Box bounds = shown.metadata().bounds();
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    ByteBuffer bytes = ByteBuffer.allocate(bounds.width() * type.bits() / Byte.SIZE);
    float[] row = new float[bounds.width()];
    try (OutputStream out = new DeflaterOutputStream(Base64.getEncoder().wrap(text))) {
      for (int i = 0; i < shown.axes().planeCount(); i += mask.planesEach()) {
        Plane.Rows rows = mask.levelsOf(i, bounds).rows(bounds);
        for (int y = 0; y < bounds.height(); y++) {
          rows.read(y, row);
          bytes.clear();
          for (float level : row) {
            switch (type) {
              case UINT8 -> bytes.put((byte) level);
              case UINT16 -> bytes.putShort((short) level);
              default -> bytes.putFloat(level);
            }
          }
          out.write(bytes.array());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString(StandardCharsets.US_ASCII);
  }

  private static List<Plane> decode(String text, SampleType type, int count, ImageMetadata image)
      throws IOException {
    List<Plane> planes = new ArrayList<>();
    int length = Math.toIntExact(image.bounds().area() * type.bits() / Byte.SIZE);
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(Base64.getDecoder().decode(text)))) {
      while (planes.size() < count) {
        ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(length));
        if (bytes.capacity() < length) {
          throw new IOException("The levels are cut short.");
        }
        planes.add(
            Planes.of(
                image.width(),
                image.height(),
                box ->
                    (y, row) -> {
                      for (int x = 0; x < box.width(); x++) {
                        row[x] = level(bytes, type, y * image.width() + box.x() + x);
                      }
                    }));
      }
    }
    return planes;
  }

  private static float level(ByteBuffer bytes, SampleType type, int index) {
    return switch (type) {
      case UINT8 -> (float) Byte.toUnsignedInt(bytes.get(index));
      case UINT16 -> (float) Short.toUnsignedInt(bytes.getShort(index * Short.BYTES));
      default -> bytes.getFloat(index * Float.BYTES);
    };
  }
}
