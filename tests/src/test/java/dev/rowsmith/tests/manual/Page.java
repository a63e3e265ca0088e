package dev.rowsmith.tests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the repository. */
record Page(Path file) {
  static final Path ROOT =
      Path.of(System.getProperty("rowsmith.root")).toAbsolutePath().normalize();

  private static final Pattern FENCE =
      Pattern.compile("(?ms)^ *(`{3,}|~{3,}) *(\\w*)[^\\n]*\\n(.*?)^ *\\1 *$");
  private static final Pattern LINK = Pattern.compile("(?m)(?:\\]\\(|^\\[[^\\]]+\\]: +)([^)\\s]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*)$");

  static Page named(String path) {
    return new Page(ROOT.resolve(path));
  }

  /** The pages at the root, and all under docs. */
  static List<Page> all() throws IOException {
    try (Stream<Path> top = Files.list(ROOT);
        Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(path -> path.toString().endsWith(".md"))
          .sorted()
          .map(Page::new)
          .toList();
    }
  }

  String text() {
    try {
      return Files.readString(file).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The contents of the fenced blocks in a language. */
  List<String> blocks(String language) {
    return FENCE
        .matcher(text())
        .results()
        .filter(block -> block.group(2).equalsIgnoreCase(language))
        .map(block -> block.group(3))
        .toList();
  }

  /** The targets of links that stay within the repository. */
  List<String> relativeLinks() {
    return LINK.matcher(prose().replaceAll("`[^`\\n]*`", ""))
        .results()
        .map(link -> link.group(1))
        .filter(target -> !target.matches("[a-z]+:.*"))
        .toList();
  }

  /** The headings, as links spell them. */
  List<String> anchors() {
    return HEADING.matcher(prose()).results().map(Page::anchor).toList();
  }

  private static String anchor(MatchResult heading) {
    return heading.group(1).toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
  }

  private String prose() {
    return FENCE.matcher(text()).replaceAll("");
  }

  /** Asserts that the page quotes a program's output, however its lines are wrapped. */
  void assertShows(Object output) {
    assertThat(text()).as("%s", this).containsIgnoringWhitespaces(output.toString());
  }

  @Override
  public String toString() {
    return ROOT.relativize(file).toString();
  }
}
