package acuity.io.ome;

import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.io.imageplus.ImageJMetadata;
import acuity.io.metadata.ColourTable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.w3c.dom.Element;

/** Makes the OME-XML of a result: from that of its source if it has one, or else anew. */
final class OmeWriter {
  private static final String EMPTY =
      """
      <OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" \
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" \
      xsi:schemaLocation="http://www.openmicroscopy.org/Schemas/OME/2016-06 \
      http://www.openmicroscopy.org/Schemas/OME/2016-06/ome.xsd" Creator="Acuity">\
      <Image ID="Image:0"><Pixels ID="Pixels:0" DimensionOrder="XYCZT"/></Image></OME>""";
  private static final String PYRAMID = "openmicroscopy.org/PyramidResolution";
  private static final String FURTHER_AXES = "openmicroscopy.org/omero/dimension/modulo";

  private final ImageMetadata image;
  private final Element root;
  private final Element pixels;

  /** The axes of the pages. */
  private final Axes axes;

  private final int samples;

  private OmeWriter(ImageMetadata image, byte[] xml, int series) throws IOException {
    this.image = image;
    root = OmeXml.parse(xml);
    pixels = OmeDocument.series(root).get(series);
    int perPage = OmeOutput.channelsPerPage(image);
    axes =
        new Axes(image.axes().channels() / perPage, image.axes().slices(), image.axes().frames());
    samples = perPage + (image.attachment(Mask.class).filter(Mask::isAlpha).isPresent() ? 1 : 0);
  }

  static String xml(ImageMetadata image, boolean bigEndian) throws IOException {
    Optional<OmeSource> source = image.attachment(OmeSource.class).filter(s -> s.fits(image));
    OmeWriter writer;
    if (source.isPresent()) {
      writer = new OmeWriter(image, source.get().xml(), source.get().series());
      writer.removeOtherImages();
      writer.keepWhatFits(source.get());
    } else {
      writer = new OmeWriter(image, EMPTY.getBytes(StandardCharsets.UTF_8), 0);
      writer.describeAnew();
    }
    writer.describePixels(bigEndian);
    writer.listPages();
    return OmeXml.text(writer.root);
  }

  /** A name for each page's channel, if ImageJ's labels differ only from channel to channel. */
  static List<String> channelNames(ImageMetadata image) {
    List<String> labels = ImageJMetadata.of(image).labels();
    int perPage = OmeOutput.channelsPerPage(image);
    int channels = image.axes().channels() / perPage;
    int step = ImageJMetadata.isPackedRgb(image) ? 1 : perPage;
    boolean byChannel =
        !labels.isEmpty()
            && labels.size() >= channels * step
            && IntStream.range(0, labels.size())
                .allMatch(i -> labels.get(i).equals(labels.get(i / step % channels * step)));
    return byChannel
        ? IntStream.range(0, channels).mapToObj(c -> labels.get(c * step)).toList()
        : List.of();
  }

  private void removeOtherImages() {
    Element own = (Element) pixels.getParentNode();
    OmeXml.children(root, "Image").stream().filter(e -> !e.equals(own)).forEach(OmeXml::remove);
    OmeXml.descendants(root, "ImageRef").stream()
        .filter(link -> !link.getAttribute("ID").equals(own.getAttribute("ID")))
        .forEach(OmeXml::remove);
    // It identifies the source's file.
    root.removeAttribute("UUID");
  }

  private void keepWhatFits(OmeSource source) {
    OmePlanes planes = source.planes();
    Set<Element> channels = new HashSet<>(planes.channels(pixels));
    if (!planes.isWhole()) {
      OmeXml.children(pixels, "Channel").stream()
          .filter(channel -> !channels.contains(channel))
          .forEach(OmeXml::remove);
      removeAnnotations(FURTHER_AXES);
    }
    for (Element plane : OmeXml.children(pixels, "Plane")) {
      OmeXml.children(plane, "HashSHA1").forEach(OmeXml::remove);
      planes
          .locate(plane)
          .ifPresentOrElse(at -> place(plane, "The", at), () -> OmeXml.remove(plane));
    }
    removeAnnotations(PYRAMID);
    if (source.moved()) {
      OmeXml.descendants(root, "ROIRef").forEach(OmeXml::remove);
      OmeXml.children(root, "ROI").forEach(OmeXml::remove);
    }
  }

