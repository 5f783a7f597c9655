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

nlohmann::json runSaved(const std::string& name, const std::string& bytes) {
  const TemporaryFolder folder;
  folder.write(name, bytes);
  return reportOf({"run", name}, {.folder = folder.path()});
}

}  // namespace

TEST_CASE("files as people save them give the same report as clean ones") {
  for (const Template& file : templates()) {
    const std::string clean = file.with(file.expression);
    const nlohmann::json expected = runSaved(file.name, clean);
    REQUIRE(expected.at("status") == "ok");
    for (const std::string& saved :
         {"\xEF\xBB\xBF" + clean, asUtf16(replaced(clean, "\n", "\r\n")),
          replaced(clean, "\n", "\r\n"), replaced(clean, " 1", "\t1"), replaced(clean, "é", "\xE9"),
          clean.substr(0, clean.size() - 1)}) {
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
