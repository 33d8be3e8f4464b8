package acuity.image;

/**
 * How an image's planes are arranged. Channels vary fastest, then slices, then frames, as in
 * ImageJ.
 *
 * @param channels the number of channels or spectral bands
 * @param slices the number of slices in depth
 * @param frames the number of points in time
 */
public record Axes(int channels, int slices, int frames) {
  /** The axes of an image with one plane. */
  public static final Axes SINGLE = new Axes(1, 1, 1);

  /** The number of planes: channels × slices × frames. */
  public int planeCount() {
    return Math.multiplyExact(channels, Math.multiplyExact(slices, frames));
  }

  /** The index of the plane at a channel, slice and frame. All four count from 0. */
  public int plane(int channel, int slice, int frame) {
    return channel + channels * (slice + slices * frame);
  }

  /** The channel of the plane with this index. Both count from 0. */
  public int channelOf(int plane) {
    return plane % channels;
  }

  /** The slice of the plane with this index. Both count from 0. */
  public int sliceOf(int plane) {
    return plane / channels % slices;
  }

  /** The frame of the plane with this index. Both count from 0. */
  public int frameOf(int plane) {
    return plane / channels / slices;
  }
}
