package acuity.image;

/** How an image's planes are arranged. Channels vary fastest, then slices, then frames. */
public record Axes(int channels, int slices, int frames) {
  /** Those of a single grey plane. */
  public static final Axes SINGLE = new Axes(1, 1, 1);

  public int planeCount() {
    return Math.multiplyExact(channels, Math.multiplyExact(slices, frames));
  }

  /** The number of a plane. All four count from 0. */
  public int plane(int channel, int slice, int frame) {
    return channel + channels * (slice + slices * frame);
  }

  public int channelOf(int plane) {
    return plane % channels;
  }

  public int sliceOf(int plane) {
    return plane / channels % slices;
  }

  public int frameOf(int plane) {
    return plane / channels / slices;
  }
}
