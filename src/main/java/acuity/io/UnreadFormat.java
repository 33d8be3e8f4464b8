package acuity.io;

import acuity.image.AcuityException;
import acuity.image.Internal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A format that Acuity knows but does not read. A file of one is refused by the format's name, with
 * a command that converts it, and is never called damaged.
 *
 * @param noun what a file of it is, with its article
 * @param cure a sentence without its full stop, in which FILE stands for the file
 * @param signature matches the start of a file, with one character for each byte
 */
@Internal
public record UnreadFormat(String noun, String cure, Pattern signature) {
  private static final String GDAL = "Convert it with GDAL: gdal_translate FILE image.tif";
  private static final String GDAL_DATA_SETS =
      "Convert its data sets with GDAL: gdal_translate -sds FILE image.tif";
  private static final String BIO_FORMATS =
      "Convert it with Bio-Formats: bfconvert FILE image.ome.tif";
  private static final String MAGICK = "Convert it with ImageMagick: magick FILE image.tif";
  private static final String LIBRAW =
      "Develop it to a linear TIFF with LibRaw: dcraw_emu -4 -T FILE";
  private static final String FFMPEG = "Extract its frames with FFmpeg: ffmpeg -i FILE %04d.png";

  /** Formats whose files begin like those of a format that is read. */
  private static final List<UnreadFormat> LOOKALIKES =
      List.of(
          // ImageJ misreads one whose width is not a multiple of 8.
          of("a binary PBM bitmap", MAGICK, "P4\\s"),
          of("a Canon raw file", LIBRAW, "II\\*\0.{4}CR\2"),
          of(
              "a JPEG-LS image",
              "Convert it with FFmpeg: ffmpeg -i FILE image.tif",
              "\377\330\377\367"));

  /** The first match counts, so a variant precedes its container. */
  private static final List<UnreadFormat> OTHERS =
      List.of(
          of("a JPEG 2000 image", GDAL, "\0\0\0\fjP  |\377O\377Q"),
          of("an HDF5 or netCDF-4 file", GDAL_DATA_SETS, "(.{512})?\211HDF\r\n"),
          of("an HDF4 file", GDAL_DATA_SETS, "\16\3\23\1"),
          of("a netCDF file", GDAL_DATA_SETS, "CDF[\1\2\5]"),
          of("a GRIB file", GDAL, "GRIB.{3}[\1\2]"),
          of("a NITF image", GDAL, "(NITF|NSIF)0\\d"),
          of("an ERDAS Imagine image", GDAL, "EHFA_HEADER_TAG"),
          of("a MrSID image", GDAL, "msid"),
          of("a PCIDSK image", GDAL, "PCIDSK  "),
          of("a GeoPackage", GDAL, "SQLite format 3\0.{52}GP"),
          of("a GDAL virtual raster (VRT)", GDAL, ".{0,200}<VRTDataset"),
          of("an Esri ASCII grid", GDAL, "(?i)ncols\\s++\\d"),
          of("a PDS, ISIS or VICAR image", GDAL, "PDS_VERSION_ID|Object = IsisCube|LBLSIZE="),
          of(
              "the header of an ENVI image",
              "Convert the data file beside it with GDAL: gdal_translate DATA image.tif",
              "ENVI\\s"),
          of("a NIfTI image", BIO_FORMATS, ".{344}n[i+]1\0|.{4}n[i+]2\0"),
          of("an NRRD image", BIO_FORMATS, "NRRD000"),
          of("a Zeiss CZI image", BIO_FORMATS, "ZISRAWFILE"),
          of("a Nikon ND2 image", BIO_FORMATS, "\332\316\276\n"),
          of("a Leica LIF image", BIO_FORMATS, "p\0\0\0.{4}\\*"),
          of("an Olympus OIR image", BIO_FORMATS, "OLYMPUSRAWFORMAT"),
          of("an MRC image", BIO_FORMATS, ".{208}MAP[ \0][\0\21D]"),
          of("a Gatan DM3 or DM4 image", BIO_FORMATS, "\0\0\0(\3.{4}|\4.{8})\0\0\0\1"),
          of(
              "a camera's raw file",
              LIBRAW,
              ".{4}ftypcrx |FUJIFILMCCD-RAW|IIR[OS]|MMOR|IIU\0|II.{4}HEAPCCDR|\0MRM|FOVb"),
          of("an AVIF image", MAGICK, ".{4}ftypavi[fs]"),
          of("a HEIF (HEIC) image", MAGICK, ".{4}ftyp(he[iv][cxms]|m[is]f1)"),
          of("a WebP image", MAGICK, "RIFF.{4}WEBP"),
          of(
              "a JPEG XL image",
              "Convert it with libjxl: djxl FILE image.png",
              "\377\n|\0\0\0\fJXL "),
          of("an OpenEXR image", MAGICK, "v/1\1"),
          of("a Radiance HDR image", MAGICK, "#\\?(RADIANCE|RGBE)"),
          of("a PAM or PFM image", MAGICK, "P[7Ff]\\s"),
          of("a Photoshop document", MAGICK, "8BPS"),
          of("a GIMP document", MAGICK, "gimp xcf"),
          of("an MP4 or QuickTime video", FFMPEG, ".{4}(ftyp|moov)"),
          of("a Matroska or WebM video", FFMPEG, "\32E\337\243"),
          of(
              "a PDF document",
              "Extract its images with Poppler: pdfimages -tiff FILE image",
              "%PDF-"),
          of(
              "a NumPy array",
              "Convert it in Python: tifffile.imwrite(\"image.tif\", numpy.load(FILE))",
              "\223NUMPY"),
          of("a gzip archive", "Unpack it: gzip -dk FILE", "\37\213"),
          of("a bzip2 archive", "Unpack it: bzip2 -dk FILE", "BZh\\d1AY"),
          of("an xz archive", "Unpack it: xz -dk FILE", "\3757zXZ"),
          of("a Zstandard archive", "Unpack it: zstd -d FILE", "\\(\265/\375"),
          of("a 7-Zip archive", "Unpack it: 7z x FILE", "7z\274\257"),
          of("a ZIP archive", "Unpack it: unzip FILE", "PK(\3\4|\5\6)"),
          of("a tar archive", "Unpack it: tar -xf FILE", ".{257}ustar"));

