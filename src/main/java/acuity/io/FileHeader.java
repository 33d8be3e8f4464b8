package acuity.io;

import acuity.image.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The first bytes of a file, by which its format is recognised.
 *
 * @param text up to 1,024 bytes, one to a character as in Latin-1
 */
@Internal
public record FileHeader(Path file, String text) {
  private static final int LENGTH = 1024;

  public static FileHeader of(Path file) {
    return new FileHeader(file, new String(firstBytes(file, LENGTH), StandardCharsets.ISO_8859_1));
  }

  /** Reads the first {@code limit} bytes of any file, or all of a shorter one. */
  public static byte[] firstBytes(Path file, int limit) {
    FileErrors.checkReadable(file);
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(limit);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  /** Whether the file begins with any of these signatures. */
  public boolean startsWith(String... signatures) {
    return Stream.of(signatures).anyMatch(text::startsWith);
  }
}
