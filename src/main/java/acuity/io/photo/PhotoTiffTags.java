package acuity.io.photo;

import acuity.image.ImageMetadata;
import acuity.io.exif.Exif;
import acuity.io.exif.ExifReader;
import acuity.io.exif.FirstPageTags;
import acuity.io.exif.TagReader;
import acuity.io.exif.TagValue;
import acuity.io.imageplus.ImageJMetadata;
import acuity.io.metadata.GdalMetadata;
import acuity.io.ome.OmeOutput;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The tags of a TIFF file that hold a photograph's colour profile, EXIF and XMP. */
public final class PhotoTiffTags {
  private static final int XMP = 700;
  private static final int PROFILE = 34675;

  private final Optional<byte[]> profile;
  private final Optional<byte[]> xmp;
  private final Optional<Exif> exif;
  private final boolean descriptionIsFree;
  private final List<String> losses;

  /** The tags to write with an image. */
  public PhotoTiffTags(ImageMetadata image) {
    KeptMetadata kept = new KeptMetadata(image);
    profile = kept.profileInPlaceOfChunks();
    xmp = kept.xmp(Integer.MAX_VALUE);
    exif = image.attachment(Exif.class).flatMap(any -> Exif.of(image));
    // Otherwise the description must tell ImageJ the axes, or a unit that TIFF has no code for.
    descriptionIsFree =
        image.attachment(ImageJMetadata.class).isEmpty()
            && !OmeOutput.appliesTo(image)
            && image.axes().planeCount() == image.axes().channels()
            && List.of("pixel", "inch", "cm").contains(image.calibration().unit());
    losses = new ArrayList<>(kept.losses());
    if (exif.filter(Exif::hasFixedMakerNote).isPresent()) {
      losses.add(KeptMetadata.MAKER_NOTE);
    }
    boolean keptForGdal =
        GdalMetadata.of(image).ofScene(GdalMetadata.TIFF_TAG + "IMAGEDESCRIPTION").isPresent();
    if (!descriptionIsFree && !keptForGdal && exif.flatMap(Exif::description).isPresent()) {
      losses.add("the EXIF description");
    }
  }

  /** Reads the first page of a file, and returns a function that adds its tags to an image. */
  public static UnaryOperator<ImageMetadata> read(Path file, List<String> warnings)
      throws IOException {
    String name = String.valueOf(file.getFileName());
    FoundMetadata found = new FoundMetadata(name, warnings);
    try (FileChannel channel = FileChannel.open(file)) {
      TagReader in = TagReader.of(channel);
      TagReader.Directory page = in.firstDirectory();
      ExifReader.ofPage(in, page, name, warnings).ifPresent(found::add);
      bytes(in, page, PROFILE, FoundMetadata.PROFILE, found).ifPresent(found::addProfile);
      bytes(in, page, XMP, FoundMetadata.XMP, found).map(XmpPacket::of).ifPresent(found::add);
    }
    return found::attachTo;
  }

  public List<String> losses() {
    return List.copyOf(losses);
  }

  /** Adds the tags to a file that is otherwise complete. */
  public void addTo(Path file) throws IOException {
    if (profile.isEmpty() && xmp.isEmpty() && exif.isEmpty()) {
      return;
    }
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      FirstPageTags tags = new FirstPageTags(channel);
      profile.ifPresent(bytes -> tags.put(PROFILE, TagValue.ofBytes(TagValue.UNDEFINED, bytes)));
      xmp.ifPresent(bytes -> tags.put(XMP, TagValue.ofBytes(TagValue.BYTE, bytes)));
      exif.ifPresent(tags::add);
      exif.flatMap(Exif::description)
          .filter(any -> descriptionIsFree)
          .ifPresent(text -> tags.put(Exif.DESCRIPTION, text));
      tags.save();
    }
  }

  private static Optional<byte[]> bytes(
      TagReader in, TagReader.Directory page, int tag, String what, FoundMetadata found)
      throws IOException {
    TagReader.Entry entry = page.entries().get(tag);
    if (entry == null) {
      return Optional.empty();
    }
    if (!in.holds(entry) || entry.length() > FoundMetadata.MOST_BYTES) {
      found.leaveOut(what);
      return Optional.empty();
    }
    return Optional.of(in.value(entry, FoundMetadata.MOST_BYTES).bytes());
  }
}
