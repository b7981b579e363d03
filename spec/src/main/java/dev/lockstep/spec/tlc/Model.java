package dev.lockstep.spec.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A TLC configuration, {@code Module-variant.cfg}, and what its header comments say about it. The
 * header's format is in spec/README.md.
 */
public final class Model {
  private static final Pattern HEADER = Pattern.compile("\\\\\\*\\s*([A-Za-z]+)\\s*:\\s*(.*)");
  private static final Pattern EXPECT = Pattern.compile("holds|violates\\s+(\\w+)");
  private static final Set<String> KEYS =
      Set.of("expect", "bounds", "about", "replay", "inductive", "deep");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "\\b(CONSTANTS?|SPECIFICATION|INIT|NEXT|INVARIANTS?|PROPERTY|PROPERTIES|SYMMETRY|VIEW"
              + "|CONSTRAINTS?|ACTION_CONSTRAINTS?|CHECK_DEADLOCK)\\b");

  private final Path file;
  private final Map<String, String> header = new HashMap<>();
  private final Map<String, String> sections = new HashMap<>();

  private Model(Path file, String text) {
    this.file = file;
    readHeader(text);
    readSections(text.replaceAll("(?s)\\(\\*.*?\\*\\)", " ").replaceAll("\\\\\\*.*", ""));
    validate();
  }

  /** Reads a model. Throws {@link IllegalArgumentException} if it could pass without meaning to. */
  public static Model read(Path file) {
    try {
      return new Model(file.toAbsolutePath(), Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read " + file + " as UTF-8 text", e);
    }
  }

  /** Reads every model in a folder. */
  public static List<Model> in(Path folder) {
    return filesIn(folder, ".cfg").stream().map(Model::read).toList();
  }

  /** Returns the files in a folder that end in this way, by name; none if there is no folder. */
  public static List<Path> filesIn(Path folder, String ending) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void readHeader(String text) {
    require(!text.startsWith("\uFEFF"), "save it without a byte-order mark");
    boolean inHeader = true;
    for (String line : text.lines().map(String::strip).toList()) {
      inHeader &= line.isEmpty() || line.startsWith("\\*");
      Matcher entry = HEADER.matcher(line);
      if (entry.matches() && (inHeader || KEYS.contains(entry.group(1)))) {
        String key = entry.group(1);
        require(inHeader, "'" + key + "' must be among the comments at the top");
        require(KEYS.contains(key), "unknown key '" + key + "'; use " + new TreeSet<>(KEYS));
        require(header.put(key, entry.group(2)) == null, "'" + key + "' is given twice");
      }
    }
  }

  private void readSections(String body) {
    Matcher keyword = KEYWORD.matcher(body);
    boolean found = keyword.find();
    while (found) {
      String name = keyword.group().replaceFirst("IES$", "Y").replaceFirst("S$", "");
      int start = keyword.end();
      found = keyword.find();
      String content = body.substring(start, found ? keyword.start() : body.length());
      sections.merge(name, content, (before, more) -> before + " " + more);
    }
  }

  private void validate() {
    require(
        EXPECT.matcher(header.getOrDefault("expect", "")).matches(),
        "it must open with '\\* expect: holds' or '\\* expect: violates Name'");
    require(!bounds().isEmpty(), "it needs a '\\* bounds:' line");
    require(
        Set.of("", "exhaustive", "sample").contains(inductive()),
        "'inductive' must be exhaustive or sample");
    require(header.getOrDefault("deep", "true").equals("true"), "'deep' can only be true");
    require(
        !sections.containsKey("SYMMETRY") && !sections.containsKey("VIEW"),
        "TLC can miss a violation under SYMMETRY or VIEW");
    String violated = violates();
    if (violated == null) {
      require(!checked().isEmpty(), "it lists no INVARIANT and no PROPERTY");
      return;
    }
    require(!about().isEmpty(), "a model that must fail needs an '\\* about:' line");
    require(binding() == null, "a model that must fail cannot be replayed");
    require(
        violated.equals("Deadlock") || checked().contains(violated), "it never checks " + violated);
    require(
        !properties().contains(violated) || properties().size() == 1,
        "TLC does not say which PROPERTY failed, so " + violated + " must be the only one");
  }

  private void require(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalArgumentException(file.getFileName() + ": " + complaint);
    }
  }

  public Path file() {
    return file;
  }

  public Path folder() {
    return file.resolveSibling("");
  }

  /** Returns the folder's name, such as {@code bcs}. */
  public String primitive() {
    return folder().getFileName().toString();
  }

  /** Returns the file's name without its ending. */
  public String name() {
    return file.getFileName().toString().replaceFirst("\\.cfg$", "");
  }

  public String module() {
    return name().replaceFirst("-.*", "");
  }

  /** Returns the property that must fail, or null if everything must hold. */
  public @Nullable String violates() {
    Matcher expect = EXPECT.matcher(header.getOrDefault("expect", ""));
    return expect.matches() ? expect.group(1) : null;
  }

  public String bounds() {
    return header.getOrDefault("bounds", "");
  }

  public String about() {
    return header.getOrDefault("about", "");
  }

  /** Returns the simple name of the binding to replay this model with, if any. */
  public @Nullable String binding() {
    return header.get("replay");
  }

  /** Returns "exhaustive" or "sample" for an inductive check, and otherwise "". */
  public String inductive() {
    return header.getOrDefault("inductive", "");
  }

  public boolean deep() {
    return header.containsKey("deep");
  }

  /** Returns the names of the invariants and properties. */
  public List<String> checked() {
    List<String> names = new ArrayList<>(words("INVARIANT"));
    names.addAll(properties());
    return names;
  }

  List<String> properties() {
    return words("PROPERTY");
  }

  private List<String> words(String section) {
    String content = sections.getOrDefault(section, "").strip();
    return content.isEmpty() ? List.of() : List.of(content.split("[\\s,]+"));
  }

  /** Returns the value that {@code Name = value} gives a constant, as {@link Values} reads it. */
  public Object constant(String name) {
    String constants = sections.getOrDefault("CONSTANT", "");
    Matcher start = Pattern.compile("\\b" + Pattern.quote(name) + "\\s*=").matcher(constants);
    require(start.find(), "no constant " + name + " is set with '='");
    return Values.parseFirst(constants.substring(start.end()));
  }

  /** Returns the command that checks this model alone. */
  public String rerun() {
    return "mvn verify -pl spec -am -Dprimitive=" + primitive() + " -Dmodel=" + name();
  }

  @Override
  public String toString() {
    return primitive() + "/" + name();
  }
}
