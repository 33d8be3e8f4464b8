package acuity.image;

import java.util.Locale;

/** A refused input. The message gives the cause and the cure, and is fit to show to a user. */
public class AcuityException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Makes a refusal whose message gives the cause and the cure. */
  public AcuityException(String message) {
    super(message);
  }

  /** Makes a refusal that stems from another failure, such as that of reading a file. */
  public AcuityException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A refusal whose numbers read the same in every locale. */
  @Internal
  @SuppressWarnings("AnnotateFormatMethod")
  public static AcuityException of(String format, Object... values) {
    return new AcuityException(String.format(Locale.ROOT, format, values));
  }
}
