package acuity.io.photo;

import acuity.image.ImageMetadata;
import acuity.io.exif.Exif;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes an image's colour profile, EXIF and XMP for a writer, and lists what it cannot take. */
public final class KeptMetadata {
  static final String MAKER_NOTE = "the camera maker's private EXIF notes";

  private final ImageMetadata image;
  private final List<String> losses = new ArrayList<>();

  KeptMetadata(ImageMetadata image) {
    this.image = image;
  }

  /** A phrase for their loss in a format that holds none of them, if the image has any. */
  public static Optional<String> lossElsewhere(ImageMetadata image) {
    boolean any =
        Stream.of(IccProfile.class, PngColourChunks.class, Exif.class, XmpPacket.class)
            .anyMatch(kind -> image.attachment(kind).isPresent());
    return any ? Optional.of("a photograph's colour description, EXIF and XMP") : Optional.empty();
  }

  Optional<byte[]> profile() {
    Optional<IccProfile> profile = image.attachment(IccProfile.class);
    return unlessLost(
        profile, profile.filter(p -> p.fits(image)).map(IccProfile::bytes), "the colour profile");
  }

  /** The profile for a format that lacks PNG's chunks. A profile overrides those, even in PNG. */
  Optional<byte[]> profileInPlaceOfChunks() {
    Optional<PngColourChunks> chunks = image.attachment(PngColourChunks.class);
    return profile()
        .or(
            () ->
                unlessLost(
                    chunks,
                    chunks
                        .filter(colours -> colours.saysSrgb() && image.rgb())
                        .map(any -> ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData()),
                    "PNG's gamma and colour chunks"));
  }

  Optional<byte[]> exifBlock(int mostBytes) {
    Optional<Exif> exif = Exif.of(image);
    Optional<byte[]> whole = exif.flatMap(tags -> tags.block(mostBytes));
    if (exif.isEmpty() || whole.isPresent()) {
      return whole;
    }
    Optional<byte[]> rest = exif.get().withoutMakerNote().block(mostBytes);
    losses.add(rest.isPresent() ? MAKER_NOTE : "EXIF data of this size");
    return rest;
  }

  Optional<byte[]> xmp(int mostBytes) {
    Optional<byte[]> xmp = image.attachment(XmpPacket.class).map(text -> text.bytesFor(image));
    return unlessLost(
        xmp, xmp.filter(bytes -> bytes.length <= mostBytes), "XMP metadata of this size");
  }

  /** A phrase for each thing that was asked for and could not be given. */
  List<String> losses() {
    return List.copyOf(losses);
  }

  /** The data after a header of Latin-1 text. */
  static byte[] withHeader(String header, byte[] data) {
    return ByteBuffer.allocate(header.length() + data.length)
        .put(header.getBytes(StandardCharsets.ISO_8859_1))
        .put(data)
        .array();
  }

  private Optional<byte[]> unlessLost(Optional<?> had, Optional<byte[]> kept, String what) {
    if (had.isPresent() && kept.isEmpty()) {
      losses.add(what);
    }
    return kept;
  }
}
