package acuity.io.ome;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import org.w3c.dom.Element;

/** A length or a time, with OME's symbol for its unit. */
record OmeQuantity(double value, String unit) {
  static final String MICROMETRE = "µm";
  static final String SECOND = "s";

  private static final Map<String, Double> METRES =
      Map.of(
          "km",
          1e3,
          "m",
          1.0,
          "dm",
          0.1,
          "cm",
          0.01,
          "mm",
          1e-3,
          MICROMETRE,
          1e-6,
          "nm",
          1e-9,
          "\u00C5",
          1e-10,
          "pm",
          1e-12,
          "in",
          0.0254);
  private static final Map<String, Double> SECONDS =
      Map.of(
          "d", 86400.0, "h", 3600.0, "min", 60.0, SECOND, 1.0, "ms", 1e-3, "µs", 1e-6, "ns", 1e-9,
          "ps", 1e-12);

  /** Other spellings of OME's symbols. ImageJ takes any text as a unit. */
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "(?i)um|\u03BCm|microns?|micromet(er|re)s?", MICROMETRE,
          "(?i)nanomet(er|re)s?", "nm",
          "(?i)millimet(er|re)s?", "mm",
          "(?i)met(er|re)s?", "m",
          "(?i)inch(es)?", "in",
          "(?i)\u212B|angstroms?", "\u00C5",
          "(?i)sec|seconds?", SECOND,
          "(?i)msec", "ms",
          "(?i)minutes?", "min",
          "(?i)hr|hours?", "h");

  static OmeQuantity of(double value, String unit) {
    String symbol =
        SPELLINGS.entrySet().stream()
            .filter(spelling -> unit.matches(spelling.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElse(unit);
    return new OmeQuantity(value, symbol);
  }

  /** Reads an attribute and that of its unit, for which the schema has a default. */
  static OmeQuantity read(Element element, String attribute, String usualUnit) {
    String unit = element.getAttribute(attribute + "Unit");
    return of(OmeXml.number(element, attribute), unit.isEmpty() ? usualUnit : unit);
  }

  boolean isLength() {
    return isPositive() && METRES.containsKey(unit);
  }

  boolean isTime() {
    return isPositive() && SECONDS.containsKey(unit);
  }

  /** The value in another unit of its kind, or NaN. The rounding undoes that of the factors. */
  double in(String other) {
    if (unit.equals(other)) {
      return value;
    }
    Map<String, Double> sizes = METRES.containsKey(unit) ? METRES : SECONDS;
    double converted =
        value * sizes.getOrDefault(unit, Double.NaN) / sizes.getOrDefault(other, Double.NaN);
    return !Double.isFinite(converted)
        ? Double.NaN
        : BigDecimal.valueOf(converted).round(new MathContext(14)).doubleValue();
  }

  /** The name of the unit in ImageJ. */
  String imageJUnit() {
    return Map.of("in", "inch", SECOND, "sec").getOrDefault(unit, unit);
  }

  /** Sets an attribute and that of its unit. One that is there already keeps its unit. */
  void write(Element element, String attribute, String usualUnit) {
    double kept = in(read(element, attribute, usualUnit).unit);
    if (!element.hasAttribute(attribute) || Double.isNaN(kept)) {
      OmeXml.set(element, attribute, value);
      element.setAttribute(attribute + "Unit", unit);
    } else if (!(Math.abs(kept / OmeXml.number(element, attribute) - 1) < 1e-12)) {
      OmeXml.set(element, attribute, kept);
    }
  }

  private boolean isPositive() {
    return value > 0 && Double.isFinite(value);
  }
}
