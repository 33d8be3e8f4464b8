package acuity.io.exif;

import java.util.Optional;
import java.util.stream.Stream;

/** The directories of EXIF that describe the picture. That of the thumbnail is not among them. */
enum ExifDirectory {
  MAIN(0),
  CAMERA(0x8769),
  GPS(0x8825),
  INTEROPERABILITY(0xA005);

  /** The tag that points to this directory from its parent. */
  final int pointer;

  ExifDirectory(int pointer) {
    this.pointer = pointer;
  }

  /** The directory that a tag of this one points to, if it does. */
  Optional<ExifDirectory> child(int tag) {
    return children().filter(child -> child.pointer == tag).findFirst();
  }

  Stream<ExifDirectory> children() {
    return switch (this) {
      case MAIN -> Stream.of(CAMERA, GPS);
      case CAMERA -> Stream.of(INTEROPERABILITY);
      case GPS, INTEROPERABILITY -> Stream.empty();
    };
  }
}
