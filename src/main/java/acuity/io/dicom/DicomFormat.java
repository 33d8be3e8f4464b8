package acuity.io.dicom;

import acuity.image.AcuityException;
import acuity.image.Raster;
import acuity.io.FileHeader;
import acuity.io.ImageFile;
import acuity.io.ImageFormat;
import acuity.io.text.GdalSidecars;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** DICOM, whose frames are read as they are needed. It also opens a folder that is one series. */
public final class DicomFormat implements ImageFormat {
  @Override
  public String name() {
    return "DICOM";
  }

  @Override
  public List<String> extensions() {
    return List.of(".dcm", ".dicom", ".ima");
  }

  @Override
  public boolean recognises(FileHeader header) {
    return DicomParser.recognises(header.text());
  }

  /**
   * Whether a file is DICOM, whatever its name, and not a report or a DICOMDIR. One that is refused
   * counts too, so that a batch tells of it.
   */
  public static boolean holdsImage(Path file) {
    if (!Files.isRegularFile(file)
        || !Files.isReadable(file)
        || !DicomParser.recognises(FileHeader.of(file).text())) {
      return false;
    }
    try {
      return DicomParser.parse(file).isImage();
    } catch (AcuityException refused) {
      return true;
    }
  }

  @Override
  public ImageFile open(Path file) {
    String name = String.valueOf(file.toAbsolutePath().normalize().getFileName());
    List<String> warnings = new ArrayList<>();
    boolean folder = Files.isDirectory(file);
    List<DicomFrame> frames =
        folder ? DicomSeries.framesIn(file, warnings) : DicomFrame.allOf(DicomParser.parse(file));
    SliceOrder stack =
        folder && frames.size() > 1
            ? SliceOrder.sorted(name, frames, warnings)
            : SliceOrder.asStored(name, frames, warnings);
    FrameReader reader = new FrameReader(stack.frames());
    Raster raster = new DicomImage(stack, reader).raster(name, warnings);
    return new ImageFile(
        folder ? raster : GdalSidecars.apply(raster, file, warnings), warnings, reader::close);
  }
}
