package acuity.io.imageplus;

import acuity.image.Axes;
import acuity.image.ImageMetadata;
import acuity.image.Mask;
import acuity.image.Progress;
import acuity.image.Raster;
import acuity.image.SampleType;
import acuity.image.plane.ImgPlane;
import acuity.image.plane.Plane;
import acuity.image.render.PixelBuffer;
import acuity.image.render.Rendering;
import acuity.image.render.SampleArrays;
import acuity.io.imageplus.ImageJMetadata.Display;
import acuity.io.metadata.ColourTable;
import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;

/** Makes an ImageJ image of a raster. */
public final class ToImagePlus {
  private ToImagePlus() {}

  public static ImagePlus convert(Raster source) {
    if (source.mask().isEmpty()) {
      return convertPixels(source);
    }
    boolean inMemory = source.storedPlane(0) instanceof ImgPlane;
    Raster stored = inMemory ? source : Rendering.toMemory(source, Progress.NONE).raster();
    Raster bare = stored.with(stored.metadata().without(Mask.class));
    ImagePlus image = convertPixels(bare);
    image.setProp(MaskProperty.NAME, MaskProperty.of(stored.mask().orElseThrow(), bare));
    return image;
  }

  private static ImagePlus convertPixels(Raster source) {
    Raster raster = inImageJType(ImageJMetadata.withStorableValues(source));
    ImageMetadata metadata = raster.metadata();
    ImageJMetadata facts = ImageJMetadata.of(metadata);
    ImageStack stack = stack(raster, facts);
    Axes axes = raster.axes();
    ImagePlus image = new ImagePlus(raster.name(), stack);
    image.setDimensions(stack.size() / axes.slices() / axes.frames(), axes.slices(), axes.frames());
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    if (!facts.mode().isEmpty()) {
      image = new CompositeImage(image, ImageJMetadata.MODES.indexOf(facts.mode()));
    }
    display(image, facts, raster.type());
    calibrate(image, facts.scales(), metadata);
    facts.propertiesFor(metadata).forEach(image::setProp);
    image.setProp(GeoreferenceProperty.NAME, GeoreferenceProperty.of(raster).orElse(null));
    if (!facts.info().isEmpty()) {
      image.setProperty("Info", facts.info());
    }
    return image;
  }

  private static Raster inImageJType(Raster raster) {
    return switch (raster.type()) {
      case UINT8, UINT16, INT16, FLOAT32 -> raster;
      default -> {
        // The lowest double, a usual no-data value, would become infinite as a float.
        OptionalDouble noData = raster.noData();
        boolean fits = noData.isEmpty() || Float.isFinite((float) noData.getAsDouble());
        ImageMetadata asFloat = raster.metadata().withType(SampleType.FLOAT32);
        yield Raster.of(fits ? asFloat : asFloat.withNoData(OptionalDouble.empty()), raster::plane);
      }
    };
  }

  private static ImageStack stack(Raster raster, ImageJMetadata facts) {
    ImageStack stack = new ImageStack(raster.width(), raster.height());
    boolean packed = ImageJMetadata.isPackedRgb(raster.metadata());
    for (int i = 0; i < raster.axes().planeCount() / (packed ? 3 : 1); i++) {
      String label = facts.labels().isEmpty() ? "" : facts.labels().get(i);
      stack.addSlice(label.isEmpty() ? null : label, packed ? rgb(raster, 3 * i) : grey(raster, i));
    }
    return stack;
  }

  private static int[] rgb(Raster raster, int firstPlane) {
    byte[] red = (byte[]) array(raster, firstPlane);
    byte[] green = (byte[]) array(raster, firstPlane + 1);
    byte[] blue = (byte[]) array(raster, firstPlane + 2);
    int[] pixels = new int[red.length];
    Arrays.setAll(
        pixels,
        i -> 0xFF000000 | (red[i] & 0xFF) << 16 | (green[i] & 0xFF) << 8 | (blue[i] & 0xFF));
    return pixels;
  }

  private static Object grey(Raster raster, int plane) {
    if (raster.type() != SampleType.INT16) {
      return array(raster, plane);
    }
    short[] pixels = (short[]) render(raster, plane);
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (short) (pixels[i] + ImageJCalibration.SIGNED_OFFSET);
    }
    return pixels;
  }

  /** The array that already holds a plane's pixels, or else a new array of them. */
  private static Object array(Raster raster, int plane) {
    var image = raster.image(plane);
    if (SampleArrays.exactType(image.getType()).equals(Optional.of(raster.type()))
        && image instanceof ArrayImg<?, ?> img
        && img.update(null) instanceof ArrayDataAccess<?> access
        && access.getCurrentStorageArray().getClass().isArray()
        && access.getArrayLength() == img.size()) {
      return access.getCurrentStorageArray();
    }
    return render(raster, plane);
  }

  private static Object render(Raster raster, int index) {
    Plane plane = raster.samples(index);
    return PixelBuffer.render(plane, plane.bounds(), raster.type(), raster.noData(), Progress.NONE)
        .array();
  }

  private static void calibrate(ImagePlus image, ImageJCalibration scales, ImageMetadata metadata) {
    // A global calibration would hide the result's own pixel size.
    image.setIgnoreGlobalCalibration(image.getGlobalCalibration() != null);
    // Only a new calibration notes whether the LUT is inverted, which "Uncalibrated OD" depends on.
    image.setCalibration(new ij.measure.Calibration(image));
    ij.measure.Calibration calibration = image.getLocalCalibration();
    if (metadata.type() == SampleType.INT16) {
      calibration.setSigned16BitCalibration();
    }
    scales.copyTo(calibration, metadata.calibration());
  }

  private static void display(ImagePlus image, ImageJMetadata facts, SampleType type) {
    for (int channel = 1; channel <= facts.displays().size(); channel++) {
      Display display = facts.displays().get(channel - 1);
      LUT lut = lut(display, image.getImageStack().getProcessor(channel), type);
      if (image instanceof CompositeImage composite) {
        composite.setChannelLut(lut, channel);
      } else {
        image.getProcessor().setLut(lut);
        image.getImageStack().update(image.getProcessor());
      }
    }
  }

  private static LUT lut(Display display, ImageProcessor pixels, SampleType type) {
    byte[] levels = display.table().bytes();
    int size = ColourTable.SIZE;
    LUT lut =
        new LUT(
            Arrays.copyOfRange(levels, 0, size),
            Arrays.copyOfRange(levels, size, 2 * size),
            Arrays.copyOfRange(levels, 2 * size, 3 * size));
    if (display.hasRange()) {
      lut.min = display.min() + ImageJCalibration.offset(type);
      lut.max = display.max() + ImageJCalibration.offset(type);
    } else {
      pixels.resetMinAndMax();
      lut.min = pixels.getMin();
      lut.max = pixels.getMax();
    }
    return lut;
  }
}
