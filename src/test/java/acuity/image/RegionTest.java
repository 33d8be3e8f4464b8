package acuity.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegionTest {
  @Test
  void aRectangleHoldsExactlyItsPixels() {
    Region region = Region.parse("2, 3, 4, 5");
    assertThat(region.bounds()).isEqualTo(new Box(2, 3, 4, 5));
    assertThat(count(region)).isEqualTo(20);
    assertThat(region).hasToString("2,3,4,5");
  }

  @Test
  void aTriangleHoldsThePixelsWhoseCentresAreInside() {
    Region region = Region.parse("0,0,10.2,0,0,10.2");
    assertThat(count(region)).isEqualTo(55);
    assertThat(region).hasToString("0,0,10.2,0,0,10.2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1,2,3", "1,2,0,4", "1,2,3.5,4", "a,b,c,d", "1,2,3,4,5", "0,0,1e30,9"})
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> Region.parse(text)).isInstanceOf(UsageException.class);
  }

  private static int count(Region region) {
    int count = 0;
    for (int y = -2; y < 14; y++) {
      for (int x = -2; x < 14; x++) {
        count += region.contains(x, y) ? 1 : 0;
      }
    }
    return count;
  }
}
