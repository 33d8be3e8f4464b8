package acuity.restore;

import acuity.image.render.Cancellation;

/**
 * One pass of ramp width reduction (Leu 2000) over a block. A pixel below the centre line of a ramp
 * moves towards the level downhill of it, and one above it towards the level uphill.
 *
 * <p>Blocks are flat arrays with a frame one pixel wide. Neighbours are named by u, the step along
 * the axis nearest to the gradient, and v, the step uphill along the other. Every sum is symmetric
 * in them, so turning or mirroring the image changes no bit.
 */
final class RampPass {
  /** How far a pass reads from a pixel. */
  static final int REACH = 2;

  /** Sobel's response to a slope of one level per pixel. */
  private static final float SOBEL_GAIN = 8;

  /** Gradients closer than this part of the level differ only by rounding. */
  private static final float ROUNDING = 1e-5f;

  private final int width;
  private final int height;
  private final int stride;
  private final float strength;
  private final float threshold;

  RampPass(int width, int height, double strength, double threshold) {
    this.width = width;
    this.height = height;
    this.stride = width + 2;
    this.strength = (float) strength;
    this.threshold = (float) (SOBEL_GAIN * threshold);
  }

  float[] newBlock() {
    return new float[stride * (height + 2)];
  }

  int index(int x, int y) {
    return (y + 1) * stride + x + 1;
  }

  /** The channels after a pass. All move as their mean directs, so that no fringe appears. */
  float[][] apply(float[][] channels) {
    float[][] result = new float[channels.length][];
    for (int c = 0; c < channels.length; c++) {
      mirrorIntoFrame(channels[c]);
      result[c] = channels[c].clone();
    }
    float[] guide = mean(channels);
    float[] gradient = gradient(guide);
    for (int y = 0; y < height; y++) {
      Cancellation.check();
      for (int i = index(0, y); i < index(width, y); i++) {
        if (gradient[i] > threshold) {
          move(i, guide, gradient, channels, result);
        }
      }
    }
    return result;
  }

  private void move(int i, float[] guide, float[] g, float[][] channels, float[][] result) {
    float gx = sobel(guide, i, 1, stride);
    float gy = sobel(guide, i, stride, 1);
    int alongX = gx < 0 ? -1 : 1;
    int alongY = gy < 0 ? -stride : stride;
    boolean level = Math.abs(gx) >= Math.abs(gy);
    int u = level ? alongX : alongY;
    int v = level ? alongY : alongX;
    float diagonal = (float) (Math.atan(Math.abs(level ? gy / gx : gx / gy)) / (Math.PI / 4));

    float middle = across(guide, i, u, v, diagonal);
    if (!(ahead(guide, i, -u, -v, diagonal) < middle && middle < ahead(guide, i, u, v, diagonal))) {
      return;
    }
    float uphill = mix(g[i + u], (g[i + u] + g[i + v]) / 2, diagonal);
    float downhill = mix(g[i - u], (g[i - u] + g[i - v]) / 2, diagonal);
    float gain = Math.max(uphill, downhill) - g[i];
    float loss = g[i] - Math.min(uphill, downhill);
    if (!(Math.min(gain, loss) > ROUNDING * (Math.abs(guide[i]) + g[i]))) {
      return;
    }
    int outwards = uphill > downhill ? -1 : 1;
    float amount = strength * Math.min(1, 2 * gain / loss) * mix(1, (float) Math.sqrt(2), diagonal);
    for (int c = 0; c < channels.length; c++) {
      float[] p = channels[c];
      float step = ahead(p, i, outwards * u, outwards * v, diagonal) - across(p, i, u, v, diagonal);
      result[c][i] = withinNeighbours(p[i] + amount * step, p, i);
    }
  }

  /** The level on the line through the pixel, across the gradient. */
  private static float across(float[] p, int i, int u, int v, float diagonal) {
    return mix(smooth(p, i, v), smooth(p, i, u - v), diagonal);
  }

  /** The level one step on in the direction of u and v. */
  private static float ahead(float[] p, int i, int u, int v, float diagonal) {
    return mix(smooth(p, i + u, v), (p[i + u] + p[i + v]) / 2, diagonal);
  }

  private static float smooth(float[] p, int i, int step) {
    return ((p[i - step] + p[i + step]) + 2 * p[i]) / 4;
  }

  private static float mix(float straight, float slanted, float diagonal) {
    return (1 - diagonal) * straight + diagonal * slanted;
  }

  private static float sobel(float[] p, int i, int along, int across) {
    return 4 * (smooth(p, i + along, across) - smooth(p, i - along, across));
  }

  /** Keeps a value within those of the 3×3 pixels round it, so that nothing overshoots. */
  private float withinNeighbours(float value, float[] p, int i) {
    float low = p[i];
    float high = p[i];
    for (int row = i - stride; row <= i + stride; row += stride) {
      for (int k = row - 1; k <= row + 1; k++) {
        low = Math.min(low, p[k]);
        high = Math.max(high, p[k]);
      }
    }
    return Float.isFinite(value) ? Math.max(low, Math.min(high, value)) : p[i];
  }

  private float[] gradient(float[] p) {
    float[] magnitude = newBlock();
    for (int y = 0; y < height; y++) {
      for (int i = index(0, y); i < index(width, y); i++) {
        double gx = sobel(p, i, 1, stride);
        double gy = sobel(p, i, stride, 1);
        magnitude[i] = (float) Math.sqrt(gx * gx + gy * gy);
      }
    }
    mirrorIntoFrame(magnitude);
    return magnitude;
  }

  private float[] mean(float[][] channels) {
    if (channels.length == 1) {
      return channels[0];
    }
    float[] mean = newBlock();
    for (float[] channel : channels) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += channel[i] / channels.length;
      }
    }
    return mean;
  }

  private void mirrorIntoFrame(float[] p) {
    for (int y = 0; y < height; y++) {
      p[index(-1, y)] = p[index(0, y)];
      p[index(width, y)] = p[index(width - 1, y)];
    }
    System.arraycopy(p, index(-1, 0), p, index(-1, -1), stride);
    System.arraycopy(p, index(-1, height - 1), p, index(-1, height), stride);
  }
}
