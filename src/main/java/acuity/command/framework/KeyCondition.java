package acuity.command.framework;

import java.util.List;

/**
 * When a key applies: {@code method=mif|wiener} if another key has one of these values, and {@code
 * sensor|psf} alone if either key is given, and {@code !filter} if it has no value.
 */
public record KeyCondition(List<String> keys, List<String> values) {
  private static final List<String> NO_VALUE = List.of("");

  static KeyCondition parse(String text) {
    if (text.startsWith("!")) {
      return new KeyCondition(List.of(text.substring(1)), NO_VALUE);
    }
    String[] parts = text.split("=", 2);
    return new KeyCondition(
        List.of(parts[0].split("\\|")),
        parts.length == 1 ? List.of() : MethodFamilies.expand(parts[1]));
  }

  boolean holdsFor(Key key, AcuityCommand command) {
    return values.isEmpty() ? key.isGiven(command) : values.contains(key.text(command));
  }

  @Override
  public String toString() {
    String key = String.join(" or ", keys);
    if (values.equals(NO_VALUE)) {
      return "no " + key;
    }
    return values.isEmpty() ? key : key + " " + String.join(", ", values);
  }
}
