package acuity.io;

import acuity.image.AcuityException;
import acuity.io.text.JsonFields;
import acuity.io.text.VersionedJsonFormat;
import acuity.psf.Lsf;
import acuity.psf.Psf;
import acuity.psf.PsfShape;
import acuity.psf.TabulatedLsf;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** The fields that hold a blur, in a PSF file and in a PSF table alike. */
final class PsfJson {
  /** Version 1 has only {@code x} and {@code y}. Version 2 adds the other two forms. */
  static final int VERSION = 2;

  private static final String PRODUCT = "product";
  private static final String ELLIPSE = "ellipse";
  private static final String GAUSSIAN = "gaussian";
  private static final String TABULATED = "tabulated";

  /** The limit on a table's sigma, highest MTF and last frequency, far beyond any real blur's. */
  private static final int MOST = 2000;

  /** The least sigma along an ellipse's minor axis, in pixels, which is that of any Gaussian. */
  private static final double LEAST_SIGMA = 0.01;

  private static final int FULL_TURN = 360;

  private PsfJson() {}

  /** The names of the fields that an object with a blur may have, beside its own. */
  static String[] fieldsWith(String... own) {
    return Stream.concat(Stream.of(own), Stream.of("x", "y", PRODUCT, ELLIPSE))
        .toArray(String[]::new);
  }

  /** The oldest version that holds all of these blurs, so that the most releases can open it. */
  static int versionFor(Stream<Psf> blurs) {
    return blurs.allMatch(PsfJson::isSavedByAxes) ? 1 : VERSION;
  }

  static void put(JsonObject json, Psf psf) {
    if (isSavedByAxes(psf)) {
      json.add("x", toJson(psf.x()));
      json.add("y", toJson(psf.y()));
    } else if (psf.shape() instanceof PsfShape.Product product) {
      JsonObject fields = turned(product.angle());
      fields.add("along", toJson(product.first()));
      fields.add("across", toJson(product.second()));
      json.add(PRODUCT, fields);
    } else if (psf.shape() instanceof PsfShape.Ellipse ellipse) {
      JsonObject fields = turned(ellipse.angle());
      fields.addProperty("aspect", ellipse.aspect());
      fields.add("along", toJson(ellipse.profile()));
      json.add(ELLIPSE, fields);
    }
  }

  static Psf toPsf(JsonFields json) {
    boolean axes = json.has("x") || json.has("y");
    if (Stream.of(axes, json.has(PRODUCT), json.has(ELLIPSE)).filter(given -> given).count() > 1) {
      throw new AcuityException("It gives a blur twice. Keep one of: x and y, product, ellipse.");
    }
    if (json.has(PRODUCT)) {
      return toProduct(json.object(PRODUCT));
    }
    return json.has(ELLIPSE)
        ? toEllipse(json.object(ELLIPSE))
        : Psf.of(toLsf(json.object("x")), toLsf(json.object("y")));
  }

  /** A separable blur is, without loss. Of an image of a point, only its sums are saved. */
  private static boolean isSavedByAxes(Psf psf) {
    return psf.isSeparable()
        || !(psf.shape() instanceof PsfShape.Product || psf.shape() instanceof PsfShape.Ellipse);
  }

  private static JsonObject turned(double angle) {
    JsonObject json = new JsonObject();
    json.addProperty("angle", angle % FULL_TURN);
    return json;
  }

  private static Psf toProduct(JsonFields json) {
    json.allowOnly("angle", "along", "across");
    return Psf.of(
        new PsfShape.Product(
            toLsf(json.object("along")), toLsf(json.object("across")), toAngle(json)));
  }

  private static Psf toEllipse(JsonFields json) {
    json.allowOnly("angle", "aspect", "along");
    Lsf profile = toLsf(json.object("along"));
    double aspect = json.number("aspect");
    if (aspect > 1 || aspect * profile.sigma() < LEAST_SIGMA) {
      throw json.wrong(
          "aspect",
          "a number up to 1 that leaves the minor axis a sigma of "
              + LEAST_SIGMA
              + " pixels or more");
    }
    return Psf.of(new PsfShape.Ellipse(profile, aspect, toAngle(json)));
  }

  private static double toAngle(JsonFields json) {
    double angle = json.number("angle");
    if (Math.abs(angle) > FULL_TURN) {
      throw json.wrong("angle", "degrees from -" + FULL_TURN + " to " + FULL_TURN);
    }
    return angle;
  }

  private static JsonObject toJson(Lsf blur) {
    JsonObject json = new JsonObject();
    if (blur instanceof TabulatedLsf table) {
      json.addProperty("model", TABULATED);
      json.addProperty("step", table.step());
      json.add("transfer", VersionedJsonFormat.array(table.values()));
    } else {
      json.addProperty("model", GAUSSIAN);
      json.addProperty("sigma", blur.sigma());
    }
    return json;
  }

  private static Lsf toLsf(JsonFields json) {
    return switch (json.text("model").strip().toLowerCase(Locale.ROOT)) {
      case GAUSSIAN -> {
        json.allowOnly("model", "sigma");
        yield Lsf.gaussian(json.number("sigma"));
      }
      case TABULATED -> {
        json.allowOnly("model", "step", "transfer");
        yield toTable(json);
      }
      default -> throw json.wrong("model", GAUSSIAN + " or " + TABULATED);
    };
  }

  private static Lsf toTable(JsonFields json) {
    TabulatedLsf table = Lsf.tabulated(json.number("step"), json.numbers("transfer"));
    if (!(table.cutoff() <= MOST
        && table.sigma() <= MOST
        && Arrays.stream(table.values()).allMatch(value -> Math.abs(value) <= MOST))) {
      throw json.wrong(
          "transfer",
          "a blur whose sigma, highest MTF and last frequency are each at most " + MOST);
    }
    return table;
  }
}
