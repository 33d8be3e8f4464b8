package acuity.filter;

/**
 * The inner loop of both passes: a weighted sum of rows.
 *
 * <p>The JIT vectorises a loop only if it is short and reads all its arrays at the same index. So
 * the terms are separate arrays, and are taken a few at a time.
 */
final class WeightedSum {
  /** How many terms are in use at once. */
  static final int GROUP = 5;

  private WeightedSum() {}

  /** The rows to add. Each is asked for once, in order. */
  @FunctionalInterface
  interface Terms {
    float[] get(int index);
  }

  /** Sets the first {@code n} values of {@code sum} to Σ w[k] · terms(k). */
  static void compute(float[] w, Terms terms, float[] sum, int n) {
    int k;
    if (w.length >= 5) {
      set(sum, n, w, terms.get(0), terms.get(1), terms.get(2), terms.get(3), terms.get(4));
      k = 5;
    } else {
      set(sum, n, w[0], terms.get(0));
      k = 1;
    }
    for (; k + 4 <= w.length; k += 4) {
      add(sum, n, w, k, terms.get(k), terms.get(k + 1), terms.get(k + 2), terms.get(k + 3));
    }
    if (k + 2 <= w.length) {
      add(sum, n, w[k], w[k + 1], terms.get(k), terms.get(k + 1));
      k += 2;
    }
    if (k < w.length) {
      add(sum, n, w[k], terms.get(k));
    }
  }

  private static void set(float[] sum, int n, float a, float[] p) {
    for (int i = 0; i < n; i++) {
      sum[i] = a * p[i];
    }
  }

  private static void set(
      float[] sum, int n, float[] w, float[] p, float[] q, float[] r, float[] s, float[] t) {
    float a = w[0];
    float b = w[1];
    float c = w[2];
    float d = w[3];
    float e = w[4];
    for (int i = 0; i < n; i++) {
      sum[i] = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]) + e * t[i];
    }
  }

  private static void add(float[] sum, int n, float a, float[] p) {
    for (int i = 0; i < n; i++) {
      sum[i] += a * p[i];
    }
  }

  private static void add(float[] sum, int n, float a, float b, float[] p, float[] q) {
    for (int i = 0; i < n; i++) {
      sum[i] += a * p[i] + b * q[i];
    }
  }

  private static void add(
      float[] sum, int n, float[] w, int k, float[] p, float[] q, float[] r, float[] s) {
    float a = w[k];
    float b = w[k + 1];
    float c = w[k + 2];
    float d = w[k + 3];
    for (int i = 0; i < n; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }
}
