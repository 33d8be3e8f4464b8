package acuity.io.dicom;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** A file's bytes, read forwards. In a deflated data set, positions count the inflated bytes. */
final class DicomStream implements Closeable {
  private final Inflater inflater = new Inflater(true);
  private InputStream in;
  private long position;

  DicomStream(Path file) throws IOException {
    in = new BufferedInputStream(new FileInputStream(file.toFile()));
  }

  long position() {
    return position;
  }

  /** Inflates all that follows. */
  void inflate() {
    in = new BufferedInputStream(new InflaterInputStream(in, inflater));
  }

  /** The next bytes, or as many as are left, without moving on. */
  byte[] peek(int count) throws IOException {
    in.mark(count);
    byte[] bytes = in.readNBytes(count);
    in.reset();
    return bytes;
  }

  byte[] read(int count) throws IOException {
    byte[] bytes = new byte[count];
    read(bytes, 0, count);
    return bytes;
  }

  void read(byte[] into, int start, int count) throws IOException {
    if (in.readNBytes(into, start, count) < count) {
      throw new EOFException();
    }
    position += count;
  }

  void skip(long count) throws IOException {
    if (count > 0) {
      // A file lets one skip beyond its end, so the last byte is read.
      in.skipNBytes(count - 1);
      position += count - 1;
      read(1);
    }
  }

  @Override
  public void close() throws IOException {
    inflater.end();
    in.close();
  }
}
