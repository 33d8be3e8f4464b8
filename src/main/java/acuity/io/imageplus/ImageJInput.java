package acuity.io.imageplus;

import acuity.image.Raster;
import acuity.io.FileErrors;
import acuity.io.FileHeader;
import acuity.io.ImagePluses;
import acuity.io.UnreadFormat;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileInfo;
import ij.io.Opener;
import ij.plugin.AVI_Reader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Opens a file with one of ImageJ's readers, and keeps the reader from showing anything. */
final class ImageJInput {
  private ImageJInput() {}

  /** Reads a file whose {@link Opener} type is {@code format}. */
  static Raster read(Path file, int format) {
    String path = file.toAbsolutePath().toString();
    ImagePlus image;
    try {
      image = openQuietly(path, format);
      if (image == null || image.getProcessor() == null) {
        throw new IOException(Objects.requireNonNullElse(IJ.getErrorMessage(), "it has no image"));
      }
      if (format != Opener.ZIP && format != Opener.AVI) {
        checkComplete(image, file);
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // ImageJ reads few kinds of TIFF, so its failure is no proof that an archive is damaged.
      throw UnreadFormat.of(FileHeader.of(file))
          .filter(archive -> format == Opener.ZIP && isWholeArchive(file))
          .map(archive -> archive.refusal(file))
          .orElseGet(() -> FileErrors.damaged(file, e));
    }
    image.setIgnoreGlobalCalibration(true);
    return ImagePluses.wrap(image);
  }

  private static boolean isWholeArchive(Path file) {
    try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
      return zip.size() > 0;
    } catch (IOException cutShort) {
      return false;
    }
  }

  /** Without its window, ImageJ logs to the standard output, where results go. */
  private static synchronized @Nullable ImagePlus openQuietly(String path, int format)
      throws IOException {
    PrintStream out = System.out;
    boolean redirected = IJ.redirectingErrorMessages();
    IJ.redirectErrorMessages(true);
    if (IJ.getInstance() == null) {
      System.setOut(
          new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    }
    try {
      return format == Opener.AVI ? openAvi(path) : new Opener().openImage(path);
    } finally {
      System.setOut(out);
      IJ.redirectErrorMessages(redirected);
    }
  }

  /** Only a reader of one's own tells why a video did not open. */
  private static ImagePlus openAvi(String path) throws IOException {
    ImagePlus video = AVI_Reader.openVirtual(path);
    if (video == null) {
      AVI_Reader reader = new AVI_Reader();
      reader.makeStack(path, 1, 0, true, false, false);
      throw new IOException(Objects.requireNonNullElse(reader.getErrorText(), "it has no frame"));
    }
    return video;
  }

  /** Refuses a truncated file, whose missing pixels ImageJ would fill with zeros. */
  private static void checkComplete(ImagePlus image, Path file) throws IOException {
    FileInfo stored = image.getOriginalFileInfo();
    boolean described = stored != null && stored.getOffset() > 0;
    long pixels = (long) image.getWidth() * image.getHeight() * image.getStackSize();
    long bytes =
        described
            ? stored.getOffset() + pixels * stored.getBytesPerPixel()
            : pixels * image.getBitDepth() / Byte.SIZE;
    if (bytes > Files.size(file)) {
      throw new IOException("it ends before its pixels do");
    }
  }
}
