package acuity.design;

import acuity.filter.Kernel;
import acuity.filter.Taps;
import java.util.ArrayList;
import java.util.List;

/** The taps that the engine takes from a kernel at one scale, for each phase of the output. */
record OutputTaps(List<Phase> phases) {
  /** A longer period is stood for by so many evenly spread phases. */
  private static final int MAX_PHASES = 64;

  /** An output that lies {@code offset} to the right of its nearest input pixel. */
  record Phase(double offset, Taps taps) {}

  static OutputTaps of(Kernel kernel, double scale) {
    Kernel sampled = scale < 1 ? kernel.reducing(scale) : kernel;
    // The wide kernel of a strong reduction is much the same at every phase.
    int most = (int) Math.min(MAX_PHASES, Math.ceil(4 * MAX_PHASES * scale));
    int count = 1;
    while (count < most && !isWhole(count / scale)) {
      count++;
    }
    double stride = isWhole(count / scale) ? Math.rint(count / scale) : 1;
    List<Phase> phases = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      double corner = (j + 0.5) * stride / count;
      double offset = corner - Math.floor(corner) - 0.5;
      phases.add(new Phase(offset, sampled.taps(offset)));
    }
    return new OutputTaps(phases);
  }

  private static boolean isWhole(double value) {
    return Math.abs(value - Math.rint(value)) < 1e-14 * value;
  }

  /** The most input pixels that one output reads. */
  int length() {
    return phases.stream().mapToInt(p -> p.taps.last() - p.taps.first() + 1).max().orElseThrow();
  }

  /** The gain in the variance of white noise. */
  double noiseDb() {
    double sum = 0;
    for (Phase phase : phases) {
      for (int k = phase.taps.first(); k <= phase.taps.last(); k++) {
        sum += phase.taps.weight(k) * phase.taps.weight(k);
      }
    }
    return 10 * Math.log10(sum / phases.size());
  }

  /** The part of a wave that comes out at its own frequency, in cycles per input pixel. */
  double transfer(double frequency) {
    double angle = 2 * Math.PI * frequency;
    double twiceCosine = 2 * Math.cos(angle);
    double sum = 0;
    for (Phase phase : phases) {
      // cos(a + b) = 2 cos(a) cos(b) − cos(a − b) steps from each tap to the next.
      double previous = Math.cos(angle * (phase.taps.first() - 1 - phase.offset));
      double cosine = Math.cos(angle * (phase.taps.first() - phase.offset));
      for (int k = phase.taps.first(); k <= phase.taps.last(); k++) {
        sum += phase.taps.weight(k) * cosine;
        double next = twiceCosine * cosine - previous;
        previous = cosine;
        cosine = next;
      }
    }
    return sum / phases.size();
  }
}
