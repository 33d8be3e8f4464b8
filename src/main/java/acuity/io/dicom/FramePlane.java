package acuity.io.dicom;

import acuity.image.Box;
import acuity.image.plane.Plane;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * One colour of a frame, which is fetched when a box is opened.
 *
 * @param convert gives the plane's value for a stored one
 */
record FramePlane(
    Supplier<ByteBuffer> samples, FrameLayout layout, int channel, DoubleUnaryOperator convert)
    implements Plane {
  @Override
  public int width() {
    return layout.width();
  }

  @Override
  public int height() {
    return layout.height();
  }

  @Override
  public Rows rows(Box box) {
    ByteBuffer frame = samples.get();
    return (y, row) -> {
      for (int x = 0; x < box.width(); x++) {
        row[x] = (float) value(frame, box.x() + x, y);
      }
    };
  }

  @Override
  public Optional<ExactRows> exactRows(Box box) {
    if (!layout.type().isWide()) {
      return Optional.empty();
    }
    ByteBuffer frame = samples.get();
    return Optional.of(
        (y, row) -> {
          for (int x = 0; x < box.width(); x++) {
            row[x] = value(frame, box.x() + x, y);
          }
        });
  }

  private double value(ByteBuffer frame, int x, int y) {
    return convert.applyAsDouble(layout.sample(frame, layout.index(y * width() + x, channel)));
  }
}
