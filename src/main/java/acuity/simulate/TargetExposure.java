package acuity.simulate;

import acuity.image.Progress;
import acuity.image.UsageException;
import acuity.image.render.Cancellation;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;

/** A target's grey levels and its noise. */
record TargetExposure(double low, double high, double cnr, long seed) {
  TargetExposure {
    if (!Float.isFinite((float) low) || !Float.isFinite((float) high)) {
      throw new UsageException("A target's levels are not finite. Give two numbers.");
    }
    if (!(cnr > 0)) {
      throw UsageException.of(
          "A contrast-to-noise ratio of %s is not possible. Give a positive one, such as 100.",
          cnr);
    }
  }

  /** Samples a pattern at the centres of the pixels, and adds white Gaussian noise. */
  Img<FloatType> capture(DoubleBinaryOperator pattern, TargetLayout layout, Progress progress) {
    int width = layout.width();
    int height = layout.height();
    RandomGenerator random = new MersenneTwister(seed);
    boolean noisy = Double.isFinite(cnr);
    float[] pixels = new float[width * height];
    for (int y = 0; y < height; y++) {
      Cancellation.check();
      for (int x = 0; x < width; x++) {
        double value = pattern.applyAsDouble(x, y) + (noisy ? random.nextGaussian() / cnr : 0);
        pixels[y * width + x] = (float) (low + (high - low) * value);
      }
      progress.report((y + 1.0) / height);
    }
    return ArrayImgs.floats(pixels, width, height);
  }
}
