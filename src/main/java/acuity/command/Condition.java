package acuity.command;

import acuity.image.Internal;
import java.util.List;

/**
 * When a key applies: {@code method=mif|wiener} if another key has one of these values, and {@code
 * sensor} alone if that key has any value, and {@code !filter} if it has none.
 */
@Internal
public record Condition(String key, List<String> values) {
  private static final List<String> NO_VALUE = List.of("");

  static Condition parse(String text) {
    if (text.startsWith("!")) {
      return new Condition(text.substring(1), NO_VALUE);
    }
    String[] parts = text.split("=", 2);
    return new Condition(parts[0], parts.length == 1 ? List.of() : List.of(parts[1].split("\\|")));
  }

  /** Whether it holds when the other key has this value, which is empty for none. */
  public boolean holdsFor(String value) {
    return values.isEmpty() ? !value.isEmpty() : values.contains(value);
  }

  @Override
  public String toString() {
    if (values.equals(NO_VALUE)) {
      return "no " + key;
    }
    return values.isEmpty() ? key : key + " " + String.join(", ", values);
  }
}
