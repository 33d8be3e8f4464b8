package acuity.image;

/** How an image's file says that its values relate to light, as by a colour profile. */
@Internal
public record DeclaredEncoding(Encoding encoding) implements Attachment {}
