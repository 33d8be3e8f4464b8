package acuity.imagej;

import acuity.io.plot.FigurePainter;
import acuity.report.Figure;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.macro.Interpreter;
import ij.process.ColorProcessor;
import java.awt.Rectangle;
import java.awt.event.WindowEvent;

/** An image window for a figure. It opens without taking the active image's place. */
final class FigureWindow extends ImageWindow {
  private static final long serialVersionUID = 1;

  private FigureWindow(ImagePlus picture) {
    super(picture);
  }

  /** Shows a figure in place of an earlier one of its title, unless windows are not wanted. */
  static void display(Figure figure) {
    if (IJ.getInstance() == null || Interpreter.isBatchMode()) {
      return;
    }
    ColorProcessor pixels = new ColorProcessor(FigurePainter.paint(figure));
    ImagePlus earlier = WindowManager.getImage(figure.title());
    if (earlier != null && earlier.getWindow() instanceof FigureWindow) {
      earlier.setProcessor(pixels);
      return;
    }
    ImageWindow active = WindowManager.getCurrentWindow();
    ImagePlus standIn = WindowManager.getTempCurrentImage();
    new FigureWindow(new ImagePlus(WindowManager.makeUniqueName(figure.title()), pixels));
    WindowManager.setCurrentWindow(active);
    WindowManager.setTempCurrentImage(standIn);
  }

  /** Places the window at the foot of the screen, clear of the images, and leaves the focus be. */
  @Override
  @SuppressWarnings("deprecation") // ImageWindow's constructor calls this, not setVisible.
  public void show() {
    if (!isVisible()) {
      Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
      setLocation(
          screen.x + Math.max(0, screen.width - getWidth()) / 2,
          screen.y + Math.max(0, screen.height - getHeight()));
      setAutoRequestFocus(false);
    }
    super.show();
    setAutoRequestFocus(true);
  }

  /** The desktop may pass the focus here at any time, which must not change a macro's image. */
  @Override
  public void windowActivated(WindowEvent event) {
    if (!IJ.isMacro()) {
      super.windowActivated(event);
    }
  }
}
