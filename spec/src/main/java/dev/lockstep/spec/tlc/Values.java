package dev.lockstep.spec.tlc;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * TLA+ values as Java objects that are equal when the values are: Integer, Boolean, String (for a
 * model value too), Set, List for a function on 1..n, and Map for any other function or record.
 */
public final class Values {
  private final String text;
  private int at;

  private Values(String text) {
    this.text = text;
  }

  /** Reads a value as TLC prints it. */
  public static Object parse(String text) {
    Values parser = new Values(text);
    Object value = parser.value();
    if (!text.substring(parser.at).isBlank()) {
      throw parser.unreadable();
    }
    return value;
  }

  static Object parseFirst(String text) {
    return new Values(text).value();
  }

  /** Builds the function with this domain. */
  public static <K> Object function(Collection<K> domain, Function<? super K, ?> image) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (K key : domain) {
      map.put(key, image.apply(key));
    }
    return normal(map);
  }

  /** Applies a function, sequence or record. */
  public static Object apply(Object function, Object key) {
    Object value = null;
    if (function instanceof Map<?, ?> map) {
      value = map.get(key);
    } else if (function instanceof List<?> list && key instanceof Integer index) {
      value = index >= 1 && index <= list.size() ? list.get(index - 1) : null;
    }
    if (value == null) {
      throw new IllegalArgumentException(show(key) + " is not in the domain of " + show(function));
    }
    return value;
  }

  /** Returns the domain of a function, sequence or record; for any other value, nothing. */
  public static List<Object> domain(Object function) {
    if (function instanceof List<?> list) {
      return IntStream.rangeClosed(1, list.size()).<Object>mapToObj(i -> i).toList();
    }
    return function instanceof Map<?, ?> map ? List.copyOf(map.keySet()) : List.of();
  }

  /** Writes a value much as TLA+ does, but strings without quotes. */
  public static String show(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return join(list, "<<", ">>");
    } else if (value instanceof Collection<?> set) {
      return join(set, "{", "}");
    } else if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> show(entry.getKey()) + " |-> " + show(entry.getValue()))
          .collect(Collectors.joining(", ", "[", "]"));
    } else if (value instanceof Boolean flag) {
      return flag ? "TRUE" : "FALSE";
    }
    return String.valueOf(value);
  }

  private static String join(Collection<?> items, String open, String close) {
    return items.stream().map(Values::show).collect(Collectors.joining(", ", open, close));
  }

  private static Object normal(Map<Object, Object> function) {
    List<Object> sequence = new ArrayList<>();
    for (int i = 1; function.containsKey(i); i++) {
      sequence.add(Objects.requireNonNull(function.get(i)));
    }
    return sequence.size() == function.size() ? sequence : function;
  }

  private Object value() {
    if (skip("<<")) {
      return items(">>");
    } else if (skip("{")) {
      return new LinkedHashSet<>(items("}"));
    } else if (skip("[")) {
      return pairs("|->", ",", "]");
    } else if (skip("(")) {
      return pairs(":>", "@@", ")");
    } else if (skip("\"")) {
      return string();
    }
    String word = word();
    if (word.equals("TRUE") || word.equals("FALSE")) {
      return word.equals("TRUE");
    } else if (!word.matches("-?\\d+")) {
      return word;
    }
    int number = Integer.parseInt(word);
    if (!skip("..")) {
      return number;
    }
    return new LinkedHashSet<>(
        IntStream.rangeClosed(number, Integer.parseInt(word())).boxed().toList());
  }

  private List<Object> items(String close) {
    List<Object> items = new ArrayList<>();
    while (!skip(close)) {
      items.add(value());
      skip(",");
    }
    return items;
  }

  private Object pairs(String arrow, String separator, String close) {
    Map<Object, Object> map = new LinkedHashMap<>();
    while (!skip(close)) {
      Object key = value();
      if (!skip(arrow)) {
        throw unreadable();
      }
      map.put(key, value());
      skip(separator);
    }
    return normal(map);
  }

  private String string() {
    StringBuilder string = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return string.toString();
      }
      string.append(c == '\\' ? text.charAt(at++) : c);
    }
    throw unreadable();
  }

  private String word() {
    skip("");
    int start = at;
    while (at < text.length()
        && (Character.isJavaIdentifierPart(text.charAt(at))
            || (at == start && text.charAt(at) == '-'))) {
      at++;
    }
    if (at == start) {
      throw unreadable();
    }
    return text.substring(start, at);
  }

  private boolean skip(String token) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  private IllegalArgumentException unreadable() {
    return new IllegalArgumentException("no TLA+ value at offset " + at + " of: " + text);
  }
}
