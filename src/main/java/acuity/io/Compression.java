package acuity.io;

/** How a TIFF file's pixels are compressed. None of these loses anything. */
public enum Compression {
  NONE,
  LZW,
  DEFLATE
}
