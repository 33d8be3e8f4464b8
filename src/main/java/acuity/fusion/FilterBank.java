package acuity.fusion;

import acuity.filter.Kernel;

/**
 * Orthogonal two-band filter banks (Blanc et al. 1996), whose coarse grid shares its outer corner
 * with the fine one. {@code bin/tool BankDesign} gives the coefficients.
 */
@SuppressWarnings("ImmutableEnumChecker")
enum FilterBank {
  DYADIC(
      new FilterBankBranch(
          1,
          2,
          6,
          new double[] {
            0.005689480333797596,
            0.011770589352709353,
            -0.024249591059706047,
            -0.08263940495939948,
            0.1302457051437052,
            0.6362787666744723,
            0.7196560435682507,
            0.14334842350049432,
            -0.1705079823280487,
            0.020715174312651404,
            0.046273125528548835,
            -0.022366767694380344
          }),
      new FilterBankBranch(
          1,
          2,
          0,
          new double[] {
            0.022366767694380403,
            0.04627312552854876,
            -0.020715174312651217,
            -0.170507982328049,
            -0.14334842350049412,
            0.7196560435682505,
            -0.6362787666744724,
            0.13024570514370548,
            0.08263940495939921,
            -0.02424959105970589,
            -0.011770589352709417,
            0.005689480333797608
          })),
  TWO_THIRDS(
      new FilterBankBranch(
          2,
          3,
          9,
          new double[] {
            8.047939323339188E-5,
            6.831338441139808E-8,
            5.535714035218828E-4,
            -0.002077776261198359,
            -0.011221471464685356,
            -0.014293109914871724,
            0.061736983729260675,
            0.29466796755108293,
            0.6479678966478056,
            0.8857931380993334,
            0.7279954159941352,
            0.23425692564626452,
            -0.2013847170784274,
            -0.25386777499589575,
            -0.04146977795665174,
            0.0939205961595358,
            0.058922412495215404,
            -0.013655126240535324,
            -0.021572123114011462,
            -3.6965510832875914E-8,
            0.0031362013421928517
          }),
      new FilterBankBranch(
          1,
          3,
          0,
          new double[] {
            8.517297756171964E-6,
            5.858558699153471E-5,
            -0.001187622612864762,
            0.00758512331045651,
            0.0758081393113825,
            -0.07183539025424515,
            -0.3465643262490369,
            0.7186902115948469,
            -0.5567630646450317,
            0.20383358937385582,
            -0.029633762714062484
          }));

  final FilterBankBranch low;
  final FilterBankBranch high;

  FilterBank(FilterBankBranch low, FilterBankBranch high) {
    this.low = low;
    this.high = high;
  }

  /** The fine pixels for each coarse one. */
  double ratio() {
    return (double) low.down() / low.up();
  }

  /** The low-pass analysis, for the engine at a scale of 1/ratio. */
  Kernel analysis() {
    return kernel(low.up());
  }

  /** Its transpose, for the engine at a scale of ratio. */
  Kernel synthesis() {
    return kernel(-low.down());
  }

  /** At those scales every distance from an output to an input falls on a tap. */
  private Kernel kernel(int tapsPerPixel) {
    double centroid = low.shift() - 0.5;
    double reach = Math.max(centroid, low.taps().length - 1 - centroid) + 0.25;
    return new FixedWidthKernel(
        reach / Math.abs(tapsPerPixel), t -> low.tap(Math.round(centroid + tapsPerPixel * t)));
  }
}
