package acuity.survey;

import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Box;
import acuity.image.Progress;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.measure.MeasureOptions;
import acuity.psf.Psf;
import acuity.simulate.Target;
import acuity.survey.spectrum.BlurFamily;
import acuity.survey.spectrum.SpectralBlur;
import acuity.survey.spectrum.SpectrumReading;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blur of scenes that have no straight edges. */
class SpectrumTest {
  private static final MeasureOptions BYTES = MeasureOptions.defaults().withClipping(0, 255);

  @ParameterizedTest
  @CsvSource({"0.6, 0.6, 0, 1", "1.2, 0.7, 30, 1", "1.5, 0.8, -60, 5", "3, 3, 0, 0.5"})
  void findsAnEllipseAtAnyAngle(double major, double minor, double angle, double noise) {
    Psf truth = Psf.gaussian(major, minor, angle);
    SpectralBlur blur = read(DeadLeaves.through(truth::transfer, noise));
    assertThat(blur.family()).isEqualTo(BlurFamily.BELL);
    assertThat(blur.halo().isPresent()).isFalse();
    for (double direction : new double[] {0, 45, 90, 135}) {
      assertThat(blur.sigma(direction))
          .isCloseTo(truth.along(direction).sigma(), withinPercentage(12));
    }
  }

  @Test
  void findsADiscWithItsReversedContrast() {
    Psf lens = Psf.gaussian(0.4);
    DoubleBinaryOperator truth =
        (u, v) -> {
          double z = 2 * Math.PI * 2.5 * Math.hypot(u, v) + 1e-9;
          return lens.transfer(u, v) * 2 * BesselJ.value(1, z) / z;
        };
    SpectralBlur blur = read(DeadLeaves.through(truth, 1));
    assertThat(blur.family()).isEqualTo(BlurFamily.DISC);
    assertSameTransfer(blur.psf(), truth, 0.05);
    assertThat(blur.psf().transfer(0.3, 0)).isNegative();
  }

  @ParameterizedTest
  @CsvSource({"4, 30", "15, -70"})
  void findsAStraightSmear(double length, double angle) {
    Psf lens = Psf.gaussian(0.5);
    DoubleBinaryOperator truth =
        (u, v) -> {
          double along = u * Math.cos(Math.toRadians(angle)) + v * Math.sin(Math.toRadians(angle));
          double z = Math.PI * length * along + 1e-9;
          return lens.transfer(u, v) * Math.sin(z) / z;
        };
    PooledBlur blur = SurveyTest.survey(DeadLeaves.through(truth, 1)).blur().orElseThrow();
    assertThat(blur.basis()).isEqualTo("spectrum");
    assertThat(blur.trust()).contains("straight motion");
    assertThat(blur.majorAngle()).isCloseTo(angle, within(2.0));
    assertSameTransfer(blur.psf(), truth, 0.07);
  }

  @Test
  void seesThatAnImageWasSharpened() {
    Psf lens = Psf.gaussian(0.8);
    Psf mask = Psf.gaussian(1);
    DoubleBinaryOperator truth = (u, v) -> lens.transfer(u, v) * (2.5 - 1.5 * mask.transfer(u, v));
    SpectralBlur blur = read(DeadLeaves.through(truth, 1));
    assertThat(blur.halo().isPresent()).isTrue();
    assertThat(blur.psf().transfer(0.1, 0)).isCloseTo(truth.applyAsDouble(0.1, 0), within(0.12));
  }

