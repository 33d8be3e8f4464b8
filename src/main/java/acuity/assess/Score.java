package acuity.assess;

import acuity.image.Internal;
import acuity.report.Row;

/** How a plane, or a whole image, differs from its reference. An undefined figure is NaN. */
public final class Score {
  private final Row row;

  Score(Row row) {
    this.row = row;
  }

  /** The figure in a column of Compare Restoration, such as {@code rmse} or {@code ssim}. */
  public double number(String column) {
    return row.number(column);
  }

  @Internal
  public Row row() {
    return row;
  }
}
