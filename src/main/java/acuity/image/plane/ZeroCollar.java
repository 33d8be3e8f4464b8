package acuity.image.plane;

import acuity.image.Box;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Recognises zeros that stand for missing pixels: the border of a cut-out or a rotated scene, or
 * the stripes that a scanner left out. They reach a side of the image, and end in a step that no
 * blur has touched, which a dark part of the scene cannot do.
 */
public final class ZeroCollar {
  private static final int SAMPLED_LINES = 48;
  private static final int LEAST_STEPS = 6;

  /** A step has this many zeros on one side, and twice as many other pixels on the other. */
  private static final int RUN = 3;

  /** The first pixel of a hard step has at least this part of the level further in. */
  private static final double HARD = 0.4;

  /** It also has this part of the scene's mean, which a clipped shadow's last counts lack. */
  private static final double LEAST_HEIGHT = 0.05;

  private static final double LEAST_SHARE_HARD = 0.8;

  private final Plane plane;

  /** The first pixel of each step, or 0 if the step is soft. */
  private final List<Float> steps = new ArrayList<>();

  private ZeroCollar(Plane plane) {
    this.plane = plane;
  }

  public static boolean surrounds(Plane plane) {
    ZeroCollar collar = new ZeroCollar(plane);
    collar.inspectRows();
    // Columns cost more to read, and are needed only where the zeros lie along the top or bottom.
    if (collar.steps.size() < LEAST_STEPS) {
      collar.inspectColumns(0, 1);
      collar.inspectColumns(plane.height() - 1, -1);
    }
    return collar.steps.size() >= LEAST_STEPS && collar.stepsAreHard();
  }

  private boolean stepsAreHard() {
    double sum = 0;
    long count = 0;
    for (int y : sampled(plane.height(), LEAST_STEPS)) {
      for (float value : row(y)) {
        sum += value > 0 ? value : 0;
        count += value > 0 ? 1 : 0;
      }
    }
    double least = LEAST_HEIGHT * sum / Math.max(1, count);
    return steps.stream().filter(first -> first > least).count() >= LEAST_SHARE_HARD * steps.size();
  }

  private void inspectRows() {
    int last = plane.width() - 1;
    for (int y : sampled(plane.height(), SAMPLED_LINES)) {
      if (isZero(0, y) || isZero(last, y)) {
        float[] row = row(y);
        Walk fromLeft = new Walk();
        Walk fromRight = new Walk();
        for (int x = 0; x <= last; x++) {
          fromLeft.take(row[x]);
          fromRight.take(row[last - x]);
        }
      }
    }
  }

  private void inspectColumns(int start, int direction) {
    int[] columns = sampled(plane.width(), SAMPLED_LINES);
    if (Arrays.stream(columns).noneMatch(x -> isZero(x, start))) {
      return;
    }
    List<Walk> walks = new ArrayList<>();
    while (walks.size() < columns.length) {
      walks.add(new Walk());
    }
    for (int i = 0; i < plane.height() && !walks.stream().allMatch(Walk::isOver); i++) {
      float[] row = row(start + direction * i);
      for (int column = 0; column < columns.length; column++) {
        walks.get(column).take(row[columns[column]]);
      }
    }
  }

  /** Goes in from a side of the image, over the zeros and a little way beyond them. */
  private final class Walk {
    private final float[] beyond = new float[2 * RUN];
    private int zeros;
    private int taken;

    boolean isOver() {
      return taken == beyond.length || (taken > 0 && zeros < RUN);
    }

    void take(float value) {
      if (taken == 0 && value == 0) {
        zeros++;
      } else if (!isOver()) {
        beyond[taken++] = value;
        if (taken == beyond.length) {
          steps.add(isHard() ? beyond[0] : 0);
        }
      }
    }

    private boolean isHard() {
      boolean hard = beyond[0] >= HARD * beyond[RUN];
      for (float value : beyond) {
        hard &= value > 0;
      }
      return hard;
    }
  }

  private boolean isZero(int x, int y) {
    return plane.read(new Box(x, y, 1, 1))[0][0] == 0;
  }

  private float[] row(int y) {
    return plane.read(new Box(0, y, plane.width(), 1))[0];
  }

  private static int[] sampled(int length, int most) {
    int[] lines = new int[Math.min(most, length)];
    for (int i = 0; i < lines.length; i++) {
      lines[i] = (int) ((long) i * length / lines.length);
    }
    return lines;
  }
}
