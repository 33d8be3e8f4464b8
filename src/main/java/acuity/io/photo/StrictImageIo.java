package acuity.io.photo;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * Runs ImageIO's readers, and treats their warnings of damage as errors. The JPEG reader fills
 * missing data with grey, and its warning's text is the only sign that it gives of this.
 */
public final class StrictImageIo {
  private static final Pattern DAMAGE =
      Pattern.compile("(?i)truncated|premature end|bad \\w+ code|instead of RST");

  /** What to do with a reader that has its input. */
  @FunctionalInterface
  public interface Work<T> {
    T apply(ImageReader reader) throws IOException;
  }

  private StrictImageIo() {}

  /** Decodes a stream, and closes it. */
  public static <T> T decode(ImageInputStream in, Work<T> work) throws IOException {
    try (in) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new IOException("its header is not valid");
      }
      ImageReader reader = readers.next();
      try {
        List<String> warnings = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
        reader.setInput(in);
        T result = work.apply(reader);
        for (String warning : warnings) {
          if (DAMAGE.matcher(warning).find()) {
            throw new IOException(warning);
          }
        }
        return result;
      } finally {
        reader.dispose();
      }
    }
  }
}
