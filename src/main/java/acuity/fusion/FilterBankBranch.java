package acuity.fusion;

import acuity.filter.PixelSpan;

/** One output of a filter bank: y[n] = Σ taps[down·n − up·k + shift] · x[k]. */
@SuppressWarnings("ArrayRecordComponent")
record FilterBankBranch(int up, int down, int shift, double[] taps) {
  /** The first output that reads any of the inputs from 0 on. */
  int first() {
    return -Math.floorDiv(shift, down);
  }

  /** How many outputs read any of so many inputs. */
  int outputs(int inputs) {
    return Math.floorDiv(up * (inputs - 1) + taps.length - 1 - shift, down) - first() + 1;
  }

  double tap(long index) {
    return index < 0 || index >= taps.length ? 0 : taps[(int) index];
  }

  /** All the outputs that read the signal, which is mirrored beyond its ends. */
  double[] analyse(double[] x) {
    PixelSpan signal = new PixelSpan(0, x.length - 1);
    double[] y = new double[outputs(x.length)];
    for (int n = 0; n < y.length; n++) {
      int top = down * (n + first()) + shift;
      for (int k = Math.floorDiv(top, up); top - up * k < taps.length; k--) {
        y[n] += taps[top - up * k] * x[signal.mirror(k)];
      }
    }
    return y;
  }

  /** Adds the transpose of the analysis to a signal, leaving out what falls beyond its ends. */
  void synthesise(double[] y, double[] x) {
    for (int n = 0; n < y.length; n++) {
      int top = down * (n + first()) + shift;
      for (int k = Math.min(x.length - 1, Math.floorDiv(top, up));
          k >= 0 && top - up * k < taps.length;
          k--) {
        x[k] += taps[top - up * k] * y[n];
      }
    }
  }
}
