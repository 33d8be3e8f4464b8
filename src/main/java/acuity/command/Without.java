package acuity.command;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The inherited keys that a command has no use for, and that hosts therefore do not offer. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Without {
  String[] value();
}
