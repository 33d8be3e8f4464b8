package acuity.io.photo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.Plane;
import acuity.io.Compression;
import acuity.io.ImageFile;
import acuity.io.ImageFiles;
import acuity.io.RoundTripImages;
import acuity.io.metadata.ExifOrientation;
import acuity.testing.Gdal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhotoReadingTest {
  @ParameterizedTest
  @CsvSource({"UINT8, 1", "UINT8, 3", "UINT16, 1", "UINT16, 3"})
  void anAlphaChannelIsAMaskAndNoChannel(SampleType type, int colours, @TempDir Path folder) {
    Path tiff =
        RoundTripImages.write(
            RoundTripImages.noise(9, 7, colours + 1, type), folder.resolve("a.tif"));
    try (ImageFile png =
        ImageFiles.open(Gdal.translate(tiff, "-of PNG", folder.resolve("a.png")))) {
      assertThat(png.warnings()).isEmpty();
      assertThat(png.raster().mask()).isPresent();
      assertArrayEquals(
          RoundTripImages.samples(RoundTripImages.noise(9, 7, colours, type)),
          RoundTripImages.samples(png.raster().with(png.raster().metadata().without(Mask.class))));
    }
  }

  @Test
  void aPortraitKeepsTheTagThatTurnsItUpright(@TempDir Path photos) {
    ImageMetadata portrait =
        ImageMetadata.plain("a", 8, 8, Axes.SINGLE, SampleType.UINT8).with(new ExifOrientation(6));
    Raster image = Raster.of(portrait, i -> Plane.of(new float[8][8]));
    for (String name : List.of("a.jpg", "a.tif")) {
      ImageFiles.write(photos.resolve(name), image, Compression.NONE, Progress.NONE);
      try (ImageFile file = ImageFiles.open(photos.resolve(name))) {
        assertThat(file.raster().metadata().attachment(ExifOrientation.class))
            .contains(new ExifOrientation(6));
      }
    }
    assertThat(Gdal.run(List.of("gdalinfo", photos.resolve("a.jpg").toString())))
        .contains("EXIF_Orientation=6");
  }
}
