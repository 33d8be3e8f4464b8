package acuity.cli;

/** Starts the command line, or says that this Java is too old for it. */
public final class Launcher {
  private Launcher() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Class<?> program;
    try {
      program = Class.forName("acuity.cli.Main");
    } catch (UnsupportedClassVersionError tooOld) {
      System.err.println(
          "acuity: Acuity needs Java 17 or newer, and this is Java "
              + System.getProperty("java.version")
              + ". Install a newer one, or set JAVA_HOME to it.");
      System.exit(1);
      return;
    }
    program.getMethod("main", String[].class).invoke(null, (Object) args);
  }
}
