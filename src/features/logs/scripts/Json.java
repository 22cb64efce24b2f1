import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.*;

/** JSON as plain maps and lists, since Janino cannot call Jackson's tree. The steps of a path are parted by ">". */
public class Json {
  static final ObjectMapper MAPPER = new ObjectMapper();

  /** Null for what is absent. */
  final Object value;

  Json(Object value) {
    this.value = value;
  }

  static Json parse(byte[] bytes) throws IOException {
    return new Json(MAPPER.readValue(bytes, Object.class));
  }

  byte[] bytes() throws IOException {
    return MAPPER.writeValueAsBytes(value);
  }

  Json at(String path) {
    Object found = value;
    for (String step : path.split(">")) found = found instanceof Map ? ((Map) found).get(step) : null;
    return new Json(found);
  }

  boolean has(String path) {
    return at(path).value != null;
  }

  String text(String path) {
    return Objects.toString(at(path).value, "");
  }

  Json[] items(String path) {
    Object found = at(path).value;
    Object[] values = found instanceof List ? ((List) found).toArray() : new Object[0];
    Json[] items = new Json[values.length];
    for (int i = 0; i < items.length; i++) items[i] = new Json(values[i]);
    return items;
  }

  /** The item of a list that has `text` at `key`. */
  Json find(String path, String key, String text) {
    for (Json item : items(path)) if (item.text(key).equals(text)) return item;
    return new Json(null);
  }

  /** A copy with only these paths, which are parted by spaces. A path goes through each item of a list. */
  Json pick(String paths) {
    return new Json(picked(value, " " + paths + " ", " "));
  }

  static Object picked(Object value, String paths, String above) {
    if (value instanceof List) {
      List items = new ArrayList();
      for (Object item : (List) value) items.add(picked(item, paths, above));
      return items;
    }
    if (!(value instanceof Map)) return null;
    Map copy = new LinkedHashMap();
    for (Object key : ((Map) value).keySet()) {
      Object field = ((Map) value).get(key);
      if (paths.contains(above + key + " ")) copy.put(key, field);
      else if (paths.contains(above + key + ">")) copy.put(key, picked(field, paths, above + key + ">"));
    }
    return copy;
  }
}
