package acuity.image.render;

import acuity.image.Box;
import acuity.image.Mask;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.MaskedPlane;
import acuity.image.plane.Plane;
import acuity.image.plane.Planes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The planes of an image that share a mask, and that mask, as they are to be stored. A masked pixel
 * gets back the value that it had in the source, so no value is reserved to mark it.
 *
 * <p>A command may leave gaps where the source had none. They join the mask as the planes are read,
 * so that no pixel is computed twice. Read each row of the levels after that row of the planes.
 */
public final class MaskedPicture {
  private final Raster image;
  private final Mask mask;
  private final int first;
  private final int count;
  private final Box bounds;

  /** The runs of pixels that have joined the mask, by row. */
  private final Map<Integer, Set<Box>> newGaps = new ConcurrentHashMap<>();

  /** For {@code count} planes of an image that has a mask, from the plane {@code first} on. */
  public MaskedPicture(Raster image, int first, int count) {
    this.image = image;
    this.mask = image.mask().orElseThrow();
    this.first = first;
    this.count = count;
    this.bounds = image.metadata().bounds();
  }

  /** An image for a format that holds no mask: floats keep their NaN, and integers are filled. */
  public static Raster withoutMask(Raster image) {
    if (image.mask().isEmpty()) {
      return image;
    }
    IntFunction<Plane> stored =
        image.type().isInteger()
            ? i -> new MaskedPicture(image, i, 1).planes().get(0)
            : image::samples;
    return Raster.of(image.metadata().without(Mask.class), stored);
  }

  /** The planes, with NaN only where the type or the no-data value can store it. */
  public List<Plane> planes() {
    return planes(/* multiplied= */ false);
  }

  /** The planes and the alpha, in the order and the form of a TIFF file's bands. */
  public List<Plane> withAlpha() {
    List<Plane> bands = new ArrayList<>(planes(mask.isMultipliedIn(image.type())));
    bands.add(alphaBand(mask, count), levels());
    return bands;
  }

  /** The index of the alpha among itself and so many channels. */
  public static int alphaBand(Mask mask, int channels) {
    return Math.max(1, channels - mask.channelsAfter());
  }

  /** The levels, with the new gaps. */
  public Plane levels() {
    Plane source = mask.levelsOf(first, bounds);
    return Planes.over(
        source,
        0,
        box -> {
          Plane.Rows rows = source.rows(box);
          return (y, row) -> {
            rows.read(y, row);
            for (int x = 0; x < box.width(); x++) {
              row[x] = row[x] > 0 ? row[x] : 0;
            }
            for (Box gap : newGaps.getOrDefault(y, Set.of())) {
              for (int x = Math.max(gap.x(), box.x());
                  x < Math.min(gap.right(), box.right());
                  x++) {
                row[x - box.x()] = 0;
              }
            }
          };
        });
  }

  private List<Plane> planes(boolean multiplied) {
    return IntStream.range(first, first + count)
        .<Plane>mapToObj(i -> new Filled(i, multiplied))
        .toList();
  }

  /** One plane, with its gaps filled. */
  private final class Filled implements Plane {
    private final Plane computed;
    private final Plane levels;
    private final Plane hidden;
    private final boolean multiplied;
    private final boolean hasNoData = image.noData().isPresent();
    private final boolean isFloat = !image.type().isInteger();
    private final boolean keepsHidden = image.type() == mask.type();

    /** Whether the mask is that of another plane, and so must gain this one's masked pixels. */
    private final boolean borrowsMask;

    Filled(int index, boolean multiplied) {
      Plane source = mask.hiddenOf(index, bounds);
      this.computed = image.samples(index);
      this.levels = mask.levelsOf(index, bounds);
      this.hidden =
          hasNoData ? new MaskedPlane(source, image.noData().getAsDouble(), mask.type()) : source;
      this.multiplied = multiplied;
      this.borrowsMask = index / mask.planesEach() != first / mask.planesEach();
    }

    @Override
    public int width() {
      return computed.width();
    }

    @Override
    public int height() {
      return computed.height();
    }

    @Override
    public int margin() {
      return computed.margin();
    }

    @Override
    public Rows rows(Box box) {
      Rows rows = computed.rows(box);
      ExactRows fill = filler(box);
      double[] values = new double[box.width()];
      return (y, row) -> {
        rows.read(y, row);
        if (multiplied || hasGap(row, values.length)) {
          for (int x = 0; x < values.length; x++) {
            values[x] = row[x];
          }
          fill.read(y, values);
          SampleArrays.toFloats(SampleType.FLOAT64, values, 0, row, values.length);
        }
      };
    }

    @Override
    public Optional<ExactRows> exactRows(Box box) {
      ExactRows fill = filler(box);
      return computed
          .exactRows(box)
          .map(
              rows ->
                  (y, row) -> {
                    rows.read(y, row);
                    fill.read(y, row);
                  });
    }

    /** Changes computed rows in place. */
    private ExactRows filler(Box box) {
      Rows levelRows = levels.rows(box);
      ExactRows hiddenRows = Planes.doubles(hidden, box);
      float[] level = new float[box.width()];
      double[] before = new double[box.width()];
      double blank = hasNoData || isFloat ? Double.NaN : 0;
      return (y, row) -> {
        levelRows.read(y, level);
        hiddenRows.read(y, before);
        noteNewGaps(box, y, row, level, before);
        for (int x = 0; x < level.length; x++) {
          if (Double.isNaN(row[x])) {
            row[x] = level[x] > 0 || !keepsHidden || Double.isNaN(before[x]) ? blank : before[x];
          } else if (multiplied) {
            row[x] *= level[x] > 0 ? level[x] / mask.type().max() : 0;
          }
        }
      };
    }

    /** A gap that the no-data value marks, or that was NaN in the source, needs no mask. */
    private void noteNewGaps(Box box, int y, double[] row, float[] level, double[] before) {
      int start = 0;
      for (int x = 0; x <= level.length; x++) {
        boolean joins =
            x < level.length
                && (level[x] > 0
                    ? Double.isNaN(row[x]) && !hasNoData && !Double.isNaN(before[x])
                    : borrowsMask);
        if (!joins) {
          if (x > start) {
            newGaps
                .computeIfAbsent(y, line -> ConcurrentHashMap.newKeySet())
                .add(new Box(box.x() + start, y, x - start, 1));
          }
          start = x + 1;
        }
      }
    }
  }

  private static boolean hasGap(float[] row, int length) {
    for (int x = 0; x < length; x++) {
      if (Float.isNaN(row[x])) {
        return true;
      }
    }
    return false;
  }
}
