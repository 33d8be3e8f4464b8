package acuity.assess;

import acuity.image.Internal;
import acuity.report.Row;

/**
 * How a plane, or a whole image, differs from its reference. An undefined figure is NaN. Immutable
 * and thread-safe.
 */
public final class Score {
  private final Row row;

  Score(Row row) {
    this.row = row;
  }

  /**
   * A figure, by the name of its column in Compare Restoration.
   *
   * @param column such as {@code rmse} (in pixel values), {@code psnr} (in dB) or {@code ssim}
   * @throws IllegalArgumentException if there is no such column
   */
  public double number(String column) {
    return row.number(column);
  }

  @Internal
  public Row row() {
    return row;
  }
}
