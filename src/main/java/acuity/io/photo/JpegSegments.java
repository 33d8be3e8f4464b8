package acuity.io.photo;

import acuity.image.Encoding;
import acuity.image.ImageMetadata;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageInputStream;

/** The segments of a JPEG file that hold EXIF, XMP and a colour profile. */
final class JpegSegments {
  private static final int APP1 = 0xE1;
  private static final int APP2 = 0xE2;
  private static final int APP15 = 0xEF;
  private static final int START_OF_SCAN = 0xDA;
  private static final int MOST_BYTES = 65533;

  private static final String EXIF = "Exif\0\0";
  private static final String XMP = "http://ns.adobe.com/xap/1.0/\0";

  /** It is followed by the number of a piece, from 1, and by the number of pieces. */
  private static final String PROFILE = "ICC_PROFILE\0";

  private static final int PROFILE_HEADER = PROFILE.length() + 2;

  private final List<IIOMetadataNode> nodes = new ArrayList<>();
  private final KeptMetadata kept;

  /** The segments to write with an image. */
  JpegSegments(ImageMetadata image) {
    kept = new KeptMetadata(image);
    kept.exifBlock(MOST_BYTES - EXIF.length()).ifPresent(block -> add(APP1, EXIF, block));
    kept.xmp(MOST_BYTES - XMP.length()).ifPresent(packet -> add(APP1, XMP, packet));
    kept.profileInPlaceOfChunks().ifPresent(this::addProfile);
  }

  /** For ImageIO's marker sequence. */
  List<IIOMetadataNode> nodes() {
    return nodes;
  }

  List<String> losses() {
    return kept.losses();
  }

  /**
   * Reads the segments before the pixels. The profile is hidden from the decoder, which would
   * convert the colours by a sound one and refuse the file for a damaged one.
   */
  static void read(ImageInputStream in, FoundMetadata found) throws IOException {
    found.presume(Encoding.SRGB);
    SortedMap<Integer, byte[]> profile = new TreeMap<>();
    long profileBytes = 0;
    boolean hasExif = false;
    in.seek(2);
    for (int marker = nextMarker(in); marker != START_OF_SCAN; marker = nextMarker(in)) {
      long position = in.getStreamPosition() - 1;
      byte[] data = new byte[Math.max(0, in.readUnsignedShort() - 2)];
      in.readFully(data);
      String start = new String(data, 0, Math.min(data.length, 32), StandardCharsets.ISO_8859_1);
      if (marker == APP1 && start.startsWith(EXIF) && !hasExif) {
        hasExif = true;
        found.addExif(after(EXIF.length(), data));
      } else if (marker == APP1 && start.startsWith(XMP)) {
        found.add(XmpPacket.of(after(XMP.length(), data)));
      } else if (marker == APP2 && start.startsWith(PROFILE)) {
        found.disguise(position, APP15);
        profileBytes += data.length;
        if (data.length >= PROFILE_HEADER && profileBytes <= FoundMetadata.MOST_BYTES) {
          profile.put(data[PROFILE.length()] & 0xFF, after(PROFILE_HEADER, data));
        }
      }
    }
    if (profileBytes > 0) {
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      profile.values().forEach(whole::writeBytes);
      found.addProfile(whole.toByteArray());
    }
  }

  /** Passes over padding and stray bytes, as decoders do. */
  private static int nextMarker(ImageInputStream in) throws IOException {
    int previous = 0;
    int code = in.readUnsignedByte();
    while (previous != 0xFF || code == 0xFF || code == 0) {
      previous = code;
      code = in.readUnsignedByte();
    }
    return code;
  }

  private static byte[] after(int header, byte[] data) {
    return Arrays.copyOfRange(data, header, data.length);
  }

  private void addProfile(byte[] profile) {
    int room = MOST_BYTES - PROFILE_HEADER;
    int pieces = (profile.length - 1) / room + 1;
    for (int i = 0; i < pieces; i++) {
      add(
          APP2,
          PROFILE + (char) (i + 1) + (char) pieces,
          Arrays.copyOfRange(profile, i * room, Math.min(profile.length, (i + 1) * room)));
    }
  }

  private void add(int marker, String header, byte[] data) {
    IIOMetadataNode segment = new IIOMetadataNode("unknown");
    segment.setAttribute("MarkerTag", String.valueOf(marker));
    segment.setUserObject(KeptMetadata.withHeader(header, data));
    nodes.add(segment);
  }
}
