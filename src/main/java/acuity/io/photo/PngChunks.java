package acuity.io.photo;

import acuity.image.ImageMetadata;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;
import org.w3c.dom.Node;

/** The chunks of a PNG file that hold its colour description, EXIF and XMP. */
final class PngChunks {
  private static final int SIGNATURE_BYTES = 8;
  private static final int CHECKSUM_BYTES = 4;
  private static final String PROFILE = "iCCP";
  private static final String EXIF = "eXIf";
  private static final String TEXT = "iTXt";
  private static final String XMP_KEYWORD = "XML:com.adobe.xmp\0";

  /** With the colour chunks, these are hidden from the decoder, which fails on damage to them. */
  private static final Set<String> HIDDEN = Set.of(PROFILE, EXIF, TEXT, "zTXt");

  private final IIOMetadataNode chunks = new IIOMetadataNode("UnknownChunks");
  private final KeptMetadata kept;

  /** The chunks to write with an image. */
  PngChunks(ImageMetadata image) {
    kept = new KeptMetadata(image);
    Optional<byte[]> profile = kept.profile();
    profile.ifPresent(bytes -> add(PROFILE, "ICC profile\0\0", deflated(bytes)));
    Map<String, byte[]> colours = new TreeMap<>();
    image.attachment(PngColourChunks.class).map(PngColourChunks::chunks).ifPresent(colours::putAll);
    colours.forEach((name, data) -> add(name, "", data));
    kept.exifBlock(Integer.MAX_VALUE).ifPresent(block -> add(EXIF, "", block));
    // Not compressed, and with neither a language nor a translated keyword.
    kept.xmp(Integer.MAX_VALUE).ifPresent(packet -> add(TEXT, XMP_KEYWORD + "\0\0\0\0", packet));
  }

  void addTo(IIOMetadata metadata) throws IOException {
    String dialect = metadata.getNativeMetadataFormatName();
    Node tree = new IIOMetadataNode(dialect);
    tree.appendChild(chunks);
    metadata.mergeTree(dialect, tree);
  }

  List<String> losses() {
    return kept.losses();
  }

  static void read(ImageInputStream in, FoundMetadata found) throws IOException {
    Map<String, byte[]> colours = new TreeMap<>();
    in.seek(SIGNATURE_BYTES);
    while (in.getStreamPosition() + 2 * Integer.BYTES <= in.length()) {
      long length = in.readUnsignedInt();
      String name = new String(read(in, Integer.BYTES), StandardCharsets.ISO_8859_1);
      long start = in.getStreamPosition();
      if (name.equals("IEND") || length > in.length() - start) {
        break;
      }
      if (HIDDEN.contains(name) || PngColourChunks.LENGTHS.containsKey(name)) {
        // A second letter in lower case marks a private chunk.
        found.disguise(start - 3, 'x');
        readChunk(name, read(in, Math.min(length, FoundMetadata.MOST_BYTES + 1)), colours, found);
      }
      in.seek(start + length + CHECKSUM_BYTES);
    }
    if (!colours.isEmpty()) {
      found.add(new PngColourChunks(colours));
    }
  }

  private static void readChunk(
      String name, byte[] data, Map<String, byte[]> colours, FoundMetadata found) {
    String text = new String(data, StandardCharsets.ISO_8859_1);
    if (name.equals(PROFILE)) {
      // After the profile's name and the method of compression.
      found.addProfile(inflated(data, text.indexOf(0) + 2).orElse(new byte[0]));
    } else if (name.equals(EXIF)) {
      found.addExif(Arrays.copyOfRange(data, text.startsWith("Exif\0\0") ? 6 : 0, data.length));
    } else if (name.equals(TEXT) && text.startsWith(XMP_KEYWORD)) {
      xmp(data, text)
          .map(XmpPacket::of)
          .ifPresentOrElse(found::add, () -> found.leaveOut(FoundMetadata.XMP));
    } else if (Integer.valueOf(data.length).equals(PngColourChunks.LENGTHS.get(name))) {
      colours.put(name, data);
    } else if (PngColourChunks.LENGTHS.containsKey(name)) {
      found.leaveOut(name + " chunk");
    }
  }

  /** The keyword is followed by a flag and a method of compression, and by two strings. */
  private static Optional<byte[]> xmp(byte[] data, String text) {
    int language = text.indexOf(0, XMP_KEYWORD.length() + 2);
    int translation = language < 0 ? -1 : text.indexOf(0, language + 1);
    if (translation < 0 || data.length > FoundMetadata.MOST_BYTES) {
      return Optional.empty();
    }
    return data[XMP_KEYWORD.length()] == 0
        ? Optional.of(Arrays.copyOfRange(data, translation + 1, data.length))
        : inflated(data, translation + 1);
  }

  private static Optional<byte[]> inflated(byte[] data, int start) {
    try (InputStream in =
        new InflaterInputStream(new ByteArrayInputStream(data, start, data.length))) {
      byte[] bytes = in.readNBytes(FoundMetadata.MOST_BYTES);
      return in.read() < 0 ? Optional.of(bytes) : Optional.empty();
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  private static byte[] deflated(byte[] data) {
    try (InputStream in = new DeflaterInputStream(new ByteArrayInputStream(data))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] read(ImageInputStream in, long length) throws IOException {
    byte[] bytes = new byte[(int) length];
    in.readFully(bytes);
    return bytes;
  }

  private void add(String name, String header, byte[] data) {
    IIOMetadataNode chunk = new IIOMetadataNode("UnknownChunk");
    chunk.setAttribute("type", name);
    chunk.setUserObject(KeptMetadata.withHeader(header, data));
    chunks.appendChild(chunk);
  }
}
