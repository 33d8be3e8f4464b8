package acuity.io.ome;

import acuity.image.NumberText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Parses and writes OME's XML, of any version of the schema. The JDK's parser is used, since the
 * ome-xml library needs 13 MB of others and would rewrite what it does not know.
 */
final class OmeXml {
  private static final int DEEPEST_NESTING = 100;

  private OmeXml() {}

  /** The size of the largest document. Its tree may take 30 times as much memory. */
  static int mostBytes() {
    return (int) Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 64);
  }

  /** The root of a document. One with a DTD is refused, so no entity is expanded or fetched. */
  static Element parse(byte[] xml) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setFeature("http://apache.org/xml/features/dom/defer-node-expansion", false);
      factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST_NESTING);
      DocumentBuilder parser = factory.newDocumentBuilder();
      // The parser's own handler would print each error.
      parser.setErrorHandler(new DefaultHandler());
      return parser.parse(new ByteArrayInputStream(xml)).getDocumentElement();
    } catch (SAXException | IOException e) {
      throw new IOException("it is not well-formed XML", e);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
  }

  static String text(Element root) throws IOException {
    StringWriter text = new StringWriter();
    text.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    try {
      Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
      writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      writer.transform(new DOMSource(root), new StreamResult(text));
    } catch (TransformerException e) {
      throw new IOException("its OME metadata are not valid XML", e);
    }
    return text.toString();
  }

  static List<Element> children(Element parent, String name) {
    List<Element> found = new ArrayList<>();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element element && name.equals(element.getLocalName())) {
        found.add(element);
      }
    }
    return found;
  }

  static Optional<Element> child(Element parent, String name) {
    return children(parent, name).stream().findFirst();
  }

  /** The elements of this name at any depth. */
  static List<Element> descendants(Element parent, String name) {
    NodeList nodes = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i)).toList();
  }

  /** Adds a child before another, or else at the end. */
  static Element add(Element parent, String name, Optional<Element> before) {
    String prefix = parent.getPrefix() == null ? "" : parent.getPrefix() + ":";
    Element child =
        parent.getOwnerDocument().createElementNS(parent.getNamespaceURI(), prefix + name);
    parent.insertBefore(child, before.orElse(null));
    return child;
  }

  static void remove(Element element) {
    element.getParentNode().removeChild(element);
  }

  static void set(Element element, String attribute, double value) {
    element.setAttribute(attribute, NumberText.exact(value));
  }

  /** An attribute's value, or NaN if it is missing or no number. */
  static double number(Element element, String attribute) {
    String text = element.getAttribute(attribute);
    try {
      return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** An attribute's value, which must be a whole number from 0 to {@code most}. */
  static int count(Element element, String attribute, int ifMissing, int most) throws IOException {
    double value = element.hasAttribute(attribute) ? number(element, attribute) : ifMissing;
    if (!(value >= 0 && value <= most && value == Math.rint(value))) {
      throw new IOException("its " + attribute + " is missing or out of range");
    }
    return (int) value;
  }
}
