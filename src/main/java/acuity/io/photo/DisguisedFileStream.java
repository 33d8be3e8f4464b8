package acuity.io.photo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.imageio.stream.FileImageInputStream;

/** A file as a decoder is to see it: with other bytes at a few positions. */
final class DisguisedFileStream extends FileImageInputStream {
  private final NavigableMap<Long, Byte> standIns;

  DisguisedFileStream(Path file, Map<Long, Byte> standIns) throws IOException {
    super(file.toFile());
    this.standIns = new TreeMap<>(standIns);
  }

  @Override
  public int read() throws IOException {
    Byte standIn = standIns.get(streamPos);
    int stored = super.read();
    return standIn == null ? stored : Byte.toUnsignedInt(standIn);
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    long start = streamPos;
    int count = super.read(target, offset, length);
    standIns
        .subMap(start, streamPos)
        .forEach((position, standIn) -> target[offset + (int) (position - start)] = standIn);
    return count;
  }
}
