package acuity.benchmark;

import acuity.design.Design;
import acuity.filter.Filter;
import acuity.filter.Kernel;
import acuity.image.Progress;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.image.render.PixelBuffer;
import acuity.image.render.Tiles;
import acuity.psf.Psf;
import acuity.restore.Clip;
import acuity.restore.Deconvolution;
import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The work that {@code bin/benchmark} times within the JVM. Every run allocates its output. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 20)
@Measurement(iterations = 11)
public class InMemory {
  private static final int SIDE = 4096;
  private static final int HAZE_SIDE = 2048;

  private final Filter restoring = Design.mif(Psf.gaussian(0.6)).taps(9).scale(2).build();
  private final float[] floats = new float[SIDE * SIDE];
  private final float[] collared = new float[SIDE * SIDE];
  private final short[] shorts = new short[SIDE * SIDE];
  private final Img<FloatType> image = ArrayImgs.floats(floats, SIDE, SIDE);
  private final float[] enlarged = new float[4 * SIDE * SIDE];

  /** Noise, and the same within a turned square as a Landsat scene lies in its collar. */
  public InMemory() {
    Random random = new Random(1);
    for (int i = 0; i < floats.length; i++) {
      shorts[i] = (short) (8000 + random.nextInt(4000));
      floats[i] = shorts[i];
      double x = (double) (i % SIDE) / SIDE - 0.5;
      double y = (double) i / SIDE / SIDE - 0.5;
      boolean inside = Math.abs(x + 0.2 * y) < 0.43 && Math.abs(y - 0.2 * x) < 0.43;
      collared[i] = inside ? floats[i] : Float.NaN;
    }
  }

  @Benchmark
  public Img<FloatType> restore() {
    return restoring.apply(image);
  }

  @Benchmark
  public Img<FloatType> restoreOnOneThread() {
    Tiles.setThreads(1);
    return restore();
  }

  @Benchmark
  public Img<FloatType> restoreWithCollar() {
    return restoring.apply(ArrayImgs.floats(collared, SIDE, SIDE));
  }

  @Benchmark
  public PixelBuffer restoreShorts() {
    Plane result = restoring.apply(Plane.of(ArrayImgs.unsignedShorts(shorts, SIDE, SIDE)));
    return PixelBuffer.render(
        result, result.bounds(), SampleType.UINT16, OptionalDouble.empty(), Progress.NONE);
  }

  /** Nine input pixels span 17 of the enlarged image. */
  @Benchmark
  public Img<FloatType> twoSteps() {
    double[] taps =
        IntStream.rangeClosed(-8, 8).mapToDouble(k -> Math.exp(-k * k / 20.0)).toArray();
    return Filter.of(Kernel.discrete(taps))
        .apply(Filter.of(Kernel.cubic(-0.5)).scale(2).apply(image));
  }

  @Benchmark
  public Img<FloatType> haze() {
    return Deconvolution.haze(Psf.gaussian(1))
        .iterations(20)
        .clip(Clip.ZERO)
        .apply(ArrayImgs.floats(floats, HAZE_SIDE, HAZE_SIDE));
  }

  @Benchmark
  public float[] copyOutput() {
    return enlarged.clone();
  }

  @Benchmark
  @Fork(1)
  @Warmup(iterations = 1)
  @Measurement(iterations = 2)
  public ImageProcessor imageJBicubic() {
    FloatProcessor processor = new FloatProcessor(SIDE, SIDE, floats);
    processor.setInterpolationMethod(ImageProcessor.BICUBIC);
    return processor.resize(2 * SIDE, 2 * SIDE);
  }
}
