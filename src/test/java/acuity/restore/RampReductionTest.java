package acuity.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import acuity.image.Box;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import acuity.psf.Psf;
import acuity.simulate.Target;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RampReductionTest {
  private static final RampReduction PLAIN = RampReduction.defaults().threshold(0);

  /** At 0° and 45° the figure holds for an edge through the centres of pixels. */
  @ParameterizedTest
  @CsvSource({"0,0.57", "1,0.62", "22.5,0.57", "45,0.51", "89,0.62"})
  void onePassNarrowsAnEdgeByTheReferenceFigureWithNoOvershoot(double angle, double narrowing) {
    Img<FloatType> edge =
        Target.edge().size(65, 65).angle(angle).blur(Psf.gaussian(1.5)).levels(0, 100).render();
    double[] after = values(Plane.of(RampReduction.defaults().apply(edge)));
    assertThat(rampWidth(after) / rampWidth(values(Plane.of(edge))))
        .isCloseTo(narrowing, within(0.03));
    assertThat(Arrays.stream(after)).allMatch(value -> value > -1 && value < 101);
  }

  @Test
  void aStepAndALinearRampStayAsTheyAre() {
    for (Plane plane :
        List.of(
            plane(30, 9, (x, y) -> x < 15 ? 0 : 100), plane(30, 9, (x, y) -> 1000 + 0.37 * x))) {
      assertThat(values(PLAIN.passes(3).channel(List.of(plane), 0))).isEqualTo(values(plane));
    }
  }

  @Property(tries = 10, seed = "1")
  void turningOrMirroringChangesNoBit(@ForAll long seed) {
    Img<FloatType> scene = Target.scene().size(50, 40).cnr(30).seed(seed).render();
    Img<FloatType> result = PLAIN.passes(2).apply(scene);
    assertThat(values(Plane.of(result))).doesNotContain(Double.NaN);
    assertThat(values(Plane.of(PLAIN.passes(2).apply(Views.rotate(scene, 0, 1)))))
        .isEqualTo(values(Plane.of(Views.rotate(result, 0, 1))));
    assertThat(values(Plane.of(PLAIN.passes(2).apply(Views.invertAxis(scene, 0)))))
        .isEqualTo(values(Plane.of(Views.invertAxis(result, 0))));
  }

  @Test
  void noiseIsLeftAloneUnlessTheThresholdIsLowered() {
    Random random = new Random(1);
    List<Plane> noise = List.of(plane(100, 100, (x, y) -> 100 + 5 * random.nextGaussian()));
    RampReduction automatic = PLAIN.threshold(RampReduction.defaults().thresholdFor(noise));
    assertThat(changed(automatic.channel(noise, 0), noise.get(0))).isLessThan(10);
    assertThat(changed(PLAIN.channel(noise, 0), noise.get(0))).isGreaterThan(1000);
  }

  @Test
  void anEdgeBetweenTwoColoursGetsNoThirdColour() {
    Plane mixture =
        Plane.of(
            Target.edge().size(40, 40).angle(20).blur(Psf.gaussian(1.5)).levels(0, 1).render());
    Random random = new Random(1);
    float[][] m = mixture.read(mixture.bounds());
    // The faint channel's own noise would send its pixels either way.
    List<Plane> colours =
        List.of(
            Planes.map(mixture, t -> 20 + 200 * t),
            Planes.map(mixture, t -> 150 - 60 * t),
            plane(40, 40, (x, y) -> 50 + 10 * m[(int) y][(int) x] + 0.1 * random.nextGaussian()));
    double[] red = values(PLAIN.threshold(2).passes(2).channel(colours, 0));
    double[] green = values(PLAIN.threshold(2).passes(2).channel(colours, 1));
    double[] blue = values(PLAIN.threshold(2).passes(2).channel(colours, 2));
    assertThat(red).doesNotContain(Double.NaN).isNotEqualTo(values(colours.get(0)));
    for (int i = 0; i < red.length; i++) {
      double part = (red[i] - 20) / 200;
      assertThat(green[i]).isCloseTo(150 - 60 * part, within(2e-4));
      assertThat(blue[i]).isCloseTo(50 + 10 * part, within(0.5));
    }
  }

  @Test
  void aPixelDoesNotDependOnTheBoxThatIsRead() {
    Plane result = PLAIN.passes(3).channel(List.of(Plane.of(Target.scene().cnr(50).render())), 0);
    assertThat(values(result)).doesNotContain(Double.NaN);
    Box box = new Box(31, 90, 70, 20);
    assertThat(result.read(box))
        .isDeepEqualTo(
            Planes.crop(Plane.of(result.read(result.bounds())), box).read(new Box(0, 0, 70, 20)));
  }

  private static double rampWidth(double[] values) {
    return Arrays.stream(values).map(value -> value * (100 - value)).sum();
  }

  private static long changed(Plane after, Plane before) {
    double[] a = values(after);
    double[] b = values(before);
    assertThat(a).doesNotContain(Double.NaN);
    return IntStream.range(0, a.length).filter(i -> a[i] != b[i]).count();
  }

  private static double[] values(Plane plane) {
    return Arrays.stream(plane.read(plane.bounds()))
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(x -> row[x]))
        .toArray();
  }

  private static Plane plane(int width, int height, DoubleBinaryOperator value) {
    float[][] pixels = new float[height][width];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        pixels[y][x] = (float) value.applyAsDouble(x, y);
      }
    }
    return Plane.of(pixels);
  }
}
