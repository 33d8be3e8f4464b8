package acuity.image;

/**
 * Which of a file's several statements of the pixel size gave the calibration.
 *
 * @param name the field's name in the file's format, such as PixelSpacing
 */
@Internal
public record CalibrationSource(String name) implements Attachment {}
