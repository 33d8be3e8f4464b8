package acuity.io.fits;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The 80-character cards of one header, without END. A card stays as it was written, to the letter,
 * unless its value is changed.
 */
final class FitsCards {
  static final int CARD = 80;

  /** Headers and data are padded to a multiple of this many bytes. */
  static final int BLOCK = 2880;

  private static final int KEY = 8;

  /** What follows the key: a quoted string or a bare value, and then perhaps a comment. */
  private static final Pattern VALUE =
      Pattern.compile("= *+(?:'((?:[^']|'')*+)'|([^/]*+)) *+(/.*)?", Pattern.DOTALL);

  private final List<String> cards;

  FitsCards(List<String> cards) {
    this.cards = new ArrayList<>(cards);
  }

  static long padded(long bytes) {
    return Math.addExact(bytes, BLOCK - 1) / BLOCK * BLOCK;
  }

  static String keyOf(String card) {
    return card.substring(0, KEY).strip();
  }

  List<String> lines() {
    return List.copyOf(cards);
  }

  /** The keys that match a regular expression, each once. */
  List<String> keys(String regex) {
    return cards.stream()
        .map(FitsCards::keyOf)
        .filter(Pattern.compile(regex).asMatchPredicate())
        .distinct()
        .toList();
  }

  boolean has(String key) {
    return indexOf(key) >= 0;
  }

  /** A value without its quotes. It is empty if the card is missing or has none. */
  String text(String key) {
    return parsed(key)
        .map(value -> value.group(1) == null ? value.group(2) : value.group(1).replace("''", "'"))
        .orElse("")
        .strip();
  }

  /** A number, or NaN if the card holds something else. */
  double number(String key, double ifAbsent) {
    String text = text(key);
    try {
      // Fortran marks a double's exponent with D.
      return text.isEmpty() ? ifAbsent : Double.parseDouble(text.replaceAll("[Dd]", "E"));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  void set(String key, double value) {
    if (number(key, Double.NaN) != value) {
      boolean whole = value == Math.rint(value) && Math.abs(value) < 1e18;
      String text = whole ? Long.toString((long) value) : Double.toString(value);
      put(key, String.format(Locale.ROOT, "%20s", text));
    }
  }

  /** Sets a number, unless the card is missing and the number is what that means. */
  void set(String key, double value, double ifAbsent) {
    if (has(key) || value != ifAbsent) {
      set(key, value);
    }
  }

  void setTrue(String key) {
    if (!text(key).equals("T")) {
      put(key, " ".repeat(19) + "T");
    }
  }

  /** Sets a short string, in the ASCII that FITS allows. */
  void setText(String key, String value) {
    if (!text(key).equals(value)) {
      String ascii = value.replaceAll("[µμ]", "u").replaceAll("[^ -~]|'", "?");
      put(key, String.format(Locale.ROOT, "%-20s", String.format(Locale.ROOT, "'%-8.68s'", ascii)));
    }
  }

  /** Removes the cards whose keys match a regular expression. */
  void remove(String regex) {
    Pattern keys = Pattern.compile(regex);
    cards.removeIf(card -> keys.matcher(keyOf(card)).matches());
  }

  /** Moves these cards to the start, in this order. */
  void lead(List<String> keys) {
    List<String> first = keys.stream().map(key -> cards.get(indexOf(key))).toList();
    cards.removeIf(card -> keys.contains(keyOf(card)));
    cards.addAll(0, first);
  }

  /** The header as a file holds it. */
  byte[] bytes() {
    String text = String.join("", cards) + "END";
    return (text + " ".repeat((int) padded(text.length()) - text.length()))
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private void put(String key, String value) {
    String comment = parsed(key).map(old -> old.group(3)).orElse("");
    String line = String.format(Locale.ROOT, "%-8s= %s %s", key, value, comment);
    String card = String.format(Locale.ROOT, "%-80.80s", line);
    int index = indexOf(key);
    if (index < 0) {
      cards.add(card);
    } else {
      cards.set(index, card);
    }
  }

  private Optional<Matcher> parsed(String key) {
    int index = indexOf(key);
    return index < 0
        ? Optional.empty()
        : Optional.of(VALUE.matcher(cards.get(index).substring(KEY))).filter(Matcher::lookingAt);
  }

  private int indexOf(String key) {
    String start = key + " ".repeat(Math.max(0, KEY - key.length()));
    for (int i = 0; i < cards.size(); i++) {
      if (cards.get(i).startsWith(start)) {
        return i;
      }
    }
    return -1;
  }
}
