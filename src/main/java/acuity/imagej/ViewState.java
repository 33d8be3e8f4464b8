package acuity.imagej;

import acuity.image.Box;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageCanvas;
import ij.gui.Roi;
import ij.process.LUT;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a person sees of an image. A preview is out of date once this has changed.
 *
 * @param slice ImageJ's number for the channel, slice and frame together
 * @param look the display settings and the selection, only to be compared
 */
record ViewState(ImagePlus image, Box visible, int slice, List<Object> look) {
  /** The view of the active image, if it has a window. */
  static Optional<ViewState> active() {
    ImagePlus image = WindowManager.getCurrentImage();
    ImageCanvas canvas = image == null ? null : image.getCanvas();
    if (image == null || canvas == null) {
      return Optional.empty();
    }
    Rectangle part = canvas.getSrcRect();
    Box visible = new Box(part.x, part.y, part.width, part.height);
    return Optional.of(new ViewState(image, visible, image.getCurrentSlice(), look(image)));
  }

  private static List<Object> look(ImagePlus image) {
    List<Object> look = new ArrayList<>(List.of(image.getBitDepth(), image.getCompositeMode()));
    for (LUT lut : image.getLuts()) {
      if (lut != null) {
        look.addAll(List.of(lut.min, lut.max, Arrays.hashCode(lut.getBytes())));
      }
    }
    if (image instanceof CompositeImage composite) {
      look.add(Arrays.toString(composite.getActiveChannels()));
    }
    Roi selection = image.getRoi();
    if (selection != null) {
      look.addAll(List.of(selection.getBounds(), selection.getLength()));
    }
    return look;
  }
}
