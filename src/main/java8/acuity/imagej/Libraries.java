package acuity.imagej;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Acuity's classes over the copies of ImgLib2 and SciJava that are nested in its jar. */
final class Libraries extends URLClassLoader {
  private static final ClassLoader HOST = Libraries.class.getClassLoader();

  private static @Nullable Libraries nested;

  private Libraries(List<URL> jars) {
    super(jars.toArray(new URL[0]), ClassLoader.getSystemClassLoader().getParent());
  }

  /** The host's own loader if it has both libraries, as Fiji does. */
  static synchronized ClassLoader loader() throws IOException {
    // Typed came with ImgLib2 7.
    if (HOST.getResource("net/imglib2/Typed.class") != null
        && HOST.getResource("org/scijava/Context.class") != null) {
      return HOST;
    }
    if (nested == null) {
      List<URL> jars = new ArrayList<>();
      jars.add(Libraries.class.getProtectionDomain().getCodeSource().getLocation());
      for (String name : new String[] {"imglib2", "parsington", "scijava-common"}) {
        jars.add(unpack(name));
      }
      nested = new Libraries(jars);
    }
    return nested;
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    return name.startsWith("ij.") ? HOST.loadClass(name) : super.findClass(name);
  }

  /** Java loads no classes from a jar within a jar. */
  private static URL unpack(String name) throws IOException {
    Path file = Files.createTempFile("acuity-" + name, ".jar");
    file.toFile().deleteOnExit();
    try (InputStream jar = HOST.getResourceAsStream("META-INF/lib/" + name + ".jar");
        OutputStream out = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 16];
      for (int count = jar.read(buffer); count >= 0; count = jar.read(buffer)) {
        out.write(buffer, 0, count);
      }
    }
    return file.toUri().toURL();
  }
}
