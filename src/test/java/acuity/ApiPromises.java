package acuity;

import acuity.image.Internal;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a compiled program needs of the public classes in order to link (Java Language
 * Specification, chapter 13), one fact on each line. A record counts as a final class.
 */
final class ApiPromises {
  private static final String EXTENSIBLE = " can be extended";
  private static final String REQUIRES = " makes subclasses implement ";

  private ApiPromises() {}

  static List<String> lines() {
    return PublicSurface.types()
        .flatMap(type -> facts(type).map(fact -> type.getName() + fact))
        .distinct()
        .sorted()
        .toList();
  }

  /** The released facts that no longer hold, and abstract methods that a user's class now lacks. */
  static List<String> broken(List<String> released, List<String> present) {
    Stream<String> lost =
        released.stream().filter(line -> !line.contains(REQUIRES) && !present.contains(line));
    Stream<String> demanded =
        present.stream()
            .filter(line -> line.contains(REQUIRES) && !released.contains(line))
            .filter(line -> released.contains(line.substring(0, line.indexOf(' ')) + EXTENSIBLE));
    return Stream.concat(lost.map(line -> "Lost: " + line), demanded.map(line -> "New: " + line))
        .toList();
  }

  static Stream<String> facts(Class<?> type) {
    Stream.Builder<String> facts = Stream.builder();
    facts.add(
        type.isInterface() ? " is an interface" : type.isEnum() ? " is an enum" : " is a class");
    supertypes(type)
        .filter(parent -> isUsable(parent) && parent != Object.class && parent != Record.class)
        .forEach(parent -> facts.add(" is a " + parent.getName()));
    members(type).forEach(member -> facts.add(" has " + descriptor(member)));
    if (!Modifier.isAbstract(type.getModifiers()) && type.getConstructors().length > 0) {
      facts.add(" can be instantiated");
    }
    if (isExtensible(type)) {
      facts.add(EXTENSIBLE);
      for (Method method : type.getMethods()) {
        if (Modifier.isAbstract(method.getModifiers())) {
          facts.add(REQUIRES + descriptor(method));
        }
      }
      members(type)
          .filter(member -> member instanceof Method)
          .filter(method -> (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0)
          .forEach(method -> facts.add(" lets subclasses override " + descriptor(method)));
    }
    return facts.build();
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors())
                .anyMatch(c -> (c.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0));
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  /** The public members, inherited ones too. A library's own follow from the supertypes. */
  private static Stream<Member> members(Class<?> type) {
    return Stream.<Member[]>of(type.getConstructors(), type.getMethods(), type.getFields())
        .flatMap(Arrays::stream)
        .filter(member -> isOurs(member.getDeclaringClass()))
        .filter(member -> !((AnnotatedElement) member).isAnnotationPresent(Internal.class))
        .filter(member -> !List.of("equals", "hashCode", "toString").contains(member.getName()))
        .filter(member -> signatureTypes(member).allMatch(ApiPromises::isUsable));
  }

  private static Stream<Class<?>> signatureTypes(Member member) {
    if (member instanceof Field field) {
      return Stream.of(field.getType());
    }
    return Stream.concat(
        Arrays.stream(((Executable) member).getParameterTypes()),
        Stream.of(member instanceof Method method ? method.getReturnType() : void.class));
  }

  private static boolean isOurs(Class<?> type) {
    return type.getPackageName().startsWith("acuity");
  }

  private static boolean isUsable(Class<?> type) {
    return type.isArray()
        ? isUsable(type.getComponentType())
        : !isOurs(type) || PublicSurface.isPublic(type);
  }

  private static String descriptor(Member member) {
    String prefix = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    if (member instanceof Field field) {
      return prefix + field.getName() + ": " + field.getType().getTypeName();
    }
    String parameters =
        Arrays.stream(((Executable) member).getParameterTypes())
            .map(Class::getTypeName)
            .collect(Collectors.joining(", ", "(", ")"));
    return member instanceof Method method
        ? prefix + method.getName() + parameters + ": " + method.getReturnType().getTypeName()
        : "new" + parameters;
  }
}
