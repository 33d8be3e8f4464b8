package acuity.survey;

/** Why a straight piece of contour gave no site, in the order of the tests. */
enum RejectionReason {
  NOT_SLANTED("not slanted"),
  CROWDED("too close to another feature"),
  PAINTED("a side of one value"),
  UNEVEN("uneven sides"),
  SURPLUS("not needed"),
  UNMEASURABLE("not one clean edge or line"),
  CLIPPED("clipped"),
  DRAWN("too sharp to be imaged"),
  FAINT("too little contrast"),
  LOPSIDED("lopsided profile");

  private final String reason;

  RejectionReason(String reason) {
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
