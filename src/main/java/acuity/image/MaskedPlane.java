package acuity.image;

/** A plane in which a no-data value reads as NaN. */
record MaskedPlane(Plane stored, float noData) implements Plane {
  @Override
  public int width() {
    return stored.width();
  }

  @Override
  public int height() {
    return stored.height();
  }

  @Override
  public int margin() {
    return stored.margin();
  }

  @Override
  public Rows rows(Box box) {
    Rows rows = stored.rows(box);
    return (y, row) -> {
      rows.read(y, row);
      for (int x = 0; x < box.width(); x++) {
        if (row[x] == noData) {
          row[x] = Float.NaN;
        }
      }
    };
  }
}
