package acuity.io.metadata;

import acuity.image.Attachment;

/** Marks an image from a format whose header no result can hold, so that writing one says so. */
public record UnkeptHeader(String format) implements Attachment {
  public String warning() {
    return "The result does not keep the "
        + format
        + " header, with its patient, study and position. Keep the original too.";
  }
}
