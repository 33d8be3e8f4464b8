package acuity.io.exif;

import static acuity.io.exif.ExifDirectory.CAMERA;
import static acuity.io.exif.ExifDirectory.INTEROPERABILITY;
import static acuity.io.exif.ExifDirectory.MAIN;

import acuity.image.Attachment;
import acuity.image.Encoding;
import acuity.image.GridMap;
import acuity.image.ImageMetadata;
import acuity.io.metadata.ExifOrientation;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A photograph's EXIF tags, without its thumbnail. They are copied as they are, except those that
 * count pixels. Immutable.
 */
public final class Exif implements Attachment {
  public static final int DESCRIPTION = 270;
  static final int MAKER_NOTE = 0x927C;

  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int ORIENTATION = 274;
  private static final int X_RESOLUTION = 282;
  private static final int Y_RESOLUTION = 283;
  private static final int SUBJECT_AREA = 0x9214;
  private static final int COLOUR_SPACE = 0xA001;
  private static final int PIXEL_X_DIMENSION = 0xA002;
  private static final int PIXEL_Y_DIMENSION = 0xA003;
  private static final int FOCAL_PLANE_X_RESOLUTION = 0xA20E;
  private static final int FOCAL_PLANE_Y_RESOLUTION = 0xA20F;
  private static final int SUBJECT_LOCATION = 0xA214;
  private static final int GAMMA = 0xA500;
  private static final int INTEROPERABILITY_INDEX = 1;

  private static final int HEADER_BYTES = 8;
  private static final int LAST_MAKER_NOTE_POSITION = 1 << 16;

  /**
   * The tags of the main directory that say nothing of how pixels are stored: texts, the date, the
   * white point and primaries, the rating, and the texts of Windows.
   */
  private static final Set<Integer> DESCRIPTIVE =
      Set.of(
          269, 270, 271, 272, 305, 306, 315, 316, 318, 319, 18246, 18249, 33432, 40091, 40092,
          40093, 40094, 40095);

  private final Map<ExifDirectory, NavigableMap<Integer, TagValue>> tags =
      new EnumMap<>(ExifDirectory.class);
  private final ByteOrder order;
  private final long makerNotePosition;

  Exif(
      Map<ExifDirectory, NavigableMap<Integer, TagValue>> tags,
      ByteOrder order,
      long makerNotePosition) {
    tags.forEach((directory, values) -> this.tags.put(directory, new TreeMap<>(values)));
    this.order = order;
    this.makerNotePosition = makerNotePosition;
  }

  /** The tags to write with an image, with its size and orientation. None if it needs none. */
  public static Optional<Exif> of(ImageMetadata image) {
    Optional<ExifOrientation> turn = image.attachment(ExifOrientation.class);
    return image
        .attachment(Exif.class)
        .or(() -> turn.map(any -> new Exif(Map.of(), ByteOrder.BIG_ENDIAN, 0)))
        .map(exif -> exif.describing(image, turn));
  }

  static boolean fitsTiff(int mainTag) {
    return DESCRIPTIVE.contains(mainTag);
  }

  public Optional<ExifOrientation> orientation() {
    return ExifOrientation.of((int) number(MAIN, ORIENTATION));
  }

  public Optional<TagValue> description() {
    return value(MAIN, DESCRIPTION);
  }

  /** The curve of the colour space that the tags name: sRGB, Adobe RGB or a gamma. */
  public Optional<Encoding> encoding() {
    if (number(CAMERA, COLOUR_SPACE) == 1) {
      return Optional.of(Encoding.SRGB);
    }
    boolean adobe =
        value(INTEROPERABILITY, INTEROPERABILITY_INDEX)
            .filter(index -> index.startsWith("R03"))
            .isPresent();
    return Encoding.ofDeclaredGamma(adobe ? 2.2 : number(CAMERA, GAMMA));
  }

  /**
   * Whether there is a maker's note that must keep its position. Most makers count the positions
   * within their note from the start of the whole block; those named here count from the note.
   */
  public boolean hasFixedMakerNote() {
    return value(CAMERA, MAKER_NOTE)
        .filter(
            note ->
                Stream.of("Nikon\0\2", "OLYMPUS\0", "OM SYSTEM", "FUJIFILM", "Apple iOS", "PENTAX ")
                    .noneMatch(note::startsWith))
        .isPresent();
  }

  public Exif withoutMakerNote() {
    Exif changed = copy();
    changed.directory(CAMERA).remove(MAKER_NOTE);
    return changed;
  }

