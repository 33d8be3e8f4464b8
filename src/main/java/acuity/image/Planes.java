package acuity.image;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Views and copies of planes. */
@Internal
public final class Planes {
  private Planes() {}

  /** Computes a plane into a new image, on all cores. */
  public static Img<FloatType> toImg(Plane plane, Progress progress) {
    Samples samples =
        Samples.render(plane, plane.bounds(), SampleType.FLOAT32, OptionalDouble.empty(), progress);
    return ArrayImgs.floats((float[]) samples.array(), plane.width(), plane.height());
  }

  /** Views a box that lies within a plane, with its first pixel at (0, 0). */
  public static Plane crop(Plane plane, Box box) {
    if (box.isEmpty() || box.intersect(plane.bounds()).area() != box.area()) {
      throw AcuityException.of(
          "The box %s does not lie within the image of %d x %d pixels. Give one that does.",
          box, plane.width(), plane.height());
    }
    return new Cropped(plane, box);
  }

  /** Views a plane through a function of each value. */
  public static Plane map(Plane source, DoubleUnaryOperator curve) {
    return new Mapped(source, curve);
  }

  /** Views a plane as it will read once it is stored: rounded and saturated. */
  public static Plane asStored(Plane source, SampleType type) {
    return type.isInteger()
        ? map(source, v -> Math.max(type.min(), Math.min(type.max(), Math.rint(v))))
        : source;
  }

  /** Views a plane whose tiles are computed once, for as long as a cache keeps them. */
  public static Plane cached(Plane source, PixelCache<Object, float[][]> cache) {
    return new CachedPlane(source, cache);
  }

  private record Cropped(Plane whole, Box part) implements Plane {
    @Override
    public int width() {
      return part.width();
    }

    @Override
    public int height() {
      return part.height();
    }

    @Override
    public int margin() {
      return whole.margin();
    }

    @Override
    public Rows rows(Box box) {
      Rows rows =
          whole.rows(new Box(part.x() + box.x(), part.y() + box.y(), box.width(), box.height()));
      return (y, row) -> rows.read(part.y() + y, row);
    }
  }

  private record Mapped(Plane source, DoubleUnaryOperator curve) implements Plane {
    @Override
    public int width() {
      return source.width();
    }

    @Override
    public int height() {
      return source.height();
    }

    @Override
    public int margin() {
      return source.margin();
    }

    @Override
    public Rows rows(Box box) {
      Rows rows = source.rows(box);
      return (y, row) -> {
        rows.read(y, row);
        for (int x = 0; x < box.width(); x++) {
          row[x] = (float) curve.applyAsDouble(row[x]);
        }
      };
    }
  }
}
