#include "common/source/source.hpp"

#include <catch2/catch.hpp>

#include "common/render/report_text.hpp"
#include "common/source/yaml.hpp"
#include "common/system/files.hpp"

namespace semlab {
namespace {

/// "line:column: message" for YAML that `use` refuses.
std::string yamlComplaint(const std::string& text, FunctionRef<void(const Yaml&)> use) {
  const SourceFile file("x.yaml", text);
  try {
    Yaml::read(file, use);
  } catch (const Rejected& rejected) {
    const Location& at = *rejected.diagnostics().front().location;
    return std::to_string(at.line) + ":" + std::to_string(at.column) + ": " + rejected.what();
  }
  return "accepted";
}

std::string yamlTextAt(const SourceFile& file, std::string_view key) {
  std::string text;
  Yaml::read(file, [&](const Yaml& yaml) { text = yaml.textAt(key); });
  return text;
}

}  // namespace

TEST_CASE("files as people save them decode to the same text") {
  using namespace std::string_literals;
  for (const std::string& bytes : {"λ 😀\nb\n"s, "\xEF\xBB\xBFλ 😀\r\nb\r\n"s, "λ 😀\rb\r"s,
                                   "\xFF\xFE\xBB\x03 \0\x3D\xD8\0\xDE\r\0\n\0b\0\n\0"s,
                                   "\xFE\xFF\x03\xBB\0 \xD8\x3D\xDE\0\0\n\0b\0\n"s}) {
    CHECK(decodeText({"f", "", bytes}) == "λ 😀\nb\n");
  }
  CHECK_THROWS_WITH(decodeText({"f", "",
                                "\x7F"
                                "ELF\0\0"s}),
                    Catch::Contains("not text"));
  CHECK_THROWS_WITH(decodeText({"f", "",
                                "\xFF\xFE"
                                "a"}),
                    Catch::Contains("middle of a character"));
}

TEST_CASE("a folder and a missing file each get their own message") {
  const TemporaryFolder folder;
  CHECK_THROWS_WITH(readInput(folder.path()), Catch::Contains("is a folder"));
  CHECK_THROWS_WITH(readInput(folder.path() + "/none"), Catch::Contains("no such file"));
}

TEST_CASE("a diagnostic underlines its place, counting characters") {
  const SourceFile file("f.x", "one\n\tλx. oops + 1\n");
  const std::size_t begin = file.text().find("oops");
  const Diagnostic error = Diagnostic::error(file.span(begin, begin + 4), "bad");
  CHECK(renderText(describe(error, Status::Rejected)) ==
        "f.x:2:6: error: bad\n"
        "    2 │  λx. oops + 1\n"
        "      │      ^~~~");
}

TEST_CASE("a misspelt name gets the nearest, and a distant one nothing") {
  CHECK(didYouMean("lenght", {"left", "length"}) == "; did you mean `length`?");
  CHECK(didYouMean("x", {"y"}).empty());
  CHECK(didYouMean("socket", {"ref"}).empty());
}

TEST_CASE("mistakes in YAML name their place") {
  const auto ignore = [](const Yaml& /*yaml*/) {};
  CHECK(yamlComplaint("a: 1\ntitel: 2", [](const Yaml& yaml) { yaml.allowKeys({"a", "title"}); }) ==
        "2:1: unknown key `titel`; did you mean `title`?");
  CHECK(yamlComplaint("a: 1\nb: x", [](const Yaml& yaml) { yaml.at("b").items(); }) ==
        "2:4: `b` must be a list");
  CHECK(yamlComplaint("a: 1\na: 2", ignore) == "2:1: the key `a` is given twice");
  CHECK_THAT(yamlComplaint("version: 2", [](const Yaml& yaml) { yaml.requireVersion(1); }),
             Catch::Contains("has format 2"));
  CHECK_THAT(yamlComplaint("a: [1,\nb: }", ignore), Catch::Contains("not valid YAML"));
  CHECK_THAT(yamlComplaint("a: 1\n---\nb: 2", ignore), Catch::Contains("second YAML document"));
  CHECK_THAT(yamlComplaint("a:\n\t- b", ignore), Catch::Contains("indented with a tab"));
  CHECK_THAT(yamlComplaint("- a:\u00A0b\n  c: d", ignore), Catch::Contains("no-break space"));
  CHECK_THAT(yamlComplaint("a: caf\xE9", ignore), Catch::Contains("save the file as UTF-8"));
  CHECK(yamlComplaint("a: b # caf\xE9", ignore) == "accepted");
  CHECK(yamlComplaint("[a]\n, b", ignore) == "2:1: this is not valid YAML: nothing can start here");
  CHECK(yamlComplaint("a\n---\n---\nb", ignore) ==
        "4:1: a second YAML document starts here; keep one");
  CHECK(yamlComplaint("a: b\n---\n", ignore) == "accepted");
  CHECK(yamlComplaint("# nothing\n", ignore) == "1:1: the file is empty");
}

TEST_CASE("YAML aliases work, but not without bound") {
  const auto ignore = [](const Yaml& /*yaml*/) {};
  const SourceFile file("x.yaml", "a: &t text\nb: *t");
  CHECK(yamlTextAt(file, "b") == "text");
  std::string bomb = "k0: &k0 " + std::string(10000, 'x') + "\n";
  for (int level = 1; level < 40; ++level) {
    const std::string below = "*k" + std::to_string(level - 1);
    const std::string name = "k" + std::to_string(level);
    bomb.append(name)
        .append(": &")
        .append(name)
        .append(" [")
        .append(below)
        .append(", ")
        .append(below)
        .append("]\n");
  }
  CHECK_THAT(yamlComplaint(bomb, ignore), Catch::Contains("aliases"));
  CHECK_THAT(yamlComplaint("&a [*a]", ignore), Catch::Contains("aliases"));
}

TEST_CASE("quoted YAML reads back the same") {
  const std::string text = "{a, \"b\"}: #\n\\ é";
  const SourceFile file("x.yaml", "key: " + quoteYaml(text));
  CHECK(yamlTextAt(file, "key") == text);
}

}  // namespace semlab
