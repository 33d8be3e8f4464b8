package acuity.filter;

import java.util.Arrays;

/**
 * Filters a line phase by phase on the vectorised loop. It belongs to one thread.
 *
 * <p>The outputs of one phase share their taps and lie {@code stride} pixels apart. So the line is
 * dealt into that many streams, each term of a sum is a shifted copy of a stream, and the sums of
 * the phases are interleaved.
 */
final class PhaseRows {
  /** The most shifted copies that are kept for the next phase. */
  private static final int MAX_COPIES = 32;

  private final int period;
  private final int stride;
  private final int width;

  /** The outputs of each phase, at most. */
  private final int count;

  private final float[][] weights;
  private final WeightedSum.Terms[] terms;
  private final float[][] streams;
  private final float[][] copies;
  private final int[] shiftOfCopy;
  private final float[] partial;
  private final float[] sum;

  /** For {@code width} outputs from {@code x} on, of a line that holds {@code span}. */
  PhaseRows(KernelSampling sampling, int x, int width, PixelSpan span) {
    this.period = sampling.period();
    this.stride = sampling.stride();
    this.width = width;
    count = (width - 1) / period + 1;
    weights = new float[Math.min(period, width)][];
    terms = new WeightedSum.Terms[weights.length];
    for (int phase = 0; phase < weights.length; phase++) {
      Taps taps = sampling.taps(x + phase);
      int start = sampling.nearest(x + phase) + taps.first() - span.first();
      weights[phase] = taps.floats();
      terms[phase] = k -> shifted(start + k);
    }
    streams = new float[stride][stride == 1 ? 0 : span.length() / stride + 1];
    int window = 2 * sampling.reach() + 1;
    partial = new float[stride == 1 ? count + window : 0];
    int kept = period == 1 ? 0 : Math.min(MAX_COPIES, window + 1);
    copies = new float[Math.max(WeightedSum.GROUP, kept)][Math.max(count, partial.length)];
    shiftOfCopy = new int[copies.length];
    sum = new float[period == 1 ? 0 : count];
  }

  void filter(float[] line, float[] row) {
    deal(line);
    Arrays.fill(shiftOfCopy, -1);
    if (period == 1) {
      filterPhase(0, row);
      return;
    }
    for (int phase = 0; phase < weights.length; phase++) {
      filterPhase(phase, sum);
      interleave(row, phase);
    }
  }

  private void filterPhase(int phase, float[] outputs) {
    if (stride == 1) {
      WeightedSum.computeShifted(weights[phase], terms[phase], partial, outputs, count);
    } else {
      WeightedSum.compute(weights[phase], terms[phase], outputs, count);
    }
  }

  private void deal(float[] line) {
    if (stride == 1) {
      streams[0] = line;
      return;
    }
    for (int first = 0; first < stride; first++) {
      float[] stream = streams[first];
      for (int i = 0, x = first; x < line.length; i++, x += stride) {
        stream[i] = line[x];
      }
    }
  }

  /** Every stride-th pixel of the line from {@code shift} on. */
  private float[] shifted(int shift) {
    if (shift == 0 && period == 1) {
      return streams[0];
    }
    int slot = shift % copies.length;
    if (shiftOfCopy[slot] != shift) {
      float[] stream = streams[shift % stride];
      int start = shift / stride;
      int length = Math.min(copies[slot].length, stream.length - start);
      System.arraycopy(stream, start, copies[slot], 0, length);
      shiftOfCopy[slot] = shift;
    }
    return copies[slot];
  }

  private void interleave(float[] row, int phase) {
    int outputs = (width - 1 - phase) / period + 1;
    if (period == 2) {
      // A constant step frees the commonest case of its range checks.
      for (int i = 0; i < outputs; i++) {
        row[2 * i + phase] = sum[i];
      }
    } else {
      for (int i = 0; i < outputs; i++) {
        row[period * i + phase] = sum[i];
      }
    }
  }
}
