package acuity.image;

import java.util.Locale;

/** A setting that is wrong whatever the image: an unknown key, a bad value, a missing one. */
public final class UsageException extends AcuityException {
  private static final long serialVersionUID = 1;

  /** Makes a refusal whose message names the setting and says what to give instead. */
  public UsageException(String message) {
    super(message);
  }

  /** A refusal whose numbers read the same in every locale. */
  @Internal
  @SuppressWarnings("AnnotateFormatMethod")
  public static UsageException of(String format, Object... values) {
    return new UsageException(String.format(Locale.ROOT, format, values));
  }
}
