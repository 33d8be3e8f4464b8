package acuity.io.fits;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import nom.tam.fits.utilities.FitsCheckSum;

/** Renews the DATASUM and CHECKSUM cards of a header that has them. */
final class FitsChecksum {
  private FitsChecksum() {}

  /** For a unit whose padded data lie in a file from {@code start} to its end. */
  static void renew(FitsCards cards, RandomAccessFile file, long start) throws IOException {
    if (!cards.has("DATASUM") && !cards.has("CHECKSUM")) {
      return;
    }
    long sum = 0;
    byte[] block = new byte[FitsCards.BLOCK];
    file.seek(start);
    for (long left = file.length() - start; left > 0; left -= block.length) {
      file.readFully(block);
      sum = add(sum, block);
    }
    if (cards.has("DATASUM")) {
      cards.setText("DATASUM", Long.toString(sum));
    }
    if (cards.has("CHECKSUM")) {
      cards.setText("CHECKSUM", "0".repeat(16));
      cards.setText("CHECKSUM", FitsCheckSum.encode(add(sum, cards.bytes())));
    }
  }

  /** The ones' complement sum of 32-bit words. */
  private static long add(long before, byte[] bytes) {
    long sum = before;
    for (IntBuffer words = ByteBuffer.wrap(bytes).asIntBuffer(); words.hasRemaining(); ) {
      sum += Integer.toUnsignedLong(words.get());
      sum = (sum & 0xFFFFFFFFL) + (sum >>> Integer.SIZE);
    }
    return sum;
  }
}
