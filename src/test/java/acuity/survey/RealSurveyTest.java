package acuity.survey;

import static acuity.survey.SurveyTest.survey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import acuity.image.Raster;
import acuity.image.Region;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.measure.MeasureOptions;
import acuity.measure.Mtf;
import acuity.psf.Psf;
import acuity.testing.RealData;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealSurveyTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsTheFourEdgesOfBaotou(boolean zeroIsNoData) {
    float[][] pixels = read("edges/baotou.tif");
    for (float[] row : pixels) {
      for (int x = 0; x < row.length; x++) {
        row[x] = zeroIsNoData && row[x] == 0 ? Float.NaN : row[x];
      }
    }
    Survey survey = survey(pixels);
    assertThat(survey.sites()).hasSize(4).allMatch(Site::isUsed);
    for (String roi : List.of("44,18,28,26", "32,58,28,26", "18,30,26,28", "59,43,26,28")) {
      assertAgrees(survey, pixels, roi);
    }
  }

  @Test
  void findsTheSquareOfTheChart() {
    float[][] pixels = read("edges/chart.jpg");
    Survey survey = survey(pixels);
    assertAgrees(survey, pixels, "745,470,84,240");
    assertThat(survey.blur().orElseThrow().mtf50X().value()).isCloseTo(0.355, withinPercentage(5));
  }

  @Test
  void findsTheDiagonalBlurOfAstigmaticStars() {
    Psf psf = survey(read("field/measure/astigmatic_stars.tif")).blur().orElseThrow().psf();
    assertThat(psf.x().mtf50()).isCloseTo(0.1975, withinPercentage(1));
    assertThat(psf.y().mtf50()).isCloseTo(0.1975, withinPercentage(1));
    assertThat(psf.along(45).mtf50()).isCloseTo(0.156, withinPercentage(1));
    assertThat(psf.along(-45).mtf50()).isCloseTo(0.312, withinPercentage(1));
  }

  @Test
  void seesTheLongTailsOfAnXray() {
    assertThat(survey(read("edges/dental.tif")).blur().orElseThrow().mtf50Y().value())
        .isCloseTo(0.1325, withinPercentage(5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"edges/chart.jpg", "landsat/l8_flathead_pan.tif"})
  void anAddedBlurAddsItsVariance(String file) {
    float[][] pixels = read(file);
    PooledBlur before = survey(pixels).blur().orElseThrow();
    PooledBlur after = survey(blurAndTranspose(blurAndTranspose(pixels))).blur().orElseThrow();
    assertThat(Math.pow(after.sigmaX().value(), 2) - Math.pow(before.sigmaX().value(), 2))
        .isCloseTo(1.44, withinPercentage(20));
    assertThat(Math.pow(after.sigmaY().value(), 2) - Math.pow(before.sigmaY().value(), 2))
        .isCloseTo(1.44, withinPercentage(20));
  }

  /** The sites in an ROI agree with a measurement of that ROI. */
  private static void assertAgrees(Survey survey, float[][] pixels, String roi) {
    Region region = Region.parse(roi);
    double drawn =
        Mtf.measure(region.cutFrom(Plane.of(pixels)), MeasureOptions.defaults()).mtf50().value();
    double found =
        survey.sites().stream()
            .filter(site -> site.isUsed() && CandidateSearch.holds(region.bounds(), site.segment()))
            .mapToDouble(site -> site.measurement().mtf50().value())
            .average()
            .orElseThrow();
    assertThat(found).as(roi).isFinite().isCloseTo(drawn, withinPercentage(5));
  }

  private static float[][] read(String name) {
    try (ImageFile file = ImageFiles.open(RealData.path(name))) {
      Raster raster = file.raster();
      Plane plane =
          name.endsWith(".jpg")
              ? Planes.luminance(raster.plane(0), raster.plane(1), raster.plane(2))
              : raster.storedPlane(0);
      return plane.read(plane.bounds());
    }
  }

  /** A Gaussian of σ = 1.2 along the rows, which leaves off 5 pixels at each end. */
  private static float[][] blurAndTranspose(float[][] pixels) {
    float[][] blurred = new float[pixels[0].length - 10][pixels.length];
    for (int i = -5; i <= 5; i++) {
      float weight = (float) (Math.exp(-i * i / 2.88) / Math.sqrt(2.88 * Math.PI));
      for (int y = 0; y < pixels.length; y++) {
        for (int x = 0; x < blurred.length; x++) {
          blurred[x][y] += weight * pixels[y][x + 5 + i];
        }
      }
    }
    return blurred;
  }
}
