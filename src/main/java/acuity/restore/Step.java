package acuity.restore;

import acuity.image.Plane;

/** One step of an iterative deconvolution. */
interface Step {
  /** The next estimate, which is computed as it is read. */
  Plane apply(Plane estimate, Plane observed);

  /** How far from a pixel the step reads, along x. */
  int reachX();

  /** How far from a pixel the step reads, along y. */
  int reachY();
}
