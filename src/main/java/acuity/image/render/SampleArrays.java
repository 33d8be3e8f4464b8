package acuity.image.render;

import acuity.image.SampleType;
import java.util.Optional;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;

/** How each sample type lies in a primitive array, and which ImgLib2 type that is. */
public final class SampleArrays {
  private SampleArrays() {}

  public static Object allocate(SampleType type, int length) {
    return switch (type) {
      case UINT8, INT8 -> new byte[length];
      case UINT16, INT16 -> new short[length];
      case UINT32, INT32 -> new int[length];
      case FLOAT32 -> new float[length];
      case FLOAT64 -> new double[length];
    };
  }

  public static Img<? extends RealType<?>> wrap(SampleType type, Object array, long... size) {
    return switch (type) {
      case UINT8 -> ArrayImgs.unsignedBytes((byte[]) array, size);
      case INT8 -> ArrayImgs.bytes((byte[]) array, size);
      case UINT16 -> ArrayImgs.unsignedShorts((short[]) array, size);
      case INT16 -> ArrayImgs.shorts((short[]) array, size);
      case UINT32 -> ArrayImgs.unsignedInts((int[]) array, size);
      case INT32 -> ArrayImgs.ints((int[]) array, size);
      case FLOAT32 -> ArrayImgs.floats((float[]) array, size);
      case FLOAT64 -> ArrayImgs.doubles((double[]) array, size);
    };
  }

  /** The sample type that is stored just as this pixel is. Going by name loads no other class. */
  public static Optional<SampleType> exactType(RealType<?> pixel) {
    return Optional.ofNullable(
        switch (pixel.getClass().getName()) {
          case "net.imglib2.type.numeric.integer.UnsignedByteType" -> SampleType.UINT8;
          case "net.imglib2.type.numeric.integer.ByteType" -> SampleType.INT8;
          case "net.imglib2.type.numeric.integer.UnsignedShortType" -> SampleType.UINT16;
          case "net.imglib2.type.numeric.integer.ShortType" -> SampleType.INT16;
          case "net.imglib2.type.numeric.integer.UnsignedIntType" -> SampleType.UINT32;
          case "net.imglib2.type.numeric.integer.IntType" -> SampleType.INT32;
          case "net.imglib2.type.numeric.real.FloatType" -> SampleType.FLOAT32;
          case "net.imglib2.type.numeric.real.DoubleType" -> SampleType.FLOAT64;
          default -> null;
        });
  }

  /** The smallest sample type that holds the values of this pixel's type. */
  public static SampleType typeFor(RealType<?> pixel) {
    if (!(pixel instanceof IntegerType<?>)) {
      return pixel.getBitsPerPixel() <= Float.SIZE ? SampleType.FLOAT32 : SampleType.FLOAT64;
    }
    for (SampleType type : SampleType.values()) {
      if (type.isInteger()
          && type.min() <= pixel.getMinValue()
          && type.max() >= pixel.getMaxValue()) {
        return type;
      }
    }
    return SampleType.FLOAT64;
  }

  /** One sample of a 32-bit integer or double array. */
  public static double exact(SampleType type, Object array, int index) {
    return array instanceof int[] ints
        ? (double) (ints[index] & (type.min() == 0 ? 0xFFFFFFFFL : -1))
        : ((double[]) array)[index];
  }

  /** Puts {@code count} samples, from {@code start} on, at the start of {@code row}. */
  public static void toFloats(SampleType type, Object array, int start, float[] row, int count) {
    boolean unsigned = type.min() == 0;
    if (array instanceof byte[] bytes) {
      int mask = unsigned ? 0xFF : -1;
      for (int x = 0; x < count; x++) {
        row[x] = (float) (bytes[start + x] & mask);
      }
    } else if (array instanceof short[] shorts) {
      int mask = unsigned ? 0xFFFF : -1;
      for (int x = 0; x < count; x++) {
        row[x] = (float) (shorts[start + x] & mask);
      }
    } else if (array instanceof int[] ints) {
      long mask = unsigned ? 0xFFFFFFFFL : -1;
      for (int x = 0; x < count; x++) {
        row[x] = (float) (ints[start + x] & mask);
      }
    } else if (array instanceof double[] doubles) {
      for (int x = 0; x < count; x++) {
        row[x] = (float) doubles[start + x];
      }
    } else {
      System.arraycopy(array, start, row, 0, count);
    }
  }

  /** Copies samples that lie so many steps apart, between two arrays of one type. */
  public static void copy(
      Object from, int fromStart, int fromStep, Object to, int toStart, int toStep, int count) {
    if (from instanceof byte[] values) {
      for (int i = 0; i < count; i++) {
        ((byte[]) to)[toStart + i * toStep] = values[fromStart + i * fromStep];
      }
    } else if (from instanceof short[] values) {
      for (int i = 0; i < count; i++) {
        ((short[]) to)[toStart + i * toStep] = values[fromStart + i * fromStep];
      }
    } else if (from instanceof int[] values) {
      for (int i = 0; i < count; i++) {
        ((int[]) to)[toStart + i * toStep] = values[fromStart + i * fromStep];
      }
    } else if (from instanceof float[] values) {
      for (int i = 0; i < count; i++) {
        ((float[]) to)[toStart + i * toStep] = values[fromStart + i * fromStep];
      }
    } else if (from instanceof double[] values) {
      for (int i = 0; i < count; i++) {
        ((double[]) to)[toStart + i * toStep] = values[fromStart + i * fromStep];
      }
    }
  }
}
