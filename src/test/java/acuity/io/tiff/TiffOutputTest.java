package acuity.io.tiff;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.io.Compression;
import acuity.io.RoundTripImages;
import acuity.testing.Gdal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TiffOutputTest {
  @TempDir Path folder;

  @Test
  void aBigTiffMayHaveSidesBeyondSixteenBits() throws IOException {
    for (Raster image :
        List.of(
            RoundTripImages.noise(2, 70_000, 1, SampleType.UINT8),
            RoundTripImages.noise(70_000, 2, 1, SampleType.UINT8))) {
      Path file = folder.resolve("big.tif");
      new TiffOutput(image, Compression.NONE).write(file, true, Progress.NONE);
      assertArrayEquals(RoundTripImages.samples(image), Gdal.samples(file, folder));
    }
  }
}
