package acuity.command.batch;

import acuity.command.framework.CommandDefinition;
import acuity.command.framework.FileKeys;
import acuity.command.framework.Key;
import acuity.io.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * What a batch's outputs are made with, by which a resumed batch notices a change.
 *
 * @param keys the command and its keys, as in a macro
 * @param checksums the CRC-32 of each PSF or filter file that the keys name
 */
public record BatchRecipe(String keys, String checksums) {
  public static BatchRecipe of(CommandDefinition definition, Map<Key, String> texts) {
    return new BatchRecipe(
        definition.name()
            + definition.keys().stream()
                .filter(texts::containsKey)
                .map(key -> " " + key.name() + "=" + texts.get(key))
                .collect(Collectors.joining()),
        definition.keys().stream()
            .filter(key -> key.kind() == Key.Kind.OPEN_FILE && texts.containsKey(key))
            .map(key -> key.name() + "=" + checksum(FileKeys.path(texts.getOrDefault(key, ""))))
            .collect(Collectors.joining(" ")));
  }

  /** How outputs of this recipe differ from those of another, as far as is known; or else empty. */
  String differenceFrom(BatchRecipe now) {
    if (!keys.isEmpty() && !keys.equals(now.keys)) {
      return "with '" + keys + "'";
    }
    return checksums.isEmpty() || checksums.equals(now.checksums)
        ? ""
        : "before the " + checksums.replaceAll("=\\w++", "").replace(" ", " or ") + " file changed";
  }

  private static String checksum(Path file) {
    FileErrors.checkReadable(file);
    try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
      in.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().toHexDigits((int) in.getChecksum().getValue());
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }
}
