package acuity.psf;

import acuity.image.Box;
import acuity.image.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * A blur that varies across an image, known at the nodes of a grid.
 *
 * @param xs the columns of the nodes, ascending
 * @param ys their rows
 * @param blurs those at the nodes, in reading order
 */
@Internal
public record PsfField(List<Double> xs, List<Double> ys, List<Psf> blurs) {
  /** Has nodes at the centres of these regions. Any other node takes the nearest region's blur. */
  public static PsfField of(Map<Box, Psf> regions) {
    List<Double> xs = regions.keySet().stream().map(PsfField::centreX).distinct().sorted().toList();
    List<Double> ys = regions.keySet().stream().map(PsfField::centreY).distinct().sorted().toList();
    List<Psf> blurs = new ArrayList<>();
    for (double y : ys) {
      for (double x : xs) {
        blurs.add(
            regions.entrySet().stream()
                .min(
                    Comparator.comparingDouble(
                        e -> Math.hypot(centreX(e.getKey()) - x, centreY(e.getKey()) - y)))
                .orElseThrow()
                .getValue());
      }
    }
    return new PsfField(xs, ys, List.copyOf(blurs));
  }

  private static double centreX(Box box) {
    return box.x() + (box.width() - 1) / 2.0;
  }

  private static double centreY(Box box) {
    return box.y() + (box.height() - 1) / 2.0;
  }
}
