package acuity.io.dicom;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import acuity.io.FileErrors;
import acuity.io.dicom.DicomFile.PixelData;
import acuity.io.dicom.DicomFile.Span;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Walks a file's data elements as far as its pixel data (DICOM PS3.5, section 7, and PS3.10). */
final class DicomParser {
  /** The most frames in an image, and the most fragments of compressed data in a file. */
  static final int MOST_FRAMES = 65_536;

  private static final int DEEPEST_NESTING = 64;
  private static final int LONGEST_TEXT = 256;
  private static final int PREAMBLE = 128;
  private static final String MAGIC = "DICM";

  private static final int FLOAT_PIXELS = 0x7FE0_0008;
  private static final int DOUBLE_PIXELS = 0x7FE0_0009;
  private static final int PIXELS = 0x7FE0_0010;
  private static final int ITEM = 0xFFFE_E000;
  private static final int ITEM_END = 0xFFFE_E00D;
  private static final int SEQUENCE_END = 0xFFFE_E0DD;
  private static final long UNDEFINED_LENGTH = 0xFFFF_FFFFL;

  /** The value representations whose length takes 32 bits. */
  private static final Set<String> LONG_VALUES =
      Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");

  /** An early element of group 2 or 8, then a value representation or a short implicit length. */
  private static final Pattern BARE_START =
      Pattern.compile(
          "(?s)[\\x02\\x08]\\x00[\\x00-\\x70]\\x00(UL|UI|CS|OB|DA|SH|[\\x02-\\x7F]\\x00{3})"
              + "|\\x00\\x08\\x00[\\x00-\\x70](UL|UI|CS|DA|SH)");

  private record ElementSyntax(boolean explicit, ByteOrder order) {
    static final ElementSyntax IMPLICIT = new ElementSyntax(false, LITTLE_ENDIAN);
  }

  /** The start of a data element. Its value representation is empty if it is implicit. */
  private record Element(int tag, String representation, long length) {
    boolean isDelimited() {
      return length == UNDEFINED_LENGTH;
    }
  }

  private final DicomStream in;
  private final List<DicomAttributes> frameGroups = new ArrayList<>();

  private DicomParser(DicomStream in) {
    this.in = in;
  }

  /** Whether the first bytes of a file, as Latin-1 text, are those of DICOM. */
  static boolean recognises(String start) {
    return start.startsWith(MAGIC, PREAMBLE) || BARE_START.matcher(start).lookingAt();
  }

  static DicomFile parse(Path path) {
    try (DicomStream in = new DicomStream(path)) {
      return new DicomParser(in).file(path);
    } catch (IOException e) {
      throw FileErrors.damaged(path, e);
    }
  }

  private DicomFile file(Path path) throws IOException {
    Map<DicomTag, String> values = new EnumMap<>(DicomTag.class);
    if (new String(in.peek(PREAMBLE + MAGIC.length()), ISO_8859_1).startsWith(MAGIC, PREAMBLE)) {
      in.skip(PREAMBLE + MAGIC.length());
    }
    ElementSyntax ofMeta = comingSyntax();
    while (new String(in.peek(2), ISO_8859_1).equals("\2\0")) {
      value(element(ofMeta), ofMeta, values, 0);
    }
    TransferSyntax transfer =
        TransferSyntax.of(values.getOrDefault(DicomTag.TRANSFER_SYNTAX, ""), path);
    long dataSetStart = in.position();
    if (transfer == TransferSyntax.DEFLATED) {
      in.inflate();
    }
    ElementSyntax syntax = comingSyntax();
    PixelData pixels = PixelData.NONE;
    while (pixels.frames().isEmpty() && in.peek(1).length > 0) {
      Element element = element(syntax);
      if (List.of(PIXELS, FLOAT_PIXELS, DOUBLE_PIXELS).contains(element.tag())) {
        if (element.isDelimited() != transfer.isEncapsulated()) {
          throw new IOException("its pixel data do not match its transfer syntax");
        }
        pixels = pixelData(element, syntax, transfer, new DicomAttributes(values), path);
      } else {
        value(element, syntax, values, 0);
      }
    }
    return new DicomFile(
        path, transfer, dataSetStart, new DicomAttributes(values), frameGroups, pixels);
  }

  /** The next element shows the syntax more reliably than the file's own statement of it. */
  private ElementSyntax comingSyntax() throws IOException {
    String next = new String(in.peek(6), ISO_8859_1);
    return next.matches("(?s).{4}[A-Z]{2}")
        ? new ElementSyntax(true, next.charAt(0) < next.charAt(1) ? BIG_ENDIAN : LITTLE_ENDIAN)
        : ElementSyntax.IMPLICIT;
  }

  private Element element(ElementSyntax syntax) throws IOException {
    byte[] bytes = in.read(8);
    ByteBuffer start = ByteBuffer.wrap(bytes).order(syntax.order());
    int tag = start.getChar(0) << 16 | start.getChar(2);
    if (!syntax.explicit() || tag >>> 16 == ITEM >>> 16) {
      return new Element(tag, "", Integer.toUnsignedLong(start.getInt(4)));
    }
    String representation = new String(bytes, 4, 2, ISO_8859_1);
    long length =
        LONG_VALUES.contains(representation)
            ? Integer.toUnsignedLong(ByteBuffer.wrap(in.read(4)).order(syntax.order()).getInt())
            : start.getChar(6);
    return new Element(tag, representation, length);
  }

