package dev.pyrotest.reporters.internal;

import dev.pyrotest.support.UserText;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.Writer;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes indented XML through StAX. Any text is made legal, and comes back from a parser as text.
 */
public final class XmlWriter {
  /** Writes the root element and all in it. */
  public interface Document {
    void writeTo(XmlWriter xml) throws XMLStreamException;
  }

  private final XMLStreamWriter xml;
  private int depth;
  private boolean hasText;

  private XmlWriter(XMLStreamWriter xml) {
    this.xml = xml;
  }

  public static void write(Writer out, Document document) throws IOException {
    // StAX leaves line feeds and tabs bare in an attribute, where a parser reads them as spaces. So
    // they pass through it as two control characters, which no legal text holds.
    Writer restoring =
        new FilterWriter(out) {
          @Override
          public void write(String text, int offset, int length) throws IOException {
            out.write(
                text.substring(offset, offset + length)
                    .replace("\1", "&#10;")
                    .replace("\2", "&#9;"));
          }

          @Override
          public void write(char[] text, int offset, int length) throws IOException {
            write(new String(text, offset, length));
          }
        };
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(restoring);
      xml.writeStartDocument("UTF-8", "1.0");
      document.writeTo(new XmlWriter(xml));
      xml.flush();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
    }
    out.write('\n');
  }

  public XmlWriter open(String element) throws XMLStreamException {
    indent(depth++);
    xml.writeStartElement(element);
    return this;
  }

  /** Adds an element that takes only attributes, and is not closed. */
  public XmlWriter empty(String element) throws XMLStreamException {
    indent(depth);
    xml.writeEmptyElement(element);
    return this;
  }

  public XmlWriter attribute(String name, Object value) throws XMLStreamException {
    xml.writeAttribute(
        name, UserText.lines(value.toString()).replace('\n', '\1').replace('\t', '\2'));
    return this;
  }

  public XmlWriter text(String text) throws XMLStreamException {
    xml.writeCharacters(UserText.lines(text));
    hasText = true;
    return this;
  }

  public XmlWriter close() throws XMLStreamException {
    depth--;
    if (!hasText) {
      indent(depth);
    }
    hasText = false;
    xml.writeEndElement();
    return this;
  }

  private void indent(int levels) throws XMLStreamException {
    xml.writeCharacters("\n" + "  ".repeat(levels));
  }
}
