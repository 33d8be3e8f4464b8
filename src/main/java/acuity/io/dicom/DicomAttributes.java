package acuity.io.dicom;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The attributes of a file or of one frame, as text. An empty attribute counts as absent. */
record DicomAttributes(Map<DicomTag, String> values) {
  DicomAttributes {
    values = Map.copyOf(values);
  }

  boolean has(DicomTag tag) {
    return values.containsKey(tag);
  }

  String text(DicomTag tag) {
    return values.getOrDefault(tag, "");
  }

  /** The numbers of an attribute, or none if it is absent or holds anything else. */
  double[] numbers(DicomTag tag) {
    try {
      // Some devices write the decimal comma of their locale.
      double[] numbers =
          Stream.of(text(tag).replace(',', '.').split("\\\\", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      return DoubleStream.of(numbers).allMatch(Double::isFinite) ? numbers : new double[0];
    } catch (NumberFormatException none) {
      return new double[0];
    }
  }

  /** The first number of an attribute that the pixels can do without. */
  double hint(DicomTag tag, double otherwise) {
    double[] numbers = numbers(tag);
    return numbers.length > 0 ? numbers[0] : otherwise;
  }

  /** The number of an attribute on which the pixels depend, so that it must be valid if present. */
  double number(DicomTag tag, double ifAbsent) throws IOException {
    if (has(tag) && numbers(tag).length == 0) {
      String name = tag.name().toLowerCase(Locale.ROOT).replace('_', ' ');
      throw new IOException("its " + name + " is not a number");
    }
    return hint(tag, ifAbsent);
  }

  int integer(DicomTag tag, int ifAbsent) throws IOException {
    return (int) number(tag, ifAbsent);
  }

  DicomAttributes overriddenBy(DicomAttributes other) {
    Map<DicomTag, String> all = new HashMap<>(values);
    all.putAll(other.values);
    return new DicomAttributes(all);
  }
}
