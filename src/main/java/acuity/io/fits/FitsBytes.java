package acuity.io.fits;

import acuity.image.AcuityException;
import acuity.image.render.Cancellation;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Bytes that any thread reads at any position: a file's own, or an unpacked copy on the disk. */
final class FitsBytes implements AutoCloseable {
  /** Not a channel, which an interrupted reader would close for all the others. */
  private final RandomAccessFile file;

  private final @Nullable Path temporary;

  private FitsBytes(RandomAccessFile file, @Nullable Path temporary) {
    this.file = file;
    this.temporary = temporary;
  }

  static FitsBytes of(Path file) throws IOException {
    return new FitsBytes(new RandomAccessFile(file.toFile(), "r"), null);
  }

  /** Copies a stream into a temporary file, which is gone once this is closed. */
  static FitsBytes copyOf(InputStream source, Path origin) throws IOException {
    FitsBytes copy = temporary(origin);
    try {
      byte[] chunk = new byte[1 << 16];
      for (int count = source.read(chunk); count >= 0; count = source.read(chunk)) {
        Cancellation.check();
        copy.append(chunk, count, origin);
      }
      return copy;
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
  }

  synchronized long length() throws IOException {
    return file.length();
  }

  synchronized void read(long position, byte[] into) throws IOException {
    file.seek(position);
    file.readFully(into);
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      // Nothing that is still needed was written to it.
    }
  }

  private static FitsBytes temporary(Path origin) {
    try {
      Path path = Files.createTempFile("acuity-", ".fits");
      RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
      // Unix lets an open file lose its name, so that not even a crash leaves it behind.
      return new FitsBytes(file, path.toFile().delete() ? null : path);
    } catch (IOException e) {
      throw noRoom(origin, e);
    }
  }

  private synchronized void append(byte[] bytes, int count, Path origin) {
    try {
      file.write(bytes, 0, count);
    } catch (IOException e) {
      throw noRoom(origin, e);
    }
  }

  private static AcuityException noRoom(Path origin, IOException cause) {
    return new AcuityException(
        "Cannot unpack "
            + origin
            + " into "
            + System.getProperty("java.io.tmpdir")
            + ". Free some space there, or unpack the file elsewhere first.",
        cause);
  }
}
