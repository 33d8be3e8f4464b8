package acuity.command.option;

import acuity.image.UsageException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of several runs that share a folder: it takes every count-th file, from its index on. */
public record Shard(int index, int count) {
  private static final Pattern FORM = Pattern.compile("(\\d{1,9}) *+/ *+(\\d{1,9})");

  public static Shard parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (parts.matches()) {
      Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
      if (shard.index < shard.count) {
        return shard;
      }
    }
    throw UsageException.of(
        "'%s' is not a shard. Give i/n with i from 0 to n - 1, as in 0/3.", text);
  }

  public <T> List<T> of(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(i -> i % count == index)
        .mapToObj(all::get)
        .toList();
  }

  public static boolean isSummaryName(String name) {
    return name.matches("summary(-\\d++-of-\\d++)?\\.csv");
  }

  /** Each shard has a summary of its own, so that no two runs write one file. */
  public String summaryName() {
    return count == 1 ? "summary.csv" : "summary-" + index + "-of-" + count + ".csv";
  }
}
