package acuity.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** GDAL's programs, as the independent reader and writer. Without them a test is skipped. */
public final class Gdal {
  private Gdal() {}

  public static Path translate(Path source, String options, Path target) {
    List<String> command = new ArrayList<>(List.of("gdal_translate", "-q"));
    command.addAll(List.of(options.strip().split(" +")));
    command.addAll(List.of(source.toString(), target.toString()));
    run(command);
    return target;
  }

  /** All samples, band after band. */
  public static float[] samples(Path image, Path scratch) throws IOException {
    Path raw =
        translate(image, "-of ENVI -ot Float32 -co INTERLEAVE=BSQ", scratch.resolve("gdal.raw"));
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.nativeOrder());
    float[] samples = new float[bytes.capacity() / Float.BYTES];
    bytes.asFloatBuffer().get(samples);
    return samples;
  }

  public static String info(Path image) {
    return run(List.of("gdalinfo", image.toString()));
  }

  /** What gdalinfo knows of an image. */
  public static JsonObject facts(Path image) {
    return JsonParser.parseString(run(List.of("gdalinfo", "-json", image.toString())))
        .getAsJsonObject();
  }

  public static String run(List<String> command) {
    Process process;
    try {
      process = new ProcessBuilder(command).redirectErrorStream(true).start();
    } catch (IOException e) {
      return abort("GDAL is not installed");
    }
    String output = String.join("\n", process.inputReader(StandardCharsets.UTF_8).lines().toList());
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }
}
