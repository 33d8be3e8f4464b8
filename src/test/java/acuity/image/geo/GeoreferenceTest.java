package acuity.image.geo;

import static org.assertj.core.api.Assertions.assertThat;

import acuity.image.GridMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GeoreferenceTest {
  @Test
  void aCameraModelPointsAtTheSameGroundAfterAnEnlargement() {
    List<Double> rpc = new ArrayList<>(Collections.nCopies(92, 0.0));
    rpc.set(2, 49.5);
    rpc.set(3, 99.5);
    rpc.set(7, 50.0);
    rpc.set(8, 100.0);
    Georeference place = new Georeference(Crs.UNKNOWN, Optional.empty(), List.of(), rpc);
    assertThat(place.onGrid(GridMap.scaled(2, 4)).rpc().subList(2, 9))
        .containsExactly(199.5, 199.5, 0.0, 0.0, 0.0, 200.0, 200.0);
    assertThat(place.onGrid(new GridMap(0, 1, 0, 1, 0, 0)).rpc()).isEmpty();
  }
}
