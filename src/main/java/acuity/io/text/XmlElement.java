package acuity.io.text;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of a small XML document. As in GDAL, names may be in any letter case. */
public record XmlElement(
    String name, Map<String, String> attributes, String text, List<XmlElement> children) {
  private static final int MOST_ELEMENTS = 100_000;
  private static final int DEEPEST = 32;

  /** The root of a document. No DTD is read, so no entity leads to another file. */
  public static XmlElement parse(String xml) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml.strip()));
      reader.nextTag();
      return new Parser(reader).element(0);
    } catch (XMLStreamException e) {
      throw new IOException("it is not well-formed XML", e);
    }
  }

  /** An attribute's value, or an empty text. */
  public String attribute(String key) {
    return attributes.getOrDefault(key.toLowerCase(Locale.ROOT), "");
  }

  public List<XmlElement> all(String childName) {
    return children.stream().filter(child -> child.name.equalsIgnoreCase(childName)).toList();
  }

  /** The text of the first child of this name that has any. */
  public Optional<String> textOf(String childName) {
    return all(childName).stream().map(c -> c.text.strip()).filter(t -> !t.isEmpty()).findFirst();
  }

  private static final class Parser {
    private final XMLStreamReader reader;
    private int count;

    Parser(XMLStreamReader reader) {
      this.reader = reader;
    }

    XmlElement element(int depth) throws XMLStreamException, IOException {
      if (++count > MOST_ELEMENTS || depth > DEEPEST) {
        throw new IOException(
            "it has over " + MOST_ELEMENTS + " elements, or is nested over " + DEEPEST + " deep");
      }
      String name = reader.getLocalName();
      Map<String, String> attributes = new TreeMap<>();
      for (int i = 0; i < reader.getAttributeCount(); i++) {
        attributes.put(
            reader.getAttributeLocalName(i).toLowerCase(Locale.ROOT), reader.getAttributeValue(i));
      }
      StringBuilder text = new StringBuilder();
      List<XmlElement> children = new ArrayList<>();
      while (reader.next() != XMLStreamConstants.END_ELEMENT) {
        if (reader.isStartElement()) {
          children.add(element(depth + 1));
        } else if (reader.isCharacters()) {
          text.append(reader.getText());
        }
      }
      return new XmlElement(name, attributes, text.toString(), children);
    }
  }
}
