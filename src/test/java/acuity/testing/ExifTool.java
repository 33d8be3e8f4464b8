package acuity.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** ExifTool, as the independent reader and writer of metadata. Without it a test is skipped. */
public final class ExifTool {
  private static final Path PROGRAM = Path.of("/usr/bin/exiftool");

  private ExifTool() {}

  /**
   * The tags of each file, by names such as {@code GPS:GPSLatitude}, and any fault that it finds.
   */
  public static List<Map<String, String>> tags(List<Path> files) {
    List<String> arguments =
        new ArrayList<>(List.of("-json", "-G1", "-n", "-b", "-all", "-ICC_Profile"));
    files.forEach(file -> arguments.add(file.toString()));
    return JsonParser.parseString(run(arguments)).getAsJsonArray().asList().stream()
        .map(
            file ->
                file.getAsJsonObject().entrySet().stream()
                    .collect(
                        Collectors.toMap(
                            Map.Entry::getKey, tag -> tag.getValue().toString().replace("\"", ""))))
        .toList();
  }

  public static String run(List<String> arguments) {
    assumeTrue(Files.isExecutable(PROGRAM), "ExifTool is not installed.");
    return Gdal.run(
        Stream.concat(Stream.of(PROGRAM.toString(), "-q"), arguments.stream()).toList());
  }
}
