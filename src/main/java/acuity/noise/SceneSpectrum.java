package acuity.noise;

import static acuity.noise.BlockDct.AREA;
import static acuity.noise.BlockDct.SIDE;

import acuity.image.render.Cancellation;
import acuity.psf.Psf;

/** What a usual scene, of power 1/f², leaves in each DCT coefficient after a blur. */
final class SceneSpectrum {
  /** Frequencies from 0 to Nyquist. */
  private static final int STEPS = 16;

  private SceneSpectrum() {}

  /** Relative energies, with the nearest aliases and the leakage that a block's borders cause. */
  static double[] of(Psf blur) {
    double[][] windows = new double[STEPS][SIDE];
    for (int step = 0; step < STEPS; step++) {
      for (int i = 0; i < SIDE; i++) {
        windows[step][i] = BlockDct.response(i, frequency(step));
      }
    }
    double[] energies = new double[AREA];
    for (int y = 0; y < STEPS; y++) {
      Cancellation.check();
      for (int x = 0; x < STEPS; x++) {
        double power = power(blur, frequency(x), frequency(y));
        for (int k = 0; k < AREA; k++) {
          energies[k] += power * windows[x][k % SIDE] * windows[y][k / SIDE];
        }
      }
    }
    return energies;
  }

  private static double frequency(int step) {
    return (step + 0.5) / (2 * STEPS);
  }

  private static double power(Psf blur, double alongX, double alongY) {
    double power = 0;
    for (double u : new double[] {alongX, 1 - alongX}) {
      for (double v : new double[] {alongY, 1 - alongY}) {
        double passed = Math.pow(blur.transfer(u, v), 2) + Math.pow(blur.transfer(u, -v), 2);
        power += passed / (u * u + v * v);
      }
    }
    return power;
  }
}
