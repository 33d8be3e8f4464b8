package acuity.io.photo;

import acuity.image.Attachment;
import acuity.image.Encoding;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;

/** The chunks by which a PNG file describes its colours without a profile, by their names. */
record PngColourChunks(Map<String, byte[]> chunks) implements Attachment {
  /** The length in bytes of each such chunk. */
  static final Map<String, Integer> LENGTHS = Map.of("gAMA", 4, "sRGB", 1, "cHRM", 32, "cICP", 4);

  boolean saysSrgb() {
    return chunks.containsKey("sRGB");
  }

  /** gAMA holds 100,000 times the power that turns light into stored values. */
  Optional<Encoding> encoding() {
    return saysSrgb()
        ? Optional.of(Encoding.SRGB)
        : Optional.ofNullable(chunks.get("gAMA"))
            .flatMap(power -> Encoding.ofDeclaredGamma(1e5 / ByteBuffer.wrap(power).getInt()));
  }
}
