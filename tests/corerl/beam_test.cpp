// Differential tests: the same programs on semlab and on the installed BEAM.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "corerl/bifs/table.hpp"
#include "tests/corerl/generators.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

/// What both wrote must be the same, and at least `lines` lines.
void checkAgainstBeam(const std::string& path, const std::string& call, Options options,
                      int lines) {
  options.add("timeout", "600");
  const Report report = test::executeFile(language(), Command::Run, path, options);
  CHECK(test::summary(report) == "ok: ok");
  CHECK_THAT(firstDifference(runOnBeam(path, call), report.output), Catch::Equals(""));
  CHECK(std::count(report.output.begin(), report.output.end(), '\n') >= lines);
}

std::string testProgram(const std::string& name) {
  return test::projectPath("tests/corerl/programs/" + name + ".erl");
}

/// Not those whose results OTP leaves open or that depend on the system. Other tests have them.
bool hasFixedResults(std::string_view signature) {
  constexpr auto kOthers = std::to_array<std::string_view>({"io:",
                                                            "os:",
                                                            "code:",
                                                            "file:",
                                                            "persistent_term:",
                                                            "erts_internal:m",
                                                            "erlang:nif_error",
                                                            "erlang:make_ref",
                                                            "erlang:unique",
                                                            "erlang:self",
                                                            "erlang:posixtime",
                                                            "erlang:iolist_to_iovec",
                                                            "erlang:term_to_iovec",
                                                            "erlang:display",
                                                            "erlang:system_info",
                                                            "erlang:get",
                                                            "erlang:erase/0",
                                                            "erlang:module_loaded",
                                                            "erlang:function_exported",
                                                            "erlang:md5_",
                                                            "binary:compile_pattern"});
  return std::none_of(kOthers.begin(), kOthers.end(),
                      [&](std::string_view start) { return signature.starts_with(start); });
}

std::string listOfBifs() {
  std::string list;
  for (const Bif* bif : allBifs()) {
    const std::string_view text = bif->signature;
    const std::size_t colon = text.find(':');
    const std::size_t slash = text.rfind('/');
    if (hasFixedResults(text)) {
      list += fmt::format("{}{{{},'{}',{}}}", list.empty() ? "[" : ",", text.substr(0, colon),
                          text.substr(colon + 1, slash - colon - 1), text.substr(slash + 1));
    }
  }
  return list + "]";
}

/// A module that prints the outcome and the effects of each of `count` generated expressions.
std::string generatedModule(std::uint64_t count) {
  std::string definitions;
  std::string calls;
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    definitions +=
        fmt::format("'case{}'/0 = fun () -> {}\n", seed, generateExpression(seed, Dialect::Full));
    calls += fmt::format("do apply 'show'/1('case{}'/0) ", seed);
  }
  return "module 'generated' ['main'/0] attributes []\n" + definitions + R"(
    'show'/1 = fun (F) ->
      let Outcome = try apply F() of V -> V catch <C, R, _T> -> {'raised', C, R} in
      let Log = call 'erlang':'erase'('log') in
      call 'io':'format'("~w ~w~n", [Outcome, Log])
    'main'/0 = fun () -> )" +
         calls + "'ok' end";
}

}  // namespace

TEST_CASE("generated Core programs do what they do on the BEAM") {
  const TemporaryFolder folder;
  checkAgainstBeam(folder.write("generated.core", generatedModule(300)), "generated:main()", {},
                   300);
}

TEST_CASE("built-in functions take and refuse what the BEAM's do") {
  const std::string bifs = listOfBifs();
  checkAgainstBeam(testProgram("bif_calls"), "bif_calls:main(" + bifs + ", 400)",
                   {{"arg", bifs}, {"arg", "400"}}, 10000);
}

TEST_CASE("corners of the language are as on the BEAM") {
  checkAgainstBeam(testProgram("corners"), "corners:main()", {}, 200);
}

TEST_CASE("erlang:display writes what the BEAM's does") {
  checkAgainstBeam(testProgram("displays"), "displays:main()", {}, 36);
}

TEST_CASE("OTP's libraries give what they give on the BEAM") {
  checkAgainstBeam(testProgram("library_calls"), "library_calls:main()", {}, 40);
}

}  // namespace semlab::corerl::testing
