package acuity.io.text;

import acuity.image.AcuityException;
import acuity.io.FileHeader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Reads users' text files, whichever editor saved them. */
public final class TextFiles {
  private static final int MAX_MEGABYTES = 16;
  static final int MAX_BYTES = MAX_MEGABYTES << 20;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFiles() {}

  /** The text of a UTF-8, UTF-16 or Windows-1252 file, with {@code \n} for every line end. */
  public static String read(Path file) {
    byte[] bytes = FileHeader.firstBytes(file, MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw AcuityException.of(
          "%s is over %d MB, too large for a text file. Check that it is the file you meant.",
          file, MAX_MEGABYTES);
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw AcuityException.of("%s is not text. Check that it is the file you meant.", file);
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  public static String decode(byte[] bytes) {
    String text = new String(bytes, encoding(bytes));
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
  }

  /** UTF-16 starts with a byte order mark, or else with the zero half of a Latin letter. */
  private static Charset encoding(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0) {
        return StandardCharsets.UTF_16BE;
      }
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
        return StandardCharsets.UTF_16LE;
      }
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException notUtf8) {
      return Charset.forName("windows-1252");
    }
  }
}
