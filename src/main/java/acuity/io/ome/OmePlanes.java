package acuity.io.ome;

import acuity.image.Axes;
import java.io.IOException;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/**
 * The planes of one OME image that lie in one file. They fill a block of its channels, slices and
 * frames. A channel is one page here, whatever the number of samples in its pixels.
 *
 * @param whole the axes of the image, in all its files
 * @param first the channel, slice and frame at which the block starts
 * @param axes the size of the block
 * @param pages the index of each plane's page, in the order of {@code axes}
 */
record OmePlanes(Axes whole, Position first, Axes axes, List<Integer> pages) {
  private static final int LONGEST_AXIS = 2_000_000;

  /** A channel, a slice and a frame, each from 0. */
  record Position(int channel, int slice, int frame) {}

  /**
   * Follows the TiffData elements that point into a file. Each lays a run of pages along the axes
   * in the order that DimensionOrder gives.
   *
   * @param samples the number of samples in a pixel of a page
   * @throws IOException if the planes fill no block
   */
  static OmePlanes of(Element pixels, List<Element> runs, int samples, int pageCount)
      throws IOException {
    String order = pixels.getAttribute("DimensionOrder");
    if (!order.matches("XY(CZT|CTZ|ZCT|ZTC|TCZ|TZC)")) {
      throw new IOException("its DimensionOrder is not valid");
    }
    int sizeC = OmeXml.count(pixels, "SizeC", -1, LONGEST_AXIS);
    Axes whole =
        new Axes(
            sizeC % samples == 0 ? sizeC / samples : sizeC,
            OmeXml.count(pixels, "SizeZ", -1, LONGEST_AXIS),
            OmeXml.count(pixels, "SizeT", -1, LONGEST_AXIS));
    int[] sizes = {whole.channels(), whole.slices(), whole.frames()};
    int[] fastestFirst = order.substring(2).chars().map("CZT"::indexOf).toArray();
    Map<Position, Integer> pages = new HashMap<>();
    long visited = 0;
    for (Element run : runs) {
      int[] at = {
        OmeXml.count(run, "FirstC", 0, sizes[0] - 1),
        OmeXml.count(run, "FirstZ", 0, sizes[1] - 1),
        OmeXml.count(run, "FirstT", 0, sizes[2] - 1)
      };
      int page = firstPage(run);
      long end = Math.min(pageCount, (long) page + length(run, pageCount));
      for (boolean more = true; more && page < end; more = advance(at, sizes, fastestFirst)) {
        pages.put(new Position(at[0], at[1], at[2]), page++);
        if (++visited > 2L * pageCount) {
          throw new IOException("it lists more planes than the file has pages");
        }
      }
    }
    return block(whole, pages);
  }

  static int firstPage(Element run) throws IOException {
    return OmeXml.count(run, "IFD", 0, Integer.MAX_VALUE);
  }

  boolean isWhole() {
    return axes.equals(whole);
  }

  /** Such as "channel 2 of 3 and frames 1 to 4 of 10". */
  String describePart() {
    return Stream.of(
            range("channel", first.channel, axes.channels(), whole.channels()),
            range("slice", first.slice, axes.slices(), whole.slices()),
            range("frame", first.frame, axes.frames(), whole.frames()))
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" and "));
  }

  /** The Channel elements of the block, or none unless the image has one for each channel. */
  List<Element> channels(Element pixels) {
    List<Element> all = OmeXml.children(pixels, "Channel");
    return all.size() == whole.channels()
        ? all.subList(first.channel, first.channel + axes.channels())
        : List.of();
  }

  /** Where in the block lies the plane that a Plane element describes, if it does lie there. */
  Optional<Position> locate(Element plane) {
    double channel = OmeXml.number(plane, "TheC") - first.channel;
    double slice = OmeXml.number(plane, "TheZ") - first.slice;
    double frame = OmeXml.number(plane, "TheT") - first.frame;
    boolean within =
        Math.min(channel, Math.min(slice, frame)) >= 0
            && channel < axes.channels()
            && slice < axes.slices()
            && frame < axes.frames();
    return within
        ? Optional.of(new Position((int) channel, (int) slice, (int) frame))
        : Optional.empty();
  }

  /** Unless it says otherwise, a run that names its page has only that, and others have all. */
  private static int length(Element run, int pageCount) throws IOException {
    String attribute = run.hasAttribute("NumPlanes") ? "NumPlanes" : "PlaneCount";
    int usual = run.hasAttribute("IFD") ? 1 : pageCount;
    return OmeXml.count(run, attribute, usual, Integer.MAX_VALUE);
  }

  /** Moves to the next plane, and returns whether there is one. */
  private static boolean advance(int[] at, int[] sizes, int[] fastestFirst) {
    for (int axis : fastestFirst) {
      at[axis] = (at[axis] + 1) % sizes[axis];
      if (at[axis] > 0) {
        return true;
      }
    }
    return false;
  }

  private static OmePlanes block(Axes whole, Map<Position, Integer> pages) throws IOException {
    if (pages.isEmpty()) {
      throw new IOException("it gives this file no plane");
    }
    IntSummaryStatistics c = span(pages, Position::channel);
    IntSummaryStatistics z = span(pages, Position::slice);
    IntSummaryStatistics t = span(pages, Position::frame);
    Position first = new Position(c.getMin(), z.getMin(), t.getMin());
    Axes axes =
        new Axes(
            c.getMax() - c.getMin() + 1, z.getMax() - z.getMin() + 1, t.getMax() - t.getMin() + 1);
    if ((long) axes.channels() * axes.slices() * axes.frames() != pages.size()) {
      throw new IOException("planes are missing from some of its channels, slices or frames");
    }
    Integer[] ordered = new Integer[pages.size()];
    pages.forEach(
        (at, page) ->
            ordered[
                    axes.plane(
                        at.channel - first.channel,
                        at.slice - first.slice,
                        at.frame - first.frame)] =
                page);
    return new OmePlanes(whole, first, axes, List.of(ordered));
  }

  private static IntSummaryStatistics span(
      Map<Position, Integer> pages, ToIntFunction<Position> axis) {
    return pages.keySet().stream().mapToInt(axis).summaryStatistics();
  }

  private static Optional<String> range(String noun, int first, int count, int all) {
    String range = count == 1 ? " " + (first + 1) : "s " + (first + 1) + " to " + (first + count);
    return count == all ? Optional.empty() : Optional.of(noun + range + " of " + all);
  }
}
