package acuity.io.photo;

import acuity.image.Attachment;
import acuity.image.Encoding;
import acuity.image.ImageMetadata;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** An ICC colour profile. It is copied to the result, and never applied to the pixels. */
@SuppressWarnings("ArrayRecordComponent")
record IccProfile(byte[] bytes) implements Attachment {
  private static final int COLOUR_SPACE = 16;
  private static final int SIGNATURE = 36;
  private static final int TAG_COUNT = 128;
  private static final int TAG_TABLE = 132;
  private static final int TAG_BYTES = 12;

  /** The number of parameters of each of ICC's five parametric curves. */
  private static final int[] PARAMETERS = {1, 3, 4, 5, 7};

  /** None unless the header and the table of tags are sound. */
  static Optional<IccProfile> of(byte[] bytes) {
    IccProfile profile = new IccProfile(bytes);
    if (bytes.length < TAG_TABLE || !profile.text(SIGNATURE).equals("acsp")) {
      return Optional.empty();
    }
    boolean sound =
        profile.number(0) <= bytes.length
            && TAG_TABLE + profile.number(TAG_COUNT) * TAG_BYTES <= bytes.length
            && profile
                .tags()
                .allMatch(tag -> profile.number(tag + 4) + profile.number(tag + 8) <= bytes.length);
    return sound ? Optional.of(profile) : Optional.empty();
  }

  /** Whether it is for pixels of this image's kind. Readers reject a profile of another kind. */
  boolean fits(ImageMetadata image) {
    return switch (text(COLOUR_SPACE)) {
      case "RGB " -> image.rgb() || image.axes().channels() > 3;
      case "GRAY" -> !image.rgb();
      default -> false;
    };
  }

  /** The encoding that is close to the tone curve of green, or of grey, if there is one. */
  Optional<Encoding> encoding() {
    return tags()
        .filter(tag -> text(tag).equals("gTRC") || text(tag).equals("kTRC"))
        .mapToObj(tag -> curve((int) number(tag + 4), (int) number(tag + 8)))
        .findFirst()
        .flatMap(curve -> curve.flatMap(Encoding::closeTo));
  }

  /** Light as a function of the stored value, both from 0 to 1 (ICC.1:2010, 10.5 and 10.16). */
  private Optional<DoubleUnaryOperator> curve(int start, int length) {
    if (length < TAG_BYTES) {
      return Optional.empty();
    }
    ByteBuffer header = ByteBuffer.wrap(bytes);
    ByteBuffer values = header.slice(start + TAG_BYTES, length - TAG_BYTES);
    long count = number(start + 8);
    int form = header.getChar(start + 8);
    if (text(start).equals("curv") && count <= values.limit() / Short.BYTES) {
      return Optional.of(sampled(values, (int) count));
    }
    return text(start).equals("para")
            && form < PARAMETERS.length
            && PARAMETERS[form] <= values.limit() / Integer.BYTES
        ? Optional.of(parametric(values, form))
        : Optional.empty();
  }

  private static DoubleUnaryOperator sampled(ByteBuffer table, int count) {
    if (count < 2) {
      double gamma = count == 0 ? 1 : table.getChar(0) / 256.0;
      return v -> Math.pow(v, gamma);
    }
    return v -> {
      int below = Math.min((int) (v * (count - 1)), count - 2);
      double part = v * (count - 1) - below;
      return ((1 - part) * table.getChar(2 * below) + part * table.getChar(2 * below + 2)) / 65535;
    };
  }

  private static DoubleUnaryOperator parametric(ByteBuffer values, int form) {
    // The parameters g, a, b, c, d, e and f, with the values that the shorter forms imply.
    double[] p = {1, 1, 0, 0, 0, 0, 0};
    for (int i = 0; i < PARAMETERS[form]; i++) {
      p[i] = values.getInt(i * Integer.BYTES) / 65536.0;
    }
    DoubleUnaryOperator power = v -> Math.pow(Math.max(0, p[1] * v + p[2]), p[0]);
    return form < 3
        ? v -> power.applyAsDouble(v) + p[3]
        : v -> v >= p[4] ? power.applyAsDouble(v) + p[5] : p[3] * v + p[6];
  }

  /** Where each entry of the table lies: a name, then the position and the length of its data. */
  private IntStream tags() {
    return IntStream.range(0, (int) number(TAG_COUNT)).map(i -> TAG_TABLE + i * TAG_BYTES);
  }

  private long number(int position) {
    return Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(position));
  }

  private String text(int position) {
    return new String(bytes, position, 4, StandardCharsets.ISO_8859_1);
  }
}