  /** The block for a JPEG or PNG file, if it can be made in so many bytes. */
  public Optional<byte[]> block(int mostBytes) {
    TagWriter out = new TagWriter(order, /* big= */ false, HEADER_BYTES);
    NavigableMap<Integer, byte[]> placed = new TreeMap<>();
    if (hasFixedMakerNote() && value(CAMERA, MAKER_NOTE).orElseThrow().bytes().length > 4) {
      if (makerNotePosition < HEADER_BYTES || makerNotePosition > LAST_MAKER_NOTE_POSITION) {
        return Optional.empty();
      }
      TagValue note = value(CAMERA, MAKER_NOTE).orElseThrow();
      placed.put(MAKER_NOTE, out.entryAt(makerNotePosition, MAKER_NOTE, note));
    }
    Exif rest = placed.isEmpty() ? this : withoutMakerNote();
    long main = out.directory(rest.entries(MAIN, out, placed), 0);
    byte[] body = out.bytes();
    ByteBuffer block = ByteBuffer.allocate(HEADER_BYTES + body.length).order(order);
    byte mark = (byte) (order.equals(ByteOrder.BIG_ENDIAN) ? 'M' : 'I');
    block.put(mark).put(mark).putShort((short) 42).putInt((int) main).put(body);
    return Optional.of(block.array()).filter(bytes -> bytes.length <= mostBytes);
  }

  /** The entries for a TIFF page, where pixels lie at the position that a fixed note would need. */
  NavigableMap<Integer, byte[]> entriesForTiff(TagWriter out) {
    Exif kept = hasFixedMakerNote() ? withoutMakerNote() : copy();
    kept.directory(MAIN).keySet().retainAll(DESCRIPTIVE);
    return kept.entries(MAIN, out, Map.of());
  }

  /**
   * Programs that make maps from photographs find the sensor's width from the focal plane's
   * resolution, so that follows the size of the pixels.
   */
  @Override
  public Exif onGrid(GridMap map) {
    if (map.isIdentity()) {
      return this;
    }
    Exif moved = copy();
    double across = 1 / Math.hypot(map.xx(), map.yx());
    double down = 1 / Math.hypot(map.xy(), map.yy());
    moved.multiply(CAMERA, FOCAL_PLANE_X_RESOLUTION, across);
    moved.multiply(CAMERA, FOCAL_PLANE_Y_RESOLUTION, down);
    moved.multiply(MAIN, X_RESOLUTION, across);
    moved.multiply(MAIN, Y_RESOLUTION, down);
    moved.directory(CAMERA).keySet().removeAll(Set.of(SUBJECT_AREA, SUBJECT_LOCATION));
    return moved;
  }

  private Exif describing(ImageMetadata image, Optional<ExifOrientation> turn) {
    Exif fitted = copy();
    fitted.directory(MAIN).replace(WIDTH, TagValue.ofLong(image.width()));
    fitted.directory(MAIN).replace(HEIGHT, TagValue.ofLong(image.height()));
    fitted.directory(CAMERA).replace(PIXEL_X_DIMENSION, TagValue.ofLong(image.width()));
    fitted.directory(CAMERA).replace(PIXEL_Y_DIMENSION, TagValue.ofLong(image.height()));
    if (turn.isPresent() || value(MAIN, ORIENTATION).isPresent()) {
      int code = turn.map(ExifOrientation::code).orElse(1);
      fitted.directory(MAIN).put(ORIENTATION, TagValue.ofShort(code));
    }
    return fitted;
  }

  /** {@code placed} has the entries of the camera's directory whose values are written already. */
  private NavigableMap<Integer, byte[]> entries(
      ExifDirectory kind, TagWriter out, Map<Integer, byte[]> placed) {
    NavigableMap<Integer, byte[]> entries = out.entries(tags.getOrDefault(kind, new TreeMap<>()));
    if (kind == CAMERA) {
      entries.putAll(placed);
    }
    for (ExifDirectory child : kind.children().toList()) {
      NavigableMap<Integer, byte[]> inner = entries(child, out, placed);
      if (!inner.isEmpty()) {
        entries.put(child.pointer, out.subdirectory(child.pointer, inner));
      }
    }
    return entries;
  }

  private void multiply(ExifDirectory kind, int tag, double factor) {
    double product = number(kind, tag) * factor;
    if (Double.isFinite(product)) {
      directory(kind).put(tag, TagValue.ofRational(product));
    }
  }

  private Exif copy() {
    return new Exif(tags, order, makerNotePosition);
  }

  /** A directory to change, in a copy that is not yet shared. */
  private NavigableMap<Integer, TagValue> directory(ExifDirectory kind) {
    return tags.computeIfAbsent(kind, any -> new TreeMap<>());
  }

  private Optional<TagValue> value(ExifDirectory kind, int tag) {
    return Optional.ofNullable(tags.get(kind)).map(values -> values.get(tag));
  }

  private double number(ExifDirectory kind, int tag) {
    return value(kind, tag).map(TagValue::number).orElse(Double.NaN);
  }
}
