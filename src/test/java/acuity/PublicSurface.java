package acuity;

import acuity.command.Catalog;
import acuity.command.framework.CommandDefinition;
import acuity.command.framework.Key;
import acuity.image.Internal;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what programs may rely on. {@code bin/tool PublicSurface} saves the list after an addition.
 * It saves nothing if a promise of a {@link FrozenRelease} is broken, and names each line it drops.
 */
final class PublicSurface {
  static final Path FILE = Path.of("src/test/resources/acuity/public-surface.txt");

  private static final List<String> HOSTS = List.of("acuity.cli", "acuity.imagej");

  private PublicSurface() {}

  public static void main(String[] arguments) throws IOException {
    for (FrozenRelease release : FrozenRelease.all()) {
      List<String> broken =
          Stream.concat(release.brokenApi().stream(), release.brokenCommands().stream()).toList();
      if (!broken.isEmpty()) {
        throw new IllegalStateException(
            "Nothing was saved. Restore the promises of "
                + release
                + ":\n"
                + String.join("\n", broken));
      }
    }
    List<String> lines = lines();
    Files.readAllLines(FILE).stream()
        .filter(line -> !lines.contains(line))
        .forEach(line -> System.err.println("Dropped or changed: " + line));
    Files.write(FILE, lines);
  }

  static List<String> lines() {
    return Stream.concat(
            Catalog.all().stream().flatMap(PublicSurface::keys),
            types()
                .flatMap(
                    type -> members(type).map(member -> type.getName() + " " + signature(member))))
        .sorted()
        .toList();
  }

  static Stream<Class<?>> types() {
    return new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("acuity")
            .stream()
            .<Class<?>>map(JavaClass::reflect)
            .filter(PublicSurface::isPublic);
  }

  static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && !type.getPackage().isAnnotationPresent(Internal.class)
        && !type.equals(Internal.class)
        && !HOSTS.contains(type.getPackageName())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }

  static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(
            type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
        .flatMap(Arrays::stream)
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .filter(member -> !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
        .filter(
            member ->
                !List.of("equals", "hashCode", "toString", "values", "valueOf")
                        .contains(member.getName())
                    || !(type.isEnum() || type.isRecord()));
  }

  private static Stream<String> keys(CommandDefinition command) {
    return command.keys().stream()
        .map(key -> command.name() + " (" + command.label() + ") " + described(key));
  }

  private static String described(Key key) {
    return (key.name() + "=" + key.defaultText() + " " + String.join("|", key.choices())).strip();
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.getName() + ": " + field.getType().getSimpleName();
    }
    String parameters =
        Arrays.stream(((Executable) member).getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ", "(", ")"));
    return member instanceof Method method
        ? method.getName() + parameters + ": " + method.getReturnType().getSimpleName()
        : "new" + parameters;
  }
}
