package acuity.io.photo;

import acuity.image.Attachment;
import acuity.image.ImageMetadata;
import acuity.io.metadata.ExifOrientation;
import java.nio.charset.StandardCharsets;

/**
 * XMP metadata. It is copied without being parsed, except that its copies of EXIF's size and
 * orientation follow the result.
 *
 * @param latin1 the bytes, one to a character
 */
record XmpPacket(String latin1) implements Attachment {
  static XmpPacket of(byte[] bytes) {
    return new XmpPacket(new String(bytes, StandardCharsets.ISO_8859_1));
  }

  byte[] bytesFor(ImageMetadata image) {
    int turn = image.attachment(ExifOrientation.class).map(ExifOrientation::code).orElse(0);
    XmpPacket sized =
        with("tiff:ImageWidth|exif:PixelXDimension", image.width())
            .with("tiff:ImageLength|exif:PixelYDimension", image.height());
    return (turn == 0 ? sized : sized.with("tiff:Orientation", turn))
        .latin1.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** A property is an attribute or an element. */
  private XmpPacket with(String properties, int value) {
    return new XmpPacket(
        latin1.replaceAll("(?<start>(?:" + properties + ")(?:=[\"']|>))\\d+", "${start}" + value));
  }
}
