package acuity.command.framework;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Where the keys that a base class declares stand in a dialog and in the help. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface KeySection {
  /** A place relative to the command's own keys, which are in the middle. */
  enum Place {
    FIRST,
    MIDDLE,
    LAST,
    /** Nowhere, unless a command asks for a key with {@link SharedKey}. */
    ON_REQUEST
  }

  Place value();
}
