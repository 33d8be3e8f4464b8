package acuity.image.render;

import static acuity.testing.Pixels.assertClose;
import static acuity.testing.Pixels.plane;
import static acuity.testing.Pixels.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import acuity.image.AcuityException;
import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import java.util.List;
import java.util.OptionalDouble;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RenderingTest {
  private static PixelBuffer render(SampleType type, OptionalDouble noData, float... row) {
    Plane plane = Plane.of(new float[][] {row});
    return PixelBuffer.render(plane, plane.bounds(), type, noData, Progress.NONE);
  }

  private static double[] stored(SampleType type, double noData, float... row) {
    return values(Plane.of(render(type, OptionalDouble.of(noData), row).image()))[0];
  }

  @Property(tries = 200, seed = "1")
  void roundsAndSaturatesOnce(@ForAll SampleType type, @ForAll float any, @ForAll short small) {
    float[] row = {any, small * 2.25f, small / 128f, Float.NEGATIVE_INFINITY, Float.MAX_VALUE};
    PixelBuffer samples = render(type, OptionalDouble.empty(), row);
    int beyond = 0;
    for (int x = 0; x < row.length; x++) {
      double rounded = type.isInteger() ? Math.rint(row[x]) : row[x];
      double expected = Math.max(type.min(), Math.min(type.max(), rounded));
      beyond += expected == rounded ? 0 : 1;
      assertThat(samples.image().getAt(x, 0).getRealDouble() + 0.0).isEqualTo(expected + 0.0);
    }
    assertThat(samples.saturated()).isEqualTo(beyond);
  }

  @Test
  void keepsValidPixelsOffTheNoDataValue() {
    assertThat(stored(SampleType.UINT8, 0, Float.NaN, -7, 0.2f, 9)).containsExactly(0, 1, 1, 9);
    assertThat(stored(SampleType.UINT16, 65535, Float.NaN, 1e6f)).containsExactly(65535, 65534);
    assertThat(stored(SampleType.INT16, -9999, -9999.2f, -9998.8f)).containsExactly(-10000, -9998);
    for (SampleType type : List.of(SampleType.FLOAT32, SampleType.FLOAT64)) {
      assertThat(stored(type, -9999, Float.NaN, -9999)).containsExactly(-9999, Math.nextUp(-9999f));
    }
  }

  @Test
  void refusesToTurnNoDataIntoData() {
    for (OptionalDouble noData : List.of(OptionalDouble.empty(), OptionalDouble.of(-9999))) {
      assertThatThrownBy(() -> render(SampleType.UINT8, noData, 1, Float.NaN))
          .isInstanceOf(AcuityException.class)
          .hasMessageContaining("nodata");
    }
  }

  @Test
  void refusesAResultThatIsTooLargeBeforeAnyWork() {
    for (ImageMetadata huge :
        List.of(
            ImageMetadata.plain("wide", 50_000, 50_000, Axes.SINGLE, SampleType.UINT8),
            ImageMetadata.plain(
                "deep", 20_000, 20_000, new Axes(1, 9000, 1), SampleType.FLOAT32))) {
      Raster raster =
          Raster.of(
              huge,
              index -> {
                throw new AssertionError("Work began.");
              });
      assertThatThrownBy(() -> Rendering.toMemory(raster, Progress.NONE))
          .hasMessageMatching(".*needs \\d+ MB.*output=FILE.*");
    }
  }

  @Test
  void readsEveryPlaneOfAnyImage() {
    readsEveryPlane(new ByteType(), SampleType.INT8);
    readsEveryPlane(new UnsignedShortType(), SampleType.UINT16);
    readsEveryPlane(new Unsigned12BitType(), SampleType.UINT16);
    readsEveryPlane(new LongType(), SampleType.FLOAT64);
    readsEveryPlane(new FloatType(), SampleType.FLOAT32);
    readsEveryPlane(new DoubleType(), SampleType.FLOAT64);
  }

  private static <T extends RealType<T> & NativeType<T>> void readsEveryPlane(
      T pixel, SampleType type) {
    for (var factory :
        List.of(
            new ArrayImgFactory<>(pixel),
            new PlanarImgFactory<>(pixel),
            new CellImgFactory<>(pixel, 2))) {
      Img<T> image = factory.create(5, 3, 2, 2, 2);
      Cursor<T> cursor = Views.flatIterable(image).cursor();
      for (int i = 0; cursor.hasNext(); i++) {
        cursor.next().setReal((double) i);
      }
      Raster raster = Raster.of(Views.translate(image, 7, -2, 1, 3, -4));
      assertThat(raster.type()).isEqualTo(type);
      Raster copy = Rendering.toMemory(raster, Progress.NONE).raster();
      for (int index = 0; index < 8; index++) {
        int first = 15 * index;
        assertClose(copy.plane(index), values(plane(5, 3, (x, y) -> first + 5 * y + x)), 0);
      }
    }
  }

  @Test
  void readsTurnedAndExtendedViews() {
    Img<FloatType> image = ArrayImgs.floats(new float[] {1, 2, 3, 4, 5, 6}, 3, 2);
    for (RandomAccessibleInterval<FloatType> view :
        List.of(
            Views.rotate(image, 0, 1),
            Views.invertAxis(image, 0),
            Views.subsample(image, 2, 1),
            Views.expandMirrorDouble(image, 4, 3),
            Views.expandZero(image, 1, 2))) {
      RandomAccessibleInterval<FloatType> moved = Views.zeroMin(view);
      Plane actual = Plane.of(view);
      Plane expected =
          plane(actual.width(), actual.height(), (x, y) -> moved.getAt((int) x, (int) y).get());
      assertClose(actual, values(expected), 0);
    }
  }

  @Test
  void givesAStoredImageWithoutACopy() {
    Img<FloatType> image = ArrayImgs.floats(4, 3);
    assertThat(Raster.of(image).withNoData(0).image(0) == image).isTrue();
  }
}
