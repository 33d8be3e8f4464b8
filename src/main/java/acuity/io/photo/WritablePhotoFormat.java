package acuity.io.photo;

import acuity.image.AcuityException;
import acuity.image.Calibration;
import acuity.image.ImageMetadata;
import acuity.image.Raster;
import acuity.image.UsageException;
import acuity.image.geo.Crs;
import acuity.image.geo.Georeference;
import acuity.io.Compression;
import acuity.io.WritableImageFormat;
import acuity.io.exif.Exif;
import acuity.io.fits.FitsHeader;
import acuity.io.metadata.GdalMetadata;
import acuity.io.ome.OmeOutput;
import acuity.io.text.WorldFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What PNG and JPEG share: one compressed grey or RGB picture, and a world file beside it. */
abstract class WritablePhotoFormat extends PhotoFormat implements WritableImageFormat {
  WritablePhotoFormat(String name, String signature, String... extensions) {
    super(name, signature, extensions);
  }

  abstract boolean holdsPixelSize(Calibration pixel);

  /** What the format cannot keep of the image's colour description, EXIF and XMP. */
  abstract List<String> metadataLosses(ImageMetadata image);

  @Override
  public final List<String> losses(ImageMetadata image) {
    Optional<Georeference> place = image.attachment(Georeference.class);
    List<String> lost = new ArrayList<>();
    if (place.isPresent() && !place.get().crs().equals(Crs.UNKNOWN)) {
      lost.add("the coordinate system");
    }
    if (place.isPresent() && !place.get().controlPoints().isEmpty()) {
      lost.add("the control points");
    }
    if (place.isPresent() && !place.get().rpc().isEmpty()) {
      lost.add("the RPC camera model");
    }
    lost.addAll(notesBeyondExif(image).subjects());
    if (place.isEmpty() && image.calibration().isKnown() && !holdsPixelSize(image.calibration())) {
      lost.add("this pixel size");
    }
    lost.addAll(metadataLosses(image));
    OmeOutput.lossElsewhere(image).ifPresent(lost::add);
    if (image.attachment(FitsHeader.class).isPresent()) {
      lost.add("the FITS header");
    }
    if (!image.valueMapping().isIdentity()) {
      lost.add("the calibration of its values");
    }
    if (image.noData().isPresent()) {
      lost.add("the no-data value");
    }
    return lost;
  }

  @Override
  public final boolean isCompressed(Compression compression) {
    return true;
  }

  @Override
  public final void writeSidecars(Path file, Raster image) {
    image
        .metadata()
        .attachment(Georeference.class)
        .flatMap(Georeference::centresToMap)
        .ifPresent(map -> WorldFile.writeBeside(file, map));
  }

  /** A photograph's TIFF tags, such as its date and author, are also among its EXIF. */
  private static GdalMetadata notesBeyondExif(ImageMetadata image) {
    Optional<Exif> exif = image.attachment(Exif.class);
    boolean described = exif.flatMap(Exif::description).isPresent();
    return GdalMetadata.of(image)
        .without(
            item ->
                item.name().startsWith(GdalMetadata.TIFF_TAG)
                    && (item.name().endsWith("IMAGEDESCRIPTION") ? described : exif.isPresent()));
  }

  final void checkOnePicture(ImageMetadata image) {
    if (image.axes().planeCount() != (image.rgb() ? 3 : 1)) {
      throw AcuityException.of(
          "%s holds one grey or RGB picture, and this image has %d planes. Write a .tif file.",
          name(), image.axes().planeCount());
    }
  }

  /** The error for a sample type other than those of {@code depths}, such as "8-bit". */
  final AcuityException wrongType(String depths, ImageMetadata image) {
    return AcuityException.of(
        "%s holds unsigned %s values, and this image is %s. Write a .tif file.",
        name(), depths, image.type().name().toLowerCase(Locale.ROOT));
  }

  final UsageException wrongCompression() {
    return UsageException.of(
        "%s has its own compression. Leave out compress, or write a .tif file.", name());
  }
}
