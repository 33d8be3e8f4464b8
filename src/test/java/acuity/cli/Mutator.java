package acuity.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Damages texts and files, by a seed. */
final class Mutator {
  private static final Pattern NUMBER = Pattern.compile("-?\\d[\\d.]*+");
  private static final List<String> NUMBERS =
      List.of(
          "0 -0 -1 1 2 3 0.5 -0.5 0.01 1e-9 1e-300 4.9e-324 1e9 1e300 -1e300 1e999 NaN Infinity 2147483647 -2147483648 4294967296 99999999999999999999 1,5 ."
              .split(" "));
  private static final List<String> TOKENS =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "\"",
          "'",
          ",",
          ";",
          ":",
          "=",
          "/",
          "x",
          " ",
          "\n",
          "\0",
          "\\",
          "%s",
          "null",
          "é",
          "[".repeat(5000));
  private static final int[] WORDS = {
    0, 1, 2, 3, 8, 16, 255, 65535, 1 << 20, 1 << 24, Integer.MAX_VALUE, Integer.MIN_VALUE, -1
  };
  private static final int ENTRY_BYTES = 12;

  private final Random random;

  Mutator(long seed) {
    random = new Random(seed);
  }

  <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /** Mostly with an absurd number, which gets past the parser. */
  String text(String sound) {
    List<MatchResult> numbers = NUMBER.matcher(sound).results().toList();
    if (!numbers.isEmpty() && random.nextInt(3) > 0) {
      MatchResult number = any(numbers);
      return sound.substring(0, number.start()) + any(NUMBERS) + sound.substring(number.end());
    }
    int from = random.nextInt(sound.length() + 1);
    int to = Math.min(sound.length(), from + random.nextInt(12));
    return sound.substring(0, from)
        + switch (random.nextInt(4)) {
          case 0 -> "";
          case 1 -> sound.substring(to);
          case 2 -> sound.substring(from, to) + sound.substring(from);
          default -> any(TOKENS) + sound.substring(from);
        };
  }

  /** Cut short, or with a few bytes changed, most often in the header. */
  byte[] file(byte[] sound) {
    byte[] bytes = sound.clone();
    if (random.nextInt(5) == 0) {
      return Arrays.copyOf(bytes, random.nextInt(bytes.length));
    }
    boolean tiff = List.of("II*\0", "MM\0*").contains(new String(bytes, 0, 4, ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      if (tiff && random.nextInt(3) > 0) {
        changeEntry(bytes, sound);
      } else {
        int near = Math.min(bytes.length, any(List.of(64, 600, bytes.length)));
        int place = random.nextInt(near);
        bytes[tiff && random.nextBoolean() ? bytes.length - 1 - place : place] = (byte) word();
      }
    }
    return bytes;
  }

  /** Changes the type, count or value of one of the first page's tags. */
  private void changeEntry(byte[] bytes, byte[] sound) {
    ByteOrder order = sound[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer original = ByteBuffer.wrap(sound).order(order);
    int page = original.getInt(4);
    int entry = page + 2 + ENTRY_BYTES * random.nextInt(original.getShort(page));
    ByteBuffer changed = ByteBuffer.wrap(bytes).order(order);
    switch (random.nextInt(5)) {
      case 0 -> changed.putShort(entry + 2, (short) random.nextInt(19));
      case 1 -> changed.putInt(entry + 4, word());
      case 2 -> changed.putShort(entry + 8, (short) word());
      case 3 ->
          changed.putInt(
              page + 2 + ENTRY_BYTES * original.getShort(page), any(List.of(page, word())));
      default -> changed.putInt(entry + 8, word());
    }
  }

  private int word() {
    return random.nextBoolean() ? WORDS[random.nextInt(WORDS.length)] : random.nextInt(256);
  }
}