  /** Variants that only a decoder notices. The signature matches the words of its failure. */
  private static final List<UnreadFormat> VARIANTS =
      List.of(
          of("a lossless JPEG image", MAGICK, "Unsupported JPEG process: SOF type 0xc3"),
          of("a 12-bit JPEG image", GDAL, "Unsupported JPEG data precision 12"),
          of("an arithmetic-coded JPEG image", MAGICK, ".*arithmetic coding|.*SOF type 0xc[9a]"),
          of(
              "an AVI video in a codec other than MJPEG or PNG",
              FFMPEG,
              ".*Unsupported compression: "));

  /** The format of a file that none of {@link ImageFormats} opens, if it is a known one. */
  public static Optional<UnreadFormat> of(FileHeader header) {
    return lookalike(header).or(() -> firstMatch(OTHERS, header.text()));
  }

  /** The format of a file that a reader would take for one of its own. */
  static Optional<UnreadFormat> lookalike(FileHeader header) {
    return firstMatch(LOOKALIKES, header.text());
  }

  /** The variant that a decoder's message names, if it tells of one and not of damage. */
  static Optional<UnreadFormat> ofFailure(String message) {
    return firstMatch(VARIANTS, message);
  }

  public AcuityException refusal(Path file) {
    return AcuityException.of(
        "%s is %s, which Acuity does not read. %s.",
        file, noun, cure.replace("FILE", "\"" + file + "\""));
  }

  private static UnreadFormat of(String noun, String cure, String signature) {
    return new UnreadFormat(noun, cure, Pattern.compile(signature, Pattern.DOTALL));
  }

  private static Optional<UnreadFormat> firstMatch(List<UnreadFormat> formats, String text) {
    return formats.stream().filter(f -> f.signature.matcher(text).lookingAt()).findFirst();
  }
}
