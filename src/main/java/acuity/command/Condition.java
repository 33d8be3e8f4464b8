package acuity.command;

import acuity.image.Internal;
import java.util.List;

/**
 * When a key applies: {@code method=mif|wiener} if another key has one of these values, and {@code
 * sensor} alone if that key has any value.
 */
@Internal
public record Condition(String key, List<String> values) {
  static Condition parse(String text) {
    String[] parts = text.split("=", 2);
    return new Condition(parts[0], parts.length == 1 ? List.of() : List.of(parts[1].split("\\|")));
  }

  /** Whether it holds when the other key has this value, which is empty for none. */
  public boolean holdsFor(String value) {
    return values.isEmpty() ? !value.isEmpty() : values.contains(value);
  }

  @Override
  public String toString() {
    return values.isEmpty() ? key : key + " " + String.join(", ", values);
  }
}
