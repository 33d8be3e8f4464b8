package acuity.io.plot;

import acuity.image.AcuityException;
import acuity.io.FileKind;
import acuity.io.OutputFile;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A white picture to draw and write on, in points. */
final class PlotCanvas {
  static final Font HEADING = new Font(Font.SANS_SERIF, Font.BOLD, 15);
  static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 13);
  static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  static final Font SMALL = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
  static final Color INK = new Color(0x222222);

  /** Which part of a text lies at its x. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  private static final float SMALLEST_FONT = 8;

  private final BufferedImage image;
  private final Graphics2D pen;

  PlotCanvas(int width, int height, int pixelsPerPoint) {
    image =
        new BufferedImage(
            width * pixelsPerPoint, height * pixelsPerPoint, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setBackground(Color.WHITE);
    pen.clearRect(0, 0, image.getWidth(), image.getHeight());
    pen.scale(pixelsPerPoint, pixelsPerPoint);
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    try {
      pen.getFontMetrics(SMALL);
    } catch (RuntimeException | InternalError | LinkageError e) {
      throw new AcuityException(
          "Java finds no fonts here, so it cannot draw a plot. Install fontconfig and a font, such as DejaVu.",
          e);
    }
  }

  Graphics2D pen() {
    return pen;
  }

  BufferedImage image() {
    return image;
  }

  double width(String text, Font font) {
    return font.getStringBounds(text, pen.getFontRenderContext()).getWidth();
  }

  /** Writes a line whose letters are centred on the height {@code y}. */
  void write(String text, Font font, double x, double y, Anchor anchor) {
    pen.setFont(font);
    pen.setColor(INK);
    double start =
        switch (anchor) {
          case START -> x;
          case MIDDLE -> x - width(text, font) / 2;
          case END -> x - width(text, font);
        };
    pen.drawString(text, (float) start, (float) y + font.getSize2D() * 0.36f);
  }

  /** Writes a centred line, in smaller letters if it would be wider than {@code room}. */
  void writeWithin(String text, Font font, double x, double y, double room) {
    float shrink = (float) Math.min(1, room / width(text, font));
    Font fitted = font.deriveFont(Math.max(SMALLEST_FONT, font.getSize2D() * shrink));
    write(shortened(text, fitted, room + 1), fitted, x, y, Anchor.MIDDLE);
  }

  /** Writes a centred line that reads upwards. */
  void writeUpwards(String text, Font font, double x, double y, double room) {
    AffineTransform level = pen.getTransform();
    pen.rotate(-Math.PI / 2, x, y);
    writeWithin(text, font, x, y, room);
    pen.setTransform(level);
  }

  /**
   * Shortens a text to fit {@code room} by leaving out its middle, since names tend to differ at
   * their ends.
   */
  String shortened(String text, Font font, double room) {
    String result = text;
    for (int kept = Math.min(text.length() / 2, 200);
        kept > 0 && width(result, font) > room;
        kept--) {
      result = text.substring(0, kept) + "…" + text.substring(text.length() - kept);
    }
    return result;
  }

  void save(Path file) {

    OutputFile.write(
        file,
        temporary -> {
          ByteArrayOutputStream png = new ByteArrayOutputStream();
          try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, marked(writer)));
            writer.dispose();
          }
          Files.write(temporary, png.toByteArray());
        });
  }

  private IIOMetadata marked(ImageWriter writer) throws IOException {
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
    entry.setAttribute("keyword", "Software");
    entry.setAttribute("value", FileKind.PLOT_MARK);
    IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
    root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
    metadata.mergeTree(root.getNodeName(), root);
    return metadata;
  }
}
