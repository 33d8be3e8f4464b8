package acuity.io.text;

import acuity.image.AcuityException;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A JSON object that is read strictly. Each refusal is a clause that names the field at fault. */
public final class JsonFields {
  private static final int MAX_DEPTH = 16;
  private static final Pattern POSITION = Pattern.compile(" at line \\d+ column \\d+");

  private final JsonObject fields;
  private final String prefix;

  private JsonFields(JsonObject fields, String prefix) {
    this.fields = fields;
    this.prefix = prefix;
  }

  public static JsonFields parse(String text) {
    try {
      checkSyntax(text);
      if (JsonParser.parseString(text) instanceof JsonObject object) {
        return new JsonFields(object, "");
      }
      throw new AcuityException("It is not a JSON object.");
    } catch (IOException | JsonParseException e) {
      Matcher position = POSITION.matcher(String.valueOf(e.getMessage()));
      throw new AcuityException(
          "Its JSON is broken" + (position.find() ? position.group() : "") + ".", e);
    }
  }

  public boolean has(String key) {
    return fields.has(key);
  }

  /** Refuses other fields, so that a misspelt one is not passed over. */
  public void allowOnly(String... keys) {
    for (String key : fields.keySet()) {
      if (!List.of(keys).contains(key)) {
        throw AcuityException.of(
            "Its field '%s%s' is none of %s.", prefix, key, String.join(", ", keys));
      }
    }
  }

  public JsonFields object(String key) {
    if (get(key) instanceof JsonObject object) {
      return new JsonFields(object, prefix + key + ".");
    }
    throw wrong(key, "an object");
  }

  public String text(String key) {
    return text(key, get(key));
  }

  public double number(String key) {
    return number(key, get(key));
  }

  public List<JsonFields> objects(String key) {
    List<JsonFields> objects = new ArrayList<>();
    for (JsonElement item : list(key)) {
      if (!(item instanceof JsonObject object)) {
        throw wrong(key, "a list of objects");
      }
      objects.add(new JsonFields(object, prefix + key + "[" + objects.size() + "]."));
    }
    return objects;
  }

  List<String> texts(String key) {
    return list(key).stream().map(item -> text(key, item)).toList();
  }

  public double[] numbers(String key) {
    return list(key).stream().mapToDouble(item -> number(key, item)).toArray();
  }

  public AcuityException wrong(String key, String expected) {
    return AcuityException.of("Its field '%s%s' must hold %s.", prefix, key, expected);
  }

  private String text(String key, JsonElement item) {
    if (item instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw wrong(key, "text in quotes");
  }

  private double number(String key, JsonElement item) {
    if (item instanceof JsonPrimitive value
        && value.isNumber()
        && Double.isFinite(value.getAsDouble())) {
      return value.getAsDouble();
    }
    throw wrong(key, "a finite number without quotes");
  }

  private List<JsonElement> list(String key) {
    if (!get(key).isJsonArray()) {
      throw wrong(key, "a list");
    }
    return get(key).getAsJsonArray().asList();
  }

  private JsonElement get(String key) {
    if (!has(key)) {
      throw AcuityException.of("It lacks the field '%s%s'.", prefix, key);
    }
    return fields.get(key);
  }

  /** Gson's tree would take any depth, and silently keep the last of two fields of one name. */
  private static void checkSyntax(String text) throws IOException {
    JsonReader reader = new JsonReader(new StringReader(text));
    Deque<Set<String>> open = new ArrayDeque<>();
    while (open.size() <= MAX_DEPTH) {
      switch (reader.peek()) {
        case BEGIN_OBJECT -> {
          reader.beginObject();
          open.push(new HashSet<>());
        }
        case BEGIN_ARRAY -> {
          reader.beginArray();
          open.push(Set.of());
        }
        case END_OBJECT -> {
          reader.endObject();
          open.pop();
        }
        case END_ARRAY -> {
          reader.endArray();
          open.pop();
        }
        case NAME -> {
          String name = reader.nextName();
          if (!open.element().add(name)) {
            throw AcuityException.of("It has the field '%s' twice.", name);
          }
        }
        case END_DOCUMENT -> {
          return;
        }
        default -> reader.skipValue();
      }
    }
    throw AcuityException.of("It is nested more than %d deep.", MAX_DEPTH);
  }
}
