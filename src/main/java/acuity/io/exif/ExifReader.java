package acuity.io.exif;

import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Reads EXIF. A damaged tag is left out with a warning, and the others are kept. */
public final class ExifReader {
  private static final int MOST_BYTES = 1 << 22;

  /** Make, model, artist and copyright, and the pointers to the camera's and GPS directories. */
  private static final Set<Integer> OF_A_PHOTOGRAPH = Set.of(271, 272, 315, 33432, 0x8769, 0x8825);

  /** Tags that locate or lay out pixels, or hold a profile or XMP. A result has its own. */
  private static final Set<Integer> OF_THE_FILE =
      Set.of(254, 258, 259, 262, 273, 277, 278, 279, 284, 324, 325, 330, 513, 514, 530, 700, 34675);

  private final TagReader in;
  private final Map<ExifDirectory, NavigableMap<Integer, TagValue>> tags =
      new EnumMap<>(ExifDirectory.class);
  private long makerNotePosition;
  private long room = MOST_BYTES;
  private boolean incomplete;

  private ExifReader(TagReader in) {
    this.in = in;
  }

  /** Reads the block of a JPEG or PNG file, which begins with a TIFF header. */
  public static Optional<Exif> ofBlock(byte[] block, String name, List<String> warnings) {
    try {
      TagReader in = TagReader.of(block);
      return Optional.of(
          new ExifReader(in)
              .read(in.firstDirectory(), tag -> !OF_THE_FILE.contains(tag), name, warnings));
    } catch (IOException damaged) {
      warnings.add("The EXIF data of " + name + " are damaged, and are left out.");
      return Optional.empty();
    }
  }

  /** Reads the tags of a TIFF page, if it has those of a photograph. */
  public static Optional<Exif> ofPage(
      TagReader in, TagReader.Directory page, String name, List<String> warnings)
      throws IOException {
    if (OF_A_PHOTOGRAPH.stream().noneMatch(page.entries()::containsKey)) {
      return Optional.empty();
    }
    boolean caption = hasCaption(in, page);
    IntPredicate wanted = tag -> Exif.fitsTiff(tag) && (tag != Exif.DESCRIPTION || caption);
    return Optional.of(new ExifReader(in).read(page, wanted, name, warnings));
  }

  /** Programs put the layout of the file in the description, which would not fit a result. */
  private static boolean hasCaption(TagReader in, TagReader.Directory page) throws IOException {
    TagReader.Entry entry = page.entries().get(Exif.DESCRIPTION);
    return entry != null
        && in.holds(entry)
        && Stream.of("ImageJ=", "<", "{", "shape=").noneMatch(in.value(entry, 16)::startsWith);
  }

  private Exif read(
      TagReader.Directory main, IntPredicate wanted, String name, List<String> warnings) {
    read(ExifDirectory.MAIN, main, wanted);
    if (incomplete) {
      warnings.add("Some EXIF tags of " + name + " are damaged or too large, and are left out.");
    }
    return new Exif(tags, in.order(), makerNotePosition);
  }

  private void read(ExifDirectory kind, TagReader.Directory directory, IntPredicate wanted) {
    NavigableMap<Integer, TagValue> values = new TreeMap<>();
    tags.put(kind, values);
    directory
        .entries()
        .forEach(
            (tag, entry) -> {
              try {
                Optional<ExifDirectory> child = kind.child(tag);
                if (child.isPresent()) {
                  read(child.get(), pointedToBy(entry), any -> true);
                } else if (wanted.test(tag)) {
                  values.put(tag, value(entry));
                }
                if (kind == ExifDirectory.CAMERA && tag == Exif.MAKER_NOTE) {
                  makerNotePosition = entry.valuePosition();
                }
              } catch (IOException damaged) {
                incomplete = true;
              }
            });
  }

  private TagReader.Directory pointedToBy(TagReader.Entry entry) throws IOException {
    double position = value(entry).number();
    if (!(position > 0)) {
      throw new IOException("a directory has no position");
    }
    return in.directory((long) position);
  }

  private TagValue value(TagReader.Entry entry) throws IOException {
    if (TagValue.elementBytes(entry.type()) == 0 || entry.length() > room) {
      throw new IOException("a tag has an unknown type, or is too large");
    }
    room -= entry.length();
    return in.value(entry, MOST_BYTES);
  }
}
