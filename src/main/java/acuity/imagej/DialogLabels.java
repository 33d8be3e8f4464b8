package acuity.imagej;

/** The lower-case names of a definition as labels. */
final class DialogLabels {
  private DialogLabels() {}

  static String capitalised(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
