package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Turns what the file system reports into a cause and a cure. */
@Internal
public final class FileErrors {
  private FileErrors() {}

  /** Refuses anything but a file that may be read. */
  public static void checkReadable(Path file) {
    if (!hasUsableName(file)) {
      throw unusableName(file.toString());
    }
    if (Files.isDirectory(file)) {
      throw AcuityException.of("%s is a folder. Give a file in it.", file);
    }
    if (!Files.exists(file)) {
      throw AcuityException.of("There is no file %s. Check its name and its folder.", file);
    }
    if (!Files.isReadable(file)) {
      throw AcuityException.of("You may not read %s. Check its permissions.", file);
    }
  }

  /**
   * Whether a path survives as text, which most readers need. A Latin-1 name in a UTF-8 locale does
   * not.
   */
  public static boolean hasUsableName(Path file) {
    try {
      return file.getFileSystem().getPath(file.toString()).equals(file);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  public static AcuityException unusableName(String name) {
    return AcuityException.of(
        "This system cannot use the file name '%s'. Rename the file, or use a locale with the name's encoding, such as UTF-8.",
        name);
  }

  public static AcuityException reading(Path file, IOException cause) {
    return new AcuityException(
        "Cannot read " + file + " (" + reason(cause) + "). Check the file and its disk.", cause);
  }

  /**
   * The error for anything that a decoder throws. Only an {@link IOException}'s message is shown,
   * since other messages mean nothing to a user. A sound variant is refused by its name.
   */
  public static AcuityException damaged(Path file, Throwable cause) {
    Optional<UnreadFormat> variant = UnreadFormat.ofFailure(String.valueOf(cause.getMessage()));
    if (variant.isPresent()) {
      return variant.get().refusal(file);
    }
    String detail = cause instanceof IOException failure ? " (" + reason(failure) + ")" : "";
    return new AcuityException(
        file + " is damaged or cut short" + detail + ". Copy or export it again.", cause);
  }

  static AcuityException writing(Path file, IOException cause) {
    String reason = reason(cause);
    // Java gives no error code for a full disk. These are the words of Unix and of Windows; in
    // another language the general message below quotes the system's reason.
    if (reason.contains("No space left") || reason.contains("not enough space")) {
      return new AcuityException(
          "The disk is full, so " + file + " was not written. Free some space, or write elsewhere.",
          cause);
    }
    return new AcuityException(
        "Cannot write " + file + " (" + reason + "). Choose another name or folder.", cause);
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "no permission";
    }
    if (failure instanceof EOFException) {
      return "its data end too soon";
    }
    if (failure.getCause() instanceof IOException cause) {
      return reason(cause);
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? "no reason was given" : reason.strip().replaceAll("\\s+", " ");
  }
}
