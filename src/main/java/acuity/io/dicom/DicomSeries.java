package acuity.io.dicom;

import acuity.image.AcuityException;
import acuity.io.FileErrors;
import acuity.io.FileHeader;
import acuity.io.ImageFormats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the frames of a folder that holds one series. */
final class DicomSeries {
  private static final String ONE_BY_ONE = "or use batch, which takes a folder's files one by one";

  private DicomSeries() {}

  /** The frames in the order of their files' names. A folder with other images is refused. */
  static List<DicomFrame> framesIn(Path folder, List<String> warnings) {
    List<DicomFrame> frames = new ArrayList<>();
    List<Path> others = new ArrayList<>();
    for (Path path : visibleFiles(folder)) {
      if (DicomParser.recognises(FileHeader.of(path).text())) {
        DicomFile file = DicomParser.parse(path);
        if (file.isImage()) {
          frames.addAll(DicomFrame.allOf(file));
          checkJoins(folder, frames);
          continue;
        }
      } else if (ImageFormats.hasImageName(path)) {
        throw AcuityException.of(
            "%s is a folder, and not one DICOM series, since %s is not DICOM. Give a file in it, %s.",
            folder, path.getFileName(), ONE_BY_ONE);
      }
      others.add(path.getFileName());
    }
    if (frames.isEmpty()) {
      throw AcuityException.of(
          "%s is a folder with no DICOM image. Give an image file, or the folder that holds the"
              + " files of one series. Folders within it are not searched.",
          folder);
    }
    if (!others.isEmpty()) {
      warnings.add(
          "Files in "
              + folder
              + " that hold no DICOM image are left out: "
              + others.get(0)
              + (others.size() > 1 ? " and " + (others.size() - 1) + " more." : "."));
    }
    return frames;
  }

  private static List<Path> visibleFiles(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  /** Refuses the last frame if it does not belong in a stack with the first. */
  private static void checkJoins(Path folder, List<DicomFrame> frames) {
    DicomFrame first = frames.get(0);
    DicomFrame last = frames.get(frames.size() - 1);
    String pair = first.file().path().getFileName() + " and " + last.file().path().getFileName();
    if (!series(first).equals(series(last))) {
      throw AcuityException.of(
          "%s holds several DICOM series: %s belong to different ones. Put each series in a folder"
              + " of its own, %s.",
          folder, pair, ONE_BY_ONE);
    }
    if (!shape(first.layout()).equals(shape(last.layout()))) {
      throw AcuityException.of(
          "%s is not one stack: %s differ in size, sample type or colour. Move the odd files out, %s.",
          folder, pair, ONE_BY_ONE);
    }
    if (frames.size() > DicomParser.MOST_FRAMES) {
      throw AcuityException.of(
          "%s holds more than the limit of %d frames. Divide it, %s.",
          folder, DicomParser.MOST_FRAMES, ONE_BY_ONE);
    }
  }

  private static String series(DicomFrame frame) {
    return frame.file().attributes().text(DicomTag.SERIES_UID);
  }

  private static List<Object> shape(FrameLayout layout) {
    return List.of(
        layout.width(), layout.height(), layout.samples(), layout.type(), layout.isInverted());
  }
}
