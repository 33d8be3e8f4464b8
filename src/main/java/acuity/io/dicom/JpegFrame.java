package acuity.io.dicom;

import acuity.io.photo.StrictImageIo;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Decodes a frame of 8-bit JPEG. */
final class JpegFrame {
  private JpegFrame() {}

  /** Whether two bytes are the marker that starts an image. */
  static boolean begins(byte[] two) {
    return two.length == 2 && two[0] == (byte) 0xFF && two[1] == (byte) 0xD8;
  }

  /** Returns interleaved samples, unconverted: the DICOM header says which colours they are. */
  static ByteBuffer decode(byte[] encoded, FrameLayout layout) throws IOException {
    return StrictImageIo.decode(
        new MemoryCacheImageInputStream(new ByteArrayInputStream(encoded)),
        reader -> {
          if (reader.getWidth(0) != layout.width() || reader.getHeight(0) != layout.height()) {
            throw new IOException("a JPEG frame has the wrong size");
          }
          Raster pixels = reader.readRaster(0, null);
          if (pixels.getNumBands() != layout.samples()) {
            throw new IOException("a JPEG frame has the wrong number of colours");
          }
          return ByteBuffer.wrap(
              (byte[]) pixels.getDataElements(0, 0, layout.width(), layout.height(), null));
        });
  }
}
