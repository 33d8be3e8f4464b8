package acuity.command.result;

import acuity.report.Row;
import acuity.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows of a run's surveys. Only the first survey is kept whole, for its figure. */
public final class SurveyTables {
  private final List<Row> results = new ArrayList<>();
  private final List<Row> features = new ArrayList<>();
  private final List<Row> rejections = new ArrayList<>();
  private final List<Row> cells = new ArrayList<>();
  private @Nullable PlaneSurvey first;

  public void add(PlaneSurvey surveyed) {
    results.add(surveyed.row());
    cells.addAll(surveyed.cellRows());
    if (!surveyed.isRepeat()) {
      features.addAll(surveyed.featureRows());
      rejections.addAll(surveyed.rejectionRows());
    }
    if (first == null) {
      first = surveyed;
    }
  }

  public Optional<PlaneSurvey> first() {
    return Optional.ofNullable(first);
  }

  public Table results() {
    return new Table(results);
  }

  public Table features() {
    return new Table(features);
  }

  public Table rejections() {
    return new Table(rejections);
  }

  public Table cells() {
    return new Table(cells);
  }
}
