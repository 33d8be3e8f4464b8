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

  /** The rows to add. */
  @FunctionalInterface
  interface Terms {
    float[] get(int index);
  }

  /** Sets the first {@code n} values of {@code sum} to Σ w[k] · terms(k). */
  static void compute(float[] w, Terms terms, float[] sum, int n) {
    compute(w, 0, terms, sum, n);
  }

  /**
   * The same, where terms(k) is terms(0) shifted left by k, and each is w.length longer than n.
   *
   * <p>Shifting is a copy, which costs as much as the arithmetic. So Horner's rule shifts the
   * partial sum by four instead, and asks only for the first five terms, again and again.
   */
  static void computeShifted(float[] w, Terms terms, float[] partial, float[] sum, int n) {
    int k = Math.max(0, w.length - 2) / 4 * 4;
    compute(w, k, terms, k > 0 ? partial : sum, n + k);
    for (k -= 4; k >= 0; k -= 4) {
      float[] next = k > 0 ? partial : sum;
      System.arraycopy(partial, 4, next, 0, n + k);
      add(next, n + k, w, k, terms.get(0), terms.get(1), terms.get(2), terms.get(3));
    }
  }

  private static void compute(float[] w, int first, Terms terms, float[] sum, int n) {
    int count = w.length - first;
    int k = count >= 5 ? 5 : 1;
    if (k == 5) {
      set(sum, n, w, first, terms.get(0), terms.get(1), terms.get(2), terms.get(3), terms.get(4));
    } else {
      set(sum, n, w[first], terms.get(0));
    }
    for (; k + 4 <= count; k += 4) {
      add(sum, n, w, first + k, terms.get(k), terms.get(k + 1), terms.get(k + 2), terms.get(k + 3));
    }
    if (k + 2 <= count) {
      add(sum, n, w[first + k], w[first + k + 1], terms.get(k), terms.get(k + 1));
      k += 2;
    }
    if (k < count) {
      add(sum, n, w[first + k], terms.get(k));
    }
  }

  private static void set(float[] sum, int n, float a, float[] p) {
    for (int i = 0; i < n; i++) {
      sum[i] = a * p[i];
    }
  }

  private static void set(
      float[] sum, int n, float[] w, int k, float[] p, float[] q, float[] r, float[] s, float[] t) {
    float a = w[k];
    float b = w[k + 1];
    float c = w[k + 2];
    float d = w[k + 3];
    float e = w[k + 4];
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
