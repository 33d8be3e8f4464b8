package acuity.noise;

/** How the noise's power is shared among the frequencies. */
final class NoiseSpectrum {
  static final NoiseSpectrum WHITE = new NoiseSpectrum();

  double at(double u, double v) {
    return 1;
  }
}
