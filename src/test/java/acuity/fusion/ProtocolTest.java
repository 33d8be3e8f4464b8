package acuity.fusion;

import static acuity.testing.Bounds.finite;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProtocolTest {
  @Test
  void adaptiveHasUnderHalfOfBicubicsErrorAndAlwaysLessThanGdals(@TempDir Path folder) {
    List<Protocol> cases = Protocol.all();
    double[] errors =
        cases.stream().mapToDouble(one -> one.error(Pansharpening.adaptive())).toArray();
    assertThat(StatUtils.geometricMean(errors)).isLessThanOrEqualTo(0.43);
    for (int i = 0; i < errors.length; i++) {
      assertThat(errors[i]).isLessThan(finite(cases.get(i).errorOfGdal(folder)));
    }
  }
}
