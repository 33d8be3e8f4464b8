package acuity.io.plot;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** A range of values, with ticks at multiples of a round step. */
record PlotAxis(double min, double max, BigDecimal step) {
  private static final int MOST_STEPS = 8;
  private static final int LONGEST_PLAIN_LABEL = 8;

  /** A tick's value and its text. */
  record Tick(double value, String label) {}

  /**
   * The axis that covers the finite values.
   *
   * @param padding the room beyond them at each end, as a part of their range
   */
  static PlotAxis covering(DoubleStream values, double padding) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double min = range.getCount() == 0 ? 0 : range.getMin();
    double max = range.getCount() == 0 ? 1 : range.getMax();
    boolean flat = max - min <= 1e-9 * Math.abs(max);
    double room = flat ? (max == 0 ? 1 : Math.abs(max) / 10) : padding * (max - min);
    return new PlotAxis(min - room, max + room, roundStep((max - min + 2 * room) / MOST_STEPS));
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  double fraction(double value) {
    return (value - min) / (max - min);
  }

  List<Tick> ticks() {
    double size = step.doubleValue();
    return LongStream.rangeClosed(
            (long) Math.ceil(min / size - 1e-6), (long) Math.floor(max / size + 1e-6))
        .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)))
        .map(value -> new Tick(value.doubleValue(), label(value)))
        .toList();
  }

  private static String label(BigDecimal value) {
    String plain = value.signum() == 0 ? "0" : value.toPlainString();
    String text = plain.length() > LONGEST_PLAIN_LABEL ? value.toString() : plain;
    return text.replace('-', '−');
  }

  /** The least of 1, 2 and 5 times a power of ten that is no less than {@code least}. */
  private static BigDecimal roundStep(double least) {
    int exponent = (int) Math.floor(Math.log10(least));
    double leading = least / Math.pow(10, exponent);
    int digit = leading <= 1 ? 1 : leading <= 2 ? 2 : leading <= 5 ? 5 : 10;
    return BigDecimal.valueOf(digit, -exponent).stripTrailingZeros();
  }
}
