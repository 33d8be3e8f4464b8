package acuity.io.tiff;

import java.io.IOException;
import java.io.InputStream;

/** Decodes LZW as section 13 of the TIFF 6.0 specification defines it. */
final class LzwInputStream extends BlockInputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int FIRST_FREE = 258;
  private static final int CODES = 4096;
  private static final int NO_CODE = -1;

  private final InputStream encoded;
  private final byte[] input = new byte[1 << 14];
  private int inputStart;
  private int inputEnd;
  private int bitBuffer;
  private int bitCount;

  /** Each code stands for the string of its prefix code, and one byte more. */
  private final short[] prefix = new short[CODES];

  private final byte[] suffix = new byte[CODES];
  private int free = FIRST_FREE;
  private int previous = NO_CODE;
  private boolean ended;

  /** The last code's string lies at the end of this array, and is unread from {@code unread} on. */
  private final byte[] string = new byte[CODES];

  private int unread = CODES;
  private byte firstOfString;

  LzwInputStream(InputStream encoded) {
    this.encoded = encoded;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && (unread < CODES || decodeNext())) {
      into[offset + count++] = string[unread++];
    }
    return count == 0 && length > 0 ? -1 : count;
  }

  private boolean decodeNext() throws IOException {
    int code = nextCode();
    while (code == CLEAR) {
      free = FIRST_FREE;
      previous = NO_CODE;
      code = nextCode();
    }
    if (code == END) {
      ended = true;
      return false;
    }
    if (code > free || (code == free && previous == NO_CODE)) {
      throw new IOException("its LZW data are not valid");
    }
    int link = code;
    if (code == free) {
      string[--unread] = firstOfString;
      link = previous;
    }
    for (; link >= FIRST_FREE; link = prefix[link]) {
      string[--unread] = suffix[link];
    }
    firstOfString = (byte) link;
    string[--unread] = firstOfString;
    if (previous != NO_CODE && free < CODES) {
      prefix[free] = (short) previous;
      suffix[free++] = firstOfString;
    }
    previous = code;
    return true;
  }

  /** Codes grow from 9 to 12 bits, one code earlier than they need to. */
  private int nextCode() throws IOException {
    int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(free + 1));
    while (bitCount < width && !ended) {
      if (inputStart == inputEnd) {
        inputStart = 0;
        inputEnd = encoded.readNBytes(input, 0, input.length);
        ended = inputEnd == 0;
      }
      bitBuffer = bitBuffer << 8 | (input[inputStart++] & 0xFF);
      bitCount += 8;
    }
    bitCount -= width;
    return ended ? END : bitBuffer >>> bitCount & ((1 << width) - 1);
  }
}
