package acuity.filter;

import acuity.image.Internal;

/**
 * The inner loop of both passes: a weighted sum of rows.
 *
 * <p>The JIT vectorises a loop only if it is short and reads all its arrays at the same index. So
 * the terms are separate arrays, and are taken a few at a time.
 */
@Internal
public final class WeightedSum {
  /** How many terms are in use at once. */
  static final int GROUP = 5;

  private WeightedSum() {}

  /** The rows to add. */
  @FunctionalInterface
  public interface Terms {
    float[] get(int index);
  }

  /** Sets the first {@code n} values of {@code sum} to Σ w[k] · terms(k). */
  public static void compute(float[] w, Terms terms, float[] sum, int n) {
    accumulate(w, 0, w.length, terms, sum, n, true);
  }

  /**
   * The same, where terms(k) is terms(0) shifted left by k, and each is w.length longer than n.
   *
   * <p>Shifting is a copy, which costs as much as the arithmetic. So Horner's rule shifts the
   * partial sum by four instead, and asks only for the first five terms, again and again.
   */
  static void computeShifted(float[] w, Terms terms, float[] partial, float[] sum, int n) {
    int k = Math.max(0, w.length - 2) / 4 * 4;
    accumulate(w, k, w.length - k, terms, k > 0 ? partial : sum, n + k, true);
    for (k -= 4; k >= 0; k -= 4) {
      float[] next = k > 0 ? partial : sum;
      System.arraycopy(partial, 4, next, 0, n + k);
      accumulate(w, k, 4, terms, next, n + k, false);
    }
  }

  /**
   * Adds so many terms, with the weights from {@code first} on, to the sum or else in its place.
   *
   * <p>The loops share one method to make it too long for the JIT to inline. Compiling them again
   * within each caller takes a second, which is longer than most runs.
   */
  private static void accumulate(
      float[] w, int first, int count, Terms terms, float[] sum, int n, boolean replaces) {
    int k = 0;
    if (replaces && count >= GROUP) {
      float a = w[first];
      float b = w[first + 1];
      float c = w[first + 2];
      float d = w[first + 3];
      float e = w[first + 4];
      float[] p = terms.get(k++);
      float[] q = terms.get(k++);
      float[] r = terms.get(k++);
      float[] s = terms.get(k++);
      float[] t = terms.get(k++);
      for (int i = 0; i < n; i++) {
        sum[i] = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]) + e * t[i];
      }
    } else if (replaces) {
      float a = w[first];
      float[] p = terms.get(k++);
      for (int i = 0; i < n; i++) {
        sum[i] = a * p[i];
      }
    }
    while (k + 4 <= count) {
      float a = w[first + k];
      float b = w[first + k + 1];
      float c = w[first + k + 2];
      float d = w[first + k + 3];
      float[] p = terms.get(k++);
      float[] q = terms.get(k++);
      float[] r = terms.get(k++);
      float[] s = terms.get(k++);
      for (int i = 0; i < n; i++) {
        sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
      }
    }
    if (k + 2 <= count) {
      float a = w[first + k];
      float b = w[first + k + 1];
      float[] p = terms.get(k++);
      float[] q = terms.get(k++);
      for (int i = 0; i < n; i++) {
        sum[i] += a * p[i] + b * q[i];
      }
    }
    if (k < count) {
      float a = w[first + k];
      float[] p = terms.get(k);
      for (int i = 0; i < n; i++) {
        sum[i] += a * p[i];
      }
    }
  }
}