  /** Reads an element's value into {@code values}, or skips it if it or they are not wanted. */
  private void value(
      Element element, ElementSyntax outer, @Nullable Map<DicomTag, String> values, int depth)
      throws IOException {
    // A value of unknown representation is always stored in the implicit syntax.
    ElementSyntax syntax = element.representation().equals("UN") ? ElementSyntax.IMPLICIT : outer;
    DicomTag tag = DicomTag.of(element.tag());
    if (values == null || tag == null || element.length() == 0) {
      skip(element, syntax, depth);
      return;
    }
    switch (tag.kind) {
      case TEXT, SHORT -> {
        String text = text(element, tag, syntax);
        if (!text.isEmpty()) {
          // The files of a series repeat most of their values.
          values.put(tag, text.intern());
        }
      }
      case MACRO -> items(element, syntax, depth, item -> content(item, syntax, values, depth));
      case FRAMES -> items(element, syntax, depth, item -> frameGroup(item, syntax, depth));
      case PRESENCE ->
          items(
              element,
              syntax,
              depth,
              item -> {
                values.put(tag, "");
                content(item, syntax, null, depth);
              });
    }
  }

  private String text(Element element, DicomTag tag, ElementSyntax syntax) throws IOException {
    if (element.isDelimited() || (tag.kind == DicomTag.Kind.SHORT && element.length() < 2)) {
      throw new IOException("an attribute has an impossible length");
    }
    byte[] bytes = in.read((int) Math.min(element.length(), LONGEST_TEXT));
    in.skip(element.length() - bytes.length);
    return tag.kind == DicomTag.Kind.SHORT
        ? Integer.toString(ByteBuffer.wrap(bytes).order(syntax.order()).getChar())
        : new String(bytes, ISO_8859_1).replaceAll("\\p{Cntrl}", " ").strip();
  }

  private void skip(Element element, ElementSyntax syntax, int depth) throws IOException {
    if (element.isDelimited()) {
      items(element, syntax, depth, item -> content(item, syntax, null, depth));
    } else {
      in.skip(element.length());
    }
  }

  private interface ItemReader {
    void read(Element item) throws IOException;
  }

  private void items(Element sequence, ElementSyntax syntax, int depth, ItemReader reader)
      throws IOException {
    if (depth >= DEEPEST_NESTING) {
      throw new IOException("its sequences are nested over " + DEEPEST_NESTING + " deep");
    }
    long end = endOf(sequence);
    while (in.position() < end) {
      Element item = element(syntax);
      if (item.tag() == SEQUENCE_END) {
        return;
      }
      if (item.tag() != ITEM) {
        throw new IOException("a sequence holds something other than items");
      }
      reader.read(item);
    }
  }

  private void content(
      Element item, ElementSyntax syntax, @Nullable Map<DicomTag, String> values, int depth)
      throws IOException {
    if (values == null && !item.isDelimited()) {
      in.skip(item.length());
      return;
    }
    long end = endOf(item);
    while (in.position() < end) {
      Element element = element(syntax);
      if (element.tag() == ITEM_END) {
        return;
      }
      value(element, syntax, values, depth + 1);
    }
  }

  private long endOf(Element element) {
    return element.isDelimited() ? Long.MAX_VALUE : in.position() + element.length();
  }

  private void frameGroup(Element item, ElementSyntax syntax, int depth) throws IOException {
    Map<DicomTag, String> values = new EnumMap<>(DicomTag.class);
    content(item, syntax, values, depth);
    // One more than the limit is enough to have the file refused.
    if (frameGroups.size() <= MOST_FRAMES) {
      frameGroups.add(new DicomAttributes(values));
    }
  }

  private PixelData pixelData(
      Element element,
      ElementSyntax syntax,
      TransferSyntax transfer,
      DicomAttributes attributes,
      Path path)
      throws IOException {
    String representation =
        switch (element.tag()) {
          case FLOAT_PIXELS -> "OF";
          case DOUBLE_PIXELS -> "OD";
          default -> element.representation().equals("OW") ? "OW" : "OB";
        };
    if (!element.isDelimited()) {
      return new PixelData(representation, syntax.order(), List.of(List.of(span(element))));
    }
    boolean single = attributes.integer(DicomTag.NUMBER_OF_FRAMES, 1) <= 1;
    List<List<Span>> frames = new ArrayList<>();
    int[] fragments = {0};
    // The first item is a table of offsets, which may be empty, so frames are found without it.
    in.skip(element(syntax).length());
    items(
        element,
        syntax,
        0,
        item -> {
          if (++fragments[0] > MOST_FRAMES) {
            throw TransferSyntax.refusal(path, "over " + MOST_FRAMES + " compressed fragments");
          }
          boolean begins = transfer == TransferSyntax.RLE || JpegFrame.begins(in.peek(2));
          if (frames.isEmpty() || (begins && !single)) {
            frames.add(new ArrayList<>());
          }
          frames.get(frames.size() - 1).add(span(item));
        });
    return new PixelData(representation, syntax.order(), frames);
  }

  private Span span(Element element) throws IOException {
    Span span = new Span(in.position(), element.length());
    in.skip(element.length());
    return span;
  }
}
