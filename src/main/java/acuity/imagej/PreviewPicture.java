package acuity.imagej;

import acuity.image.AcuityException;
import acuity.image.Axes;
import acuity.image.Box;
import acuity.image.GridMap;
import acuity.image.ImageMetadata;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.plane.Planes;
import acuity.image.render.Rendering;
import acuity.io.ImagePluses;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Image;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;

/** The visible part of a result, as an element of its input's overlay. */
final class PreviewPicture extends ImageRoi {
  private static final long serialVersionUID = 1;

  /** Several times the largest screen. */
  private static final long MAX_PIXELS = 1 << 25;

  private final transient ViewState view;
  private final transient Image picture;
  private final Rectangle2D.Double place;
  private boolean overlayWasHidden;

  private PreviewPicture(ViewState view, ColorProcessor colours, Rectangle2D.Double place) {
    super((int) place.x, (int) place.y, colours);
    this.view = view;
    this.picture = colours.createImage();
    this.place = place;
  }

  /** Computes as much of a result as the view shows. */
  static PreviewPicture of(Raster result, ViewState view, Progress progress) {
    ImagePlus input = view.image();
    PreviewPlacement placement = PreviewPlacement.of(result, input.getWidth(), input.getHeight());
    Box box =
        placement
            .covering(view.visible())
            .intersect(new Box(0, 0, result.width(), result.height()));
    if (box.isEmpty()) {
      throw new AcuityException("The result lies outside this view. Zoom out.");
    } else if (box.area() > MAX_PIXELS) {
      throw new AcuityException("This view has too many pixels for a preview. Zoom in.");
    }
    int[] czt = input.convertIndexToPosition(view.slice());
    Raster part = crop(result, box, result.axes().plane(0, czt[1] - 1, czt[2] - 1));
    ImagePlus shown = ImagePluses.toImagePlus(Rendering.toMemory(part, progress).raster());
    return new PreviewPicture(view, colours(shown, input, czt[0]), placement.onInput(box));
  }

  /** Whether it belongs to the plane that a view shows. */
  boolean suits(ViewState other) {
    return view.image().equals(other.image()) && view.slice() == other.slice();
  }

  /** Goes beneath the rest of the overlay. */
  void show() {
    ImagePlus image = view.image();
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    Roi[] others = overlay.toArray();
    overlay.clear();
    overlay.add(this);
    Arrays.stream(others).forEach(overlay::add);
    overlayWasHidden = image.getHideOverlay();
    image.setOverlay(overlay);
  }

  void remove() {
    ImagePlus image = view.image();
    Overlay overlay = image.getOverlay();
    if (overlay != null) {
      // Overlay.remove(Roi) would take any ROI with the same bounds for this one.
      for (int i = overlay.size() - 1; i >= 0; i--) {
        if (overlay.get(i) instanceof PreviewPicture) {
          overlay.remove(i);
        }
      }
      image.setOverlay(overlay.size() == 0 ? null : overlay);
      image.setHideOverlay(overlayWasHidden);
    }
  }

  /** Its pixels may be finer than the input's, and a turned result may leave part of it bare. */
  @Override
  public void draw(Graphics graphics) {
    Box seen = view.visible();
    int left = screenXD(seen.x());
    int top = screenYD(seen.y());
    graphics.setColor(Color.BLACK);
    graphics.fillRect(left, top, screenXD(seen.right()) - left, screenYD(seen.bottom()) - top);
    left = screenXD(place.x);
    top = screenYD(place.y);
    graphics.drawImage(
        picture,
        left,
        top,
        screenXD(place.getMaxX()) - left,
        screenYD(place.getMaxY()) - top,
        null);
  }

  private static Raster crop(Raster result, Box box, int firstPlane) {
    ImageMetadata part =
        result
            .metadata()
            .onGrid(box.width(), box.height(), GridMap.cropped(box))
            .withAxes(new Axes(result.axes().channels(), 1, 1));
    return Raster.computed(part, channel -> Planes.crop(result.plane(firstPlane + channel), box));
  }

  /** A result has its input's LUTs and ranges already, but not its choice of channels. */
  private static ColorProcessor colours(ImagePlus part, ImagePlus input, int channel) {
    if (part instanceof CompositeImage composite) {
      if (input instanceof CompositeImage original) {
        boolean[] active = original.getActiveChannels();
        System.arraycopy(active, 0, composite.getActiveChannels(), 0, active.length);
      } else if (input.isRGB()) {
        for (int colour = 1; colour <= composite.getNChannels(); colour++) {
          composite.setPositionWithoutUpdate(colour, 1, 1);
          composite.setDisplayRange(0, 255);
        }
      }
    }
    part.setPosition(channel, 1, 1);
    return new ColorProcessor(part.getImage());
  }
}
