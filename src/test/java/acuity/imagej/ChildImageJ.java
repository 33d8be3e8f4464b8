package acuity.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ij.ImageJ;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A plain ImageJ in a process of its own, with the packaged jar in its plugins folder. */
final class ChildImageJ implements AutoCloseable {
  static final Path JAR = Path.of("target", "Acuity_.jar").toAbsolutePath();

  /** Far above any real run. It ends a child that waits for a click. */
  private static final int LIFE_IN_SECONDS = 300;

  private final Process process;
  private final BufferedReader output;

  private ChildImageJ(Path home, String classPath, List<String> arguments) throws IOException {
    assumeFalse(
        System.getenv().getOrDefault("DISPLAY", "").isEmpty(),
        "ImageJ needs a display: set DISPLAY, or use xvfb-run.");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Duser.home=" + home, "-cp"));
    command.add(location(ImageJ.class) + File.pathSeparator + classPath);
    command.addAll(arguments);
    process =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true).start();
    output = process.inputReader(UTF_8);
    CompletableFuture.delayedExecutor(LIFE_IN_SECONDS, TimeUnit.SECONDS).execute(this::close);
  }

  /** One with windows, which takes the orders of {@link Puppet}. */
  static ChildImageJ withWindows(Path home) throws IOException {
    return installed(home, List.of(Puppet.class.getName()));
  }

  /** One without windows, which runs a macro and ends. */
  static ChildImageJ running(Path home, Path macro, String argument) throws IOException {
    String file = macro.toAbsolutePath().toString();
    return installed(home, List.of(ImageJ.class.getName(), "-port0", "-batch", file, argument));
  }

  /** One that has the jar on its class path, and no plugins folder. */
  static ChildImageJ launched(Path home, Path image) throws IOException {
    String libraries = JAR.resolveSibling("lib") + File.separator + "*";
    String classPath =
        String.join(File.pathSeparator, JAR.toString(), libraries, location(Puppet.class));
    return new ChildImageJ(home, classPath, List.of(Puppet.class.getName(), image.toString()));
  }

  private static ChildImageJ installed(Path home, List<String> arguments) throws IOException {
    Path jar = Files.createDirectories(home.resolve("plugins")).resolve(JAR.getFileName());
    if (!Files.exists(jar)) {
      Files.copy(JAR, jar);
    }
    return new ChildImageJ(home, location(Puppet.class), arguments);
  }

  private static String location(Class<?> type) {
    String url = type.getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(url)).toString();
  }

  /** Gives an order and waits for its answer. */
  String ask(String... words) {
    try {
      Writer orders = process.outputWriter(UTF_8);
      orders.write(URLEncoder.encode(String.join("\0", words), UTF_8) + "\n");
      orders.flush();
      StringBuilder printed = new StringBuilder();
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(Puppet.ANSWER)) {
          return URLDecoder.decode(line.substring(Puppet.ANSWER.length()), UTF_8);
        }
        printed.append('\n').append(line);
      }
      throw new AssertionError("ImageJ ended at " + List.of(words) + printed);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a macro. Gives what it returns, or its error, or the dialog that it has opened. */
  String macro(String code) {
    return ask("macro", code);
  }

  /** All that it prints until it ends. */
  String printed() {
    return output.lines().collect(Collectors.joining("\n"));
  }

  int exitStatus() throws InterruptedException {
    return process.waitFor();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
