package acuity;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
  @Test
  void nothingIsTakenAwayAndNothingIsAddedUnawares() throws IOException {
    assertThat(PublicSurface.lines())
        .as(
            "Keep what is missing. For what is new, run bin/tool PublicSurface or mark it @Internal")
        .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PublicSurface.FILE));
  }

  @Test
  void noPublicMethodNeedsAnInternalType() {
    Stream<Class<?>> used =
        PublicSurface.types()
            .flatMap(PublicSurface::members)
            .flatMap(
                member ->
                    Stream.concat(
                        member instanceof Executable call
                            ? Arrays.stream(call.getParameterTypes())
                            : Stream.empty(),
                        member instanceof Method method
                            ? Stream.of(method.getReturnType())
                            : Stream.empty()));
    assertThat(used.filter(type -> type.getName().startsWith("acuity.")).distinct())
        .allMatch(PublicSurface::isPublic);
  }
}
