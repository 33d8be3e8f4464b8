package acuity.image;

import java.util.List;

/** What a file or a host knows of an image, and the methods only pass on: LUTs, for example. */
@Internal
public interface Attachment {
  /** The same facts for an image derived on another grid. */
  default Attachment onGrid(GridMap map) {
    return this;
  }

  /** Sentences for the user on those of the facts that a derived image could not keep. */
  default List<String> warnings(ImageMetadata result) {
    return List.of();
  }

  /** The same facts for an image that stores the true values in place of those that were mapped. */
  default Attachment inTrueValues(ValueMapping mapping) {
    return this;
  }
}
