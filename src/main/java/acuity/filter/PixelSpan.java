package acuity.filter;

import acuity.image.Internal;

/** The pixels of one axis from {@code first} to {@code last}, both included. */
@Internal
public record PixelSpan(int first, int last) {
  int length() {
    return last - first + 1;
  }

  boolean contains(PixelSpan other) {
    return other.first >= first && other.last <= last;
  }

  /** Where a pixel falls when this span is mirrored endlessly, with its end pixels repeated. */
  public int mirror(int pixel) {
    if (pixel >= first && pixel <= last) {
      return pixel;
    }
    long period = 2L * length();
    long along = pixel < first ? first - 1L - pixel : (long) pixel - first;
    if (along >= period) {
      along %= period;
    }
    return first + (int) Math.min(along, period - 1 - along);
  }

  /** The part of this span that the pixels of another fall on. */
  PixelSpan mirror(PixelSpan other) {
    if (contains(other)) {
      return other;
    }
    int low = last;
    int high = first;
    for (int pixel = other.first; pixel <= other.last; pixel++) {
      low = Math.min(low, mirror(pixel));
      high = Math.max(high, mirror(pixel));
    }
    return new PixelSpan(low, high);
  }
}
