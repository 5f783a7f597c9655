#include <array>
#include <catch2/catch.hpp>

#include "common/source/utf8.hpp"
#include "common/system/files.hpp"
#include "tests/cli/binary.hpp"

namespace semlab::test {
namespace {

/// A file of three lines, whose second is a comment and whose third has `@` for an expression.
struct Template {
  std::string name;
  std::string text;
  std::string expression;

  std::string with(const std::string& hole) const {
    std::string filled = text;
    return filled.replace(filled.find('@'), 1, hole);
  }
};

const std::vector<Template>& templates() {
  static const std::vector<Template> all{
      {"p.aneris", "let x = 1 in\n(* café *)\nx + @\n", "1"},
      {"p.core", "let X = 1 in\n% café\n{X, @}\n", "1"},
      {"p.core.st", "program Core;\n// café\nprocedure main(out r : int) { r := @; };\n", "1"},
      {"p.ivy", "#lang ivy1.7\n# café\ninvariant @\n", "true"},
  };
  return all;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = text.find(from); at != std::string::npos;
       at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string asUtf16(const std::string& text) {
  std::string bytes = "\xFF\xFE";
  for (const char32_t code : codePoints(text)) {
    bytes += {static_cast<char>(code & 0xFFU), static_cast<char>(code >> 8U)};
  }
  return bytes;
}

std::vector<std::string> waysToSave(const std::string& clean) {
  return {"\xEF\xBB\xBF" + clean,
          asUtf16(replaced(clean, "\n", "\r\n")),
          replaced(clean, "\n", "\r\n"),
          replaced(replaced(clean, " 1", "\t1"), "     \t", "      "),
          replaced(clean, " café", "\tcaf\xE9"),
          clean.substr(0, clean.size() - 1)};
}

nlohmann::json runSaved(const std::string& name, const std::string& bytes,
                        const std::string& command = "run") {
  const TemporaryFolder folder;
  folder.write(name, bytes);
  return reportOf({command, name}, {.folder = folder.path()});
}

}  // namespace

TEST_CASE("files as people save them give the same report as clean ones") {
  for (const Template& file : templates()) {
    const std::string clean = file.with(file.expression);
    const nlohmann::json expected = runSaved(file.name, clean);
    REQUIRE(expected.at("status") == "ok");
    for (const std::string& saved : waysToSave(clean)) {
      CAPTURE(saved);
      CHECK(runSaved(file.name, saved) == expected);
    }
  }
}

TEST_CASE("bad input is rejected in plain words, at its line") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"“1”", "curly quote"},
      {"\u00A0", "no-break space"},
      {")", "unexpected `)`"},
      {repeated("(", 1'000'000), "nested more than"},
  };
  for (const Template& file : templates()) {
    for (const auto& [hole, message] : cases) {
      CAPTURE(file.name, message);
      const nlohmann::json error = runSaved(file.name, file.with(hole)).at("diagnostics").at(0);
      CHECK(error.at("line") == 3);
      CHECK_THAT(error.at("message"), Catch::Contains(message));
    }
  }
}

TEST_CASE("a misspelt keyword gets a suggestion") {
  const std::vector<std::array<std::string, 3>> cases{
      {"p.core", "case 1 of X whem 'true' -> X end", "`when`"},
      {"p.core.st", "program Core;\nprocedur main() {};", "`procedure`"},
      {"p.ivy", "#lang ivy1.7\ntype t\nexport actoin a = {}", "`action`"},
      {"p.aneris", "mtach inl 1 with inl x => x | inr y => y end", "`match`"},
  };
  for (const auto& [name, text, keyword] : cases) {
    CHECK_THAT(runSaved(name, text).at("diagnostics").at(0).at("message"),
               Catch::Contains("did you mean " + keyword));
  }
}

TEST_CASE("YAML as people save it gives the same report as clean YAML") {
  const std::string clean =
      "# café\ntests:\n  - language: aneris\n    program: |\n      1 +\n      2\n"
      "    expect: {value: 3}\n";
  const nlohmann::json expected = runSaved("s.yaml", clean, "test");
  REQUIRE(expected.at("status") == "ok");
  for (const std::string& saved : waysToSave(clean)) {
    CAPTURE(saved);
    CHECK(runSaved("s.yaml", saved, "test") == expected);
  }
  const std::string lesson = "title: t\npanels: [{language: aneris, program: 1}]";
  CHECK(runSaved("leçon 1.YAML", lesson, "compare").at("status") == "ok");
}

TEST_CASE("a character pasted into YAML is named where it does harm") {
  const auto textOf = [](const std::string& test) {
    const TemporaryFolder folder;
    const ProcessResult result = semlab({"test", folder.write("s.yaml", "tests:\n  - " + test)});
    return result.errors + result.output;
  };
  CHECK_THAT(textOf("{language: “aneris”, program: 1}"), Catch::Contains("curly quote “ (U+201C)"));
  CHECK_THAT(textOf("{language: aneris, program: 1, expect: {value: “1”}}"),
             Catch::Contains("curly quote “ (U+201C)"));
  CHECK_THAT(textOf("language:\u00A0aneris\n    program: 1"), Catch::Contains("no-break space"));
  CHECK(textOf("{title: “one”, language: aneris, program: 1}") ==
        "passed  “one”\n1 passed, 0 failed\n");
}

TEST_CASE("an empty file and a binary one each get their own message") {
  for (const Template& file : templates()) {
    CAPTURE(file.name);
    CHECK_THAT(runSaved(file.name, " \n").at("diagnostics").at(0).at("message"),
               Catch::Contains("is empty"));
    CHECK_THAT(runSaved(file.name, std::string("\x7F"
                                               "ELF\0\1",
                                               6))
                   .at("diagnostics")
                   .at(0)
                   .at("message"),
               Catch::Contains("not text"));
  }
}

}  // namespace semlab::test