  @Test
  void takesNoSmearFromASceneThatRunsInOneDirection() {
    float[][] edge =
        Plane.of(Target.edge().size(200, 200).angle(20).cnr(100).render())
            .read(new Box(0, 0, 200, 200));
    SpectralBlur blur = read(edge);
    assertThat(blur.hasZeros()).isFalse();
    assertThat(blur.sigma(90))
        .isFinite()
        .isCloseTo(blur.sigma(0), withinPercentage(1))
        .isCloseTo(1, withinPercentage(20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"stripes", "collar", "clipped", "flat"})
  void leavesOutWhatShowsNoScene(String fault) {
    float[][] pixels = DeadLeaves.through(Psf.gaussian(1.2)::transfer, 1);
    double whole = read(pixels).sigma(0);
    for (int y = 0; y < pixels.length; y++) {
      for (int x = 0; x < pixels.length; x++) {
        float value = pixels[y][x];
        pixels[y][x] =
            switch (fault) {
              case "stripes" -> (y + x / 8) % 32 < 5 ? Float.NaN : value;
              case "collar" -> x < 40 + y / 3 ? 1 : value;
              case "clipped" -> Math.min(255, 1.35f * value);
              default -> y > 100 ? 128 : value;
            };
      }
    }
    assertThat(read(pixels).sigma(0)).isCloseTo(whole, withinPercentage(10));
  }

  @Test
  void readsABoundedPartOfAHugeImage() {
    float[][] tile = DeadLeaves.through(Psf.gaussian(1)::transfer, 1);
    AtomicLong pixelsRead = new AtomicLong();
    Plane huge =
        Planes.of(
            100_000,
            100_000,
            box ->
                (y, row) -> {
                  pixelsRead.addAndGet(box.width());
                  for (int x = 0; x < box.width(); x++) {
                    row[x] = tile[y % tile.length][(box.x() + x) % tile.length];
                  }
                });
    SpectralBlur blur = SpectrumReading.of(huge, BYTES, 8, Progress.NONE).blur().orElseThrow();
    assertThat(blur.sigma(0)).isCloseTo(1, withinPercentage(12));
    assertThat(pixelsRead.get()).isLessThan(2_000_000);
  }

  @ParameterizedTest
  @CsvSource({
    "200, 0, 0, is flat",
    "200, 9, 0, noise",
    "200, 9, 2, noise",
    "200, 9, 6, noise",
    "40, 9, 0, too small"
  })
  void refusesWithCauseAndCure(int side, double noise, int smoothings, String cause) {
    Random random = new Random(3);
    float[][] pixels = new float[side][side];
    for (float[] row : pixels) {
      for (int x = 0; x < side; x++) {
        row[x] = (float) (100 + noise * random.nextGaussian());
      }
    }
    for (int pass = 0; pass < smoothings; pass++) {
      for (int y = 0; y < side; y++) {
        for (int x = 0; x < side; x++) {
          pixels[y][x] = (pixels[y][x] + pixels[y][(x + 1) % side] + pixels[(y + 1) % side][x]) / 3;
        }
      }
    }
    assertThatThrownBy(SurveyTest.survey(pixels)::requireBlur)
        .hasMessageContainingAll(cause, "give the blur");
  }

  @Test
  void refusesSparsePhotons() {
    Random random = new Random(4);
    float[][] pixels = new float[200][200];
    for (float[] row : pixels) {
      for (int x = 0; x < row.length; x++) {
        row[x] = (float) (random.nextGaussian() + (random.nextInt(50) == 0 ? 30 : 0));
      }
    }
    assertThat(SurveyTest.survey(pixels).shortfall()).contains("above its noise");
  }

  @Test
  void givesEachCellItsOwnBlurAndSaysThatItIsRough() {
    float[][] pixels = Arrays.copyOf(DeadLeaves.through(Psf.gaussian(0.8)::transfer, 1), 512);
    System.arraycopy(DeadLeaves.through(Psf.gaussian(1.1)::transfer, 1), 0, pixels, 256, 256);
    Survey survey = Survey.of(Plane.of(pixels), BYTES, 1, 2, Progress.NONE);
    PooledBlur upper = survey.blurWithin(new Box(0, 0, 256, 256)).orElseThrow();
    PooledBlur lower = survey.blurWithin(new Box(0, 256, 256, 256)).orElseThrow();
    assertThat(upper.sigmaX().value()).isCloseTo(0.8, within(finite(upper.sigmaX().sd())));
    assertThat(lower.sigmaX().value()).isCloseTo(1.1, within(finite(lower.sigmaX().sd())));
    assertThat(upper.basis()).endsWith("spectrum");
    assertThat(upper.trust()).contains("power spectrum", "too rough to publish");
    assertThat(upper.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.85, false", "1.5, true"})
  void tellsWhetherColoursDiffer(double blueSigma, boolean differ) {
    float[][] green = DeadLeaves.through(Psf.gaussian(0.8)::transfer, 1);
    Plane blue = Plane.of(DeadLeaves.through(Psf.gaussian(blueSigma)::transfer, 3));
    PooledBlur shared = SurveyTest.survey(green).blur().orElseThrow();
    assertThat(ColourBlurs.differ(shared, List.of(Plane.of(green), blue), BYTES, Progress.NONE))
        .isEqualTo(differ);
  }

  private static SpectralBlur read(float[][] pixels) {
    return SpectrumReading.of(Plane.of(pixels), BYTES, 8, Progress.NONE).blur().orElseThrow();
  }

  private static void assertSameTransfer(Psf found, DoubleBinaryOperator truth, double tolerance) {
    for (double u = 0; u <= 0.5; u += 0.05) {
      for (double v = -0.5; v <= 0.5; v += 0.05) {
        assertThat(found.transfer(u, v)).isCloseTo(truth.applyAsDouble(u, v), within(tolerance));
      }
    }
  }
}
