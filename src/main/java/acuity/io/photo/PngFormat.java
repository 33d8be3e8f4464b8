package acuity.io.photo;

import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.Compression;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.stream.ImageInputStream;

/** PNG, which holds 8 or 16 bits for each sample without loss. */
public final class PngFormat extends WritablePhotoFormat {
  public PngFormat() {
    super("PNG", "\u0089PNG", ".png");
  }

  @Override
  public void checkCanHold(ImageMetadata image, Compression compression) {
    if (image.type() != SampleType.UINT8 && image.type() != SampleType.UINT16) {
      throw wrongType("8- or 16-bit", image);
    }
    checkOnePicture(image);
    if (compression != Compression.NONE && compression != Compression.DEFLATE) {
      throw wrongCompression();
    }
  }

  @Override
  public boolean holdsMask() {
    return true;
  }

  @Override
  boolean holdsPixelSize(Calibration pixel) {
    return PhotoResolution.canHold(/* png= */ true, pixel);
  }

  @Override
  List<String> metadataLosses(ImageMetadata image) {
    return new PngChunks(image).losses();
  }

  @Override
  void findMetadata(ImageInputStream in, FoundMetadata found) throws IOException {
    PngChunks.read(in, found);
  }

  @Override
  public long write(Path temporary, Raster image, Compression compression, Progress progress)
      throws IOException {
    return PhotoOutput.write(
        temporary,
        name(),
        image,
        (settings, metadata) -> {
          PhotoResolution.write(metadata, /* png= */ true, image.calibration());
          new PngChunks(image.metadata()).addTo(metadata);
        },
        progress);
  }
}
