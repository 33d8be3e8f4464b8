package acuity.io.fits;

import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.io.FileErrors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A plane that is read from a FITS file a row at a time. The file's first row is the lowest one.
 *
 * @param start where the plane lies in {@code bytes}
 */
record FitsPlane(Path file, FitsBytes bytes, long start, FitsSamples samples, int width, int height)
    implements Plane {
  @Override
  public Rows rows(Box box) {
    byte[] raw = new byte[box.width() * samples.size()];
    ByteBuffer buffer = ByteBuffer.wrap(raw);
    return (y, row) -> {
      fetch(box.x(), y, raw);
      for (int x = 0; x < box.width(); x++) {
        row[x] = (float) samples.get(buffer, x);
      }
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    if (!samples.type().isWide()) {
      return Optional.empty();
    }
    byte[] raw = new byte[box.width() * samples.size()];
    ByteBuffer buffer = ByteBuffer.wrap(raw);
    return Optional.of(
        (y, row) -> {
          fetch(box.x(), y, raw);
          for (int x = 0; x < box.width(); x++) {
            row[x] = samples.get(buffer, x);
          }
        });
  }

  private void fetch(int x, int y, byte[] into) {
    try {
      bytes.read(start + ((height - 1L - y) * width + x) * samples.size(), into);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }
}
