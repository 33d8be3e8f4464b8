package acuity.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.plugin.filter.AVI_Writer;
import ij.process.ByteProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A sound file is read, or refused by the name of its format. It is never called damaged. */
class UnreadFormatTest {
  private static final ImagePlus IMAGE = new ImagePlus("a", new ByteProcessor(12, 8));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0, 0000000c6a5020200d0a870a, JPEG 2000, gdal_translate",
    "0, ff4fff51, JPEG 2000, gdal_translate",
    "0, ffd8fff7, JPEG-LS, ffmpeg",
    "0, 894844460d0a1a0a, HDF5, -sds",
    "512, 894844460d0a1a0a, HDF5, -sds",
    "0, 43444601, netCDF, -sds",
    "0, 4e49544630322e3130, NITF, gdal_translate",
    "0, 454846415f4845414445525f544147, ERDAS, gdal_translate",
    "0, 3c56525444617461736574, VRT, gdal_translate",
    "344, 6e2b3100, NIfTI, bfconvert",
    "0, 5a495352415746494c45, CZI, bfconvert",
    "0, dacebe0a, ND2, bfconvert",
    "0, 70000000102000002a, LIF, bfconvert",
    "208, 4d4150204444, MRC, bfconvert",
    "0, 49492a00100000004352020000, Canon raw, dcraw_emu",
    "4, 6674797063727820, raw file, dcraw_emu",
    "4, 6674797068656963, HEIC, magick",
    "4, 6674797061766966, AVIF, magick",
    "4, 6674797069736f6d, MP4, ffmpeg",
    "0, 524946461000000057454250, WebP, magick",
    "0, 50340a, PBM, magick",
    "0, ff0a, JPEG XL, djxl",
    "0, 762f3101, OpenEXR, magick",
    "0, 38425053, Photoshop, magick",
    "0, 255044462d312e37, PDF, pdfimages",
    "0, 1f8b08, gzip, gzip -dk",
    "257, 7573746172, tar, tar -xf"
  })
  void aSignatureNamesTheFormatWhateverTheExtension(
      int offset, String hex, String name, String command) throws IOException {
    byte[] bytes = new byte[2000];
    byte[] signature = HexFormat.of().parseHex(hex);
    System.arraycopy(signature, 0, bytes, offset, signature.length);
    for (String extension : new String[] {".tif", ".dcm", ".avi", ".zip"}) {
      Path file = Files.write(folder.resolve("a" + extension), bytes);
      assertRefused(file, name, command);
      assertThatThrownBy(() -> OverwriteGuard.refuseOtherKind(file, FileKind.IMAGE))
          .hasMessageContaining(name);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"notes.txt", "0001-0002.roi", "a.dcm", "a.tif b.tif", "unread.tif"})
  void aZipThatIsNotImageJsIsAnArchive(String names) throws IOException {
    Path file = folder.resolve("a.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String name : names.split(" ", -1)) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(name.startsWith("unread") ? new byte[9] : new FileSaver(IMAGE).serialize());
      }
    }
    assertRefused(file, "ZIP archive", "unzip");
  }

  @Test
  void anAviInAnotherCodecIsNotDamaged() throws IOException {
    Path file = folder.resolve("a.avi");
    new AVI_Writer().writeImage(IMAGE, file.toString(), AVI_Writer.JPEG_COMPRESSION, 90);
    Files.writeString(file, Files.readString(file, ISO_8859_1).replace("MJPG", "H264"), ISO_8859_1);
    assertRefused(file, "AVI", "ffmpeg");
  }

  private static void assertRefused(Path file, String name, String command) {
    assertThatThrownBy(() -> ImageFiles.open(file))
        .hasMessageContainingAll(name, command)
        .hasMessageNotContaining("damaged");
  }
}
