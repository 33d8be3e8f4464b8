package acuity.command.framework;

import acuity.image.Progress;

/** What a running command needs from ImageJ or the command line. */
public interface Host extends Progress {
  /** The host of a script, which finds the warnings among the command's outputs. */
  Host SCRIPT =
      new Host() {
        @Override
        public void report(double fraction) {}

        @Override
        public void warn(String message) {
          System.err.println("Acuity: " + message);
        }
      };

  /** Tells the user something that qualifies the result. It must not wait for an answer. */
  void warn(String message);

  /** Tells the user of one image or ROI that was refused while the others go on. */
  default void skip(String message) {
    warn(message);
  }

  /** Whether the resulting image is wanted in memory. If not, it is streamed to its file. */
  default boolean showsImages() {
    return true;
  }
}
