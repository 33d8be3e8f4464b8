package acuity.report;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row's cells as an immutable, ordered map. Two lists take a sixth of a hash map's memory. */
final class RowCells extends AbstractMap<String, TableCell> {
  private final List<String> columns;
  private final List<TableCell> cells;

  RowCells(Map<String, TableCell> ordered) {
    columns = List.copyOf(ordered.keySet());
    cells = List.copyOf(ordered.values());
  }

  @Override
  public @Nullable TableCell get(Object column) {
    int index = columns.indexOf(column);
    return index < 0 ? null : cells.get(index);
  }

  @Override
  public Set<Entry<String, TableCell>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Entry<String, TableCell>> iterator() {
        return IntStream.range(0, size())
            .mapToObj(i -> Map.entry(columns.get(i), cells.get(i)))
            .iterator();
      }

      @Override
      public int size() {
        return cells.size();
      }
    };
  }
}
