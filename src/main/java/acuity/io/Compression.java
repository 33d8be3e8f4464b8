package acuity.io;

/** How {@link ImageFiles#write} compresses a TIFF file's pixels. Every choice is lossless. */
public enum Compression {
  /** No compression: the fastest to write and read, and the largest. */
  NONE,

  /** Lempel-Ziv-Welch, which even old TIFF readers decode. */
  LZW,

  /** The method of ZIP and PNG. Its files are usually the smallest. */
  DEFLATE
}
