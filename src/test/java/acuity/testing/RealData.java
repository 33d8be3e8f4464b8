package acuity.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Other people's images, which are not part of the project. */
public final class RealData {
  private RealData() {}

  /** A file under the folder that ACUITY_DATA names. Without one, the calling test is skipped. */
  public static Path path(String name) {
    String folder = System.getenv("ACUITY_DATA");
    boolean available = folder != null && !folder.isBlank();
    if (!available) {
      System.err.println("Skipping a test of " + name + ": ACUITY_DATA is not set.");
    }
    assumeTrue(available, "ACUITY_DATA does not name the folder of real images");
    return Path.of(folder, name).toAbsolutePath();
  }
}