  private void removeAnnotations(String namespace) {
    Set<String> removed = new HashSet<>();
    for (String kind : List.of("MapAnnotation", "XMLAnnotation")) {
      for (Element note : OmeXml.descendants(root, kind)) {
        if (note.getAttribute("Namespace").equals(namespace)) {
          removed.add(note.getAttribute("ID"));
          OmeXml.remove(note);
        }
      }
    }
    OmeXml.descendants(root, "AnnotationRef").stream()
        .filter(link -> removed.contains(link.getAttribute("ID")))
        .forEach(OmeXml::remove);
  }

  private void describeAnew() {
    ((Element) pixels.getParentNode()).setAttribute("Name", printable(image.name()));
    ImageJMetadata facts = ImageJMetadata.of(image);
    if (image.attachment(ImageJMetadata.class).isPresent()) {
      OmeScales.writeDepthAndInterval(pixels, image, facts.scales());
    }
    List<String> names = channelNames(image);
    for (int c = 0; c < axes.channels(); c++) {
      Element channel = addChannel(c);
      if (!names.isEmpty() && !names.get(c).isEmpty()) {
        channel.setAttribute("Name", printable(names.get(c)));
      }
      if (samples == 1 && facts.displays().size() == axes.channels()) {
        OmeXml.set(channel, "Color", rgba(facts.displays().get(c).table()));
      }
    }
  }

  private void describePixels(boolean bigEndian) {
    String type =
        switch (image.type()) {
          case FLOAT32 -> "float";
          case FLOAT64 -> "double";
          default -> image.type().name().toLowerCase(Locale.ROOT);
        };
    if (!pixels.getAttribute("Type").equals(type)) {
      pixels.removeAttribute("SignificantBits");
    }
    pixels.setAttribute("Type", type);
    OmeXml.set(pixels, "SizeX", image.width());
    OmeXml.set(pixels, "SizeY", image.height());
    OmeXml.set(pixels, "SizeC", axes.channels() * (double) samples);
    OmeXml.set(pixels, "SizeZ", axes.slices());
    OmeXml.set(pixels, "SizeT", axes.frames());
    OmeScales.writePixelSize(pixels, image.calibration());
    if (pixels.hasAttribute("BigEndian")) {
      pixels.setAttribute("BigEndian", String.valueOf(bigEndian));
    }
    if (samples > 1) {
      pixels.setAttribute("Interleaved", "true");
    }
    List<Element> channels = OmeXml.children(pixels, "Channel");
    if (channels.size() == axes.channels()) {
      channels.forEach(channel -> OmeXml.set(channel, "SamplesPerPixel", samples));
    } else if (samples > 1) {
      // Readers find the number of samples there.
      channels.forEach(OmeXml::remove);
      IntStream.range(0, axes.channels()).forEach(this::addChannel);
    }
  }

  /**
   * The pages are written with channels varying fastest, then slices. The source's DimensionOrder
   * is kept, since readers shape their arrays by it; where it differs, each page is listed.
   */
  private void listPages() {
    OmeXml.children(pixels, "TiffData").forEach(OmeXml::remove);
    Optional<Element> planes = OmeXml.child(pixels, "Plane");
    // A mask's page follows each page of the image.
    int step = image.attachment(Mask.class).filter(mask -> !mask.isAlpha()).isPresent() ? 2 : 1;
    boolean inOrder = step == 1 && pixels.getAttribute("DimensionOrder").equals("XYCZT");
    for (int i = 0; i < (inOrder ? 1 : axes.planeCount()); i++) {
      Element run = OmeXml.add(pixels, "TiffData", planes);
      OmeXml.set(run, "IFD", i * (double) step);
      OmeXml.set(run, "PlaneCount", inOrder ? axes.planeCount() : 1);
      if (!inOrder) {
        place(
            run,
            "First",
            new OmePlanes.Position(axes.channelOf(i), axes.sliceOf(i), axes.frameOf(i)));
      }
    }
  }

  private Element addChannel(int index) {
    Element channel = OmeXml.add(pixels, "Channel", OmeXml.child(pixels, "Plane"));
    channel.setAttribute("ID", "Channel:0:" + index);
    OmeXml.set(channel, "SamplesPerPixel", samples);
    return channel;
  }

  private static void place(Element element, String prefix, OmePlanes.Position at) {
    OmeXml.set(element, prefix + "C", at.channel());
    OmeXml.set(element, prefix + "Z", at.slice());
    OmeXml.set(element, prefix + "T", at.frame());
  }

  /** The colour of a table's brightest entry, as OME's signed integer. */
  private static int rgba(ColourTable table) {
    int last = ColourTable.SIZE - 1;
    return table.level(0, last) << 24
        | table.level(1, last) << 16
        | table.level(2, last) << 8
        | 0xFF;
  }

  /** XML cannot hold control characters. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
  }
}
