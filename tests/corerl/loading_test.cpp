#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>

#include "common/display/layout.hpp"
#include "common/system/files.hpp"
#include "common/system/process.hpp"
#include "corerl/loading/loader.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

Report runPath(const std::string& path, const Options& options = {}) {
  return test::executeFile(language(), Command::Run, path, options);
}

/// Sets a variable of the environment while it lives.
class EnvironmentSetting {
 public:
  EnvironmentSetting(const char* name, const char* value) : name_(name) {
    if (const char* before = std::getenv(name)) {
      before_ = before;
    }
    setenv(name, value, 1);
  }
  EnvironmentSetting(const EnvironmentSetting&) = delete;
  EnvironmentSetting& operator=(const EnvironmentSetting&) = delete;
  ~EnvironmentSetting() { before_ ? setenv(name_, before_->c_str(), 1) : unsetenv(name_); }

 private:
  const char* name_;
  std::optional<std::string> before_;
};

}  // namespace

TEST_CASE("erlc gets -I and -D, and no shell sees the name of the file") {
  const TemporaryFolder folder;
  folder.write("headers/two.hrl", "-define(TWO, 2).\n");
  const std::string path = folder.write(
      "a b; $(c)/m.erl",
      "-module(m).\n-export([main/0]).\n-include(\"two.hrl\").\nmain() -> {?ONE, ?TWO}.\n");
  CHECK(test::summary(runPath(path, {{"I", folder.path() + "/headers"}, {"D", "ONE=1"}})) ==
        "ok: {1,2}");
  CHECK_THAT(test::summary(runPath(path)),
             Catch::StartsWith("rejected 3:10: can't find include file"));
}

TEST_CASE("a file is compiled from a folder whose name starts like the current one's") {
  const TemporaryFolder folder;
  folder.write("src/one.hrl", "-define(ONE, 1).\n");
  const std::string path =
      folder.write("src-new/m.erl",
                   "-module(m).\n-export([main/0]).\n-include(\"one.hrl\").\nmain() -> ?ONE.\n");
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(folder.path() + "/src");
  const Report report = runPath(path);
  std::filesystem::current_path(before);
  CHECK(test::summary(report) == "ok: 1");
}

TEST_CASE("a module and its headers may be saved in any usual way") {
  const TemporaryFolder folder;
  const auto inUtf16 = [](const std::string& ascii) {
    std::string bytes = "\xFF\xFE";
    for (const char character : ascii) {
      bytes += {character, '\0'};
    }
    return bytes;
  };
  folder.write("a é/include/marked é.hrl", "\xEF\xBB\xBF-include(\"wide.hrl\").\r\n-define(A, 1).");
  folder.write("a é/include/wide.hrl", inUtf16("-define(B, 2).\r\n"));
  folder.write("λ/old.hrl", "% caf\xE9\n-define(C, 3).\n");
  folder.write("λ/declared.hrl", "%% coding: latin-1\n-define(D, \"\xE9\").\n");
  folder.write("a é/src/other.ERL", "-module(other). -export([f/0]). f() -> 5.");
  const std::string path = folder.write(
      "a é/src/M.ERL",
      erlangModuleOf("-include(\"../include/marked \xE9.hrl\").\n-include(\"old.hrl\").\n"
                     "-include(\"declared.hrl\").\n% caf\xE9\n"
                     "main() -> {?A, ?B, ?C, ?D, other:f(), lists:suffix(\"src/M.ERL\", ?FILE)}."));
  const EnvironmentSetting asciiLocale("LC_ALL", "C");
  CHECK(test::summary(runPath(path, {{"I", folder.path() + "/λ"}})) == "ok: {1,2,3,[233],5,true}");
}

TEST_CASE("an error in a header shows its line, and names a curly quote") {
  const TemporaryFolder folder;
  const std::string header = folder.write("λ/h.hrl", "% one\r\n-define(A, “a”).\r\n");
  const Report report =
      runPath(folder.write("λ/m.erl", erlangModuleOf("-include(\"h.hrl\").\nmain() -> ok.")));
  CHECK(messagesOf(report) ==
        std::vector<std::string>{"2:12: unexpected curly quote “ (U+201C); write \" instead"});
  CHECK(std::filesystem::equivalent(report.diagnostics.at(0).location->file, header));
  CHECK(report.diagnostics.at(0).location->lineText == "-define(A, “a”).");
}

TEST_CASE("a damaged .beam file is rejected") {
  const TemporaryFolder folder;
  const std::string source = folder.write("m.erl", erlangModuleOf("main() -> ok."));
  REQUIRE(runProcess({"erlc", "+debug_info", "-o", folder.path(), source}).exitCode == 0);
  const std::string whole = *readFile(folder.path() + "/m.beam");
  std::string garbled = whole;
  garbled.replace(whole.find("Dbgi") + 20, 20, 20, 'x');
  for (const std::string& bytes :
       {whole.substr(0, 11), whole.substr(0, whole.size() / 2), garbled}) {
    const Report report = runPath(folder.write("damaged.beam", bytes));
    CHECK(report.status == Status::Rejected);
    CHECK_THAT(test::summary(report), Catch::Contains("damaged.beam: it "));
  }
}

TEST_CASE("an uncaught exception points to its Erlang line and lists the calls") {
  const TemporaryFolder folder;
  const std::string path = folder.write("m.erl",
                                        "\xEF\xBB\xBF-module(m).\r\n-export([main/0]).\r\nmain() "
                                        "->\r\n  [half(get(k))].\r\nhalf(X) ->\r\n  X div 2.\r\n");
  const Report report = runPath(path);
  CHECK(test::summary(report) == "failed: error:badarith");
  CHECK(report.diagnostics.at(0).location->lineText == "  X div 2.");
  CHECK(renderFlat(report.sections.at(0).body) ==
        "erlang:'div'(undefined, 2)\nm:half/1 (" + path + ":6)\nm:main/0 (" + path + ":4)");
}

TEST_CASE("modules are found beside the program, then on the path, in any of their forms") {
  const TemporaryFolder folder;
  const auto core = [](const std::string& name, const std::string& body) {
    return "module '" + name + "' ['main'/0] attributes [] 'main'/0 = fun () -> " + body + " end";
  };
  const std::string path = folder.write(
      "m.core", core("m", "{call 'near':'main'(), call 'far':'main'(), call 'queue':'main'()}"));
  folder.write("near.core", core("near", "'beside'"));
  folder.write("queue.core", core("queue", "'not_otp'"));
  folder.write("lib/near.core", core("near", "'hidden'"));
  const std::string far =
      folder.write("far.txt/far.erl", "-module(far). -export([main/0]). main() -> beam.");
  const Options onPath{{"path", folder.path() + "/lib"}};

  CHECK(test::summary(runPath(path)) == "failed: error:undef");
  REQUIRE(runProcess({"erlc", "-o", folder.path() + "/lib", far}).exitCode == 0);
  CHECK_THAT(test::summary(runPath(path, onPath)), Catch::EndsWith("compile it with +debug_info"));
  REQUIRE(runProcess({"erlc", "+debug_info", "-o", folder.path() + "/lib", far}).exitCode == 0);
  CHECK(test::summary(runPath(path, onPath)) == "ok: {beside,beam,not_otp}");
  CHECK(test::summary(runPath(folder.path() + "/lib/far.beam")) == "ok: beam");
  CHECK_THAT(test::summary(runPath(folder.write("bad.beam", "junk"))),
             Catch::EndsWith("it is not a BEAM file"));
}

TEST_CASE("specs and records stay in the tree") {
  Sources sources;
  const Loader loader(test::textInput("-module(m). -export([f/1]). -record(r, {a}). "
                                      "-spec f(#r{}) -> ok. f(_) -> ok."),
                      sources);
  std::vector<std::string> names;
  for (const Attribute& attribute : loader.program().attributes) {
    names.push_back(attribute.name.text());
  }
  CHECK(names == std::vector<std::string>{"file", "record", "spec"});
}

TEST_CASE("the cache is used, rebuilt if it is damaged, and skipped if it cannot be written") {
  const TemporaryFolder folder;
  int made = 0;
  const auto fetch = [&](const std::string& cache) {
    return throughCache(cache, "25/m", [&] { return "text " + std::to_string(++made); });
  };
  CHECK(fetch(folder.path()) == "text 1");
  CHECK(fetch(folder.path()) == "text 1");
  folder.write("25/m", *readFile(folder.path() + "/25/m") + "!");
  CHECK(fetch(folder.path()) == "text 2");
  folder.write("25/m", "");
  CHECK(fetch(folder.path()) == "text 3");
  CHECK(fetch(folder.path()) == "text 3");
  const std::string notAFolder = folder.write("file", "");
  CHECK(fetch(notAFolder) == "text 4");
  CHECK(fetch(notAFolder) == "text 5");
}

TEST_CASE("a library is translated once, and its functions are read on demand") {
  const TemporaryFolder cache;
  int translations = 0;
  for (int use = 0; use < 2; ++use) {
    Sources sources;
    Loader loader(
        test::textInput("1"), sources,
        {.cacheFolder = cache.path(), .announce = [&](std::string_view) { ++translations; }});
    const Module& ordsets = *loader.findInOtp(Symbol("ordsets"));
    const Definition& wanted = *ordsets.find({Symbol("union"), 2});
    CHECK(ordsets.exprs.empty());
    CHECK(loader.read(ordsets, wanted).as<Fun>()->parameters.size() == 2);
    CHECK(ordsets.find({Symbol("union"), 1})->fun == nullptr);
  }
  CHECK(translations == 1);
}

TEST_CASE("without Erlang, Core that needs no library runs and the rest says what to install") {
  const EnvironmentSetting withoutErlang("PATH", "/nonexistent");
  CHECK(runText("call 'erlang':'max'(call 'lists':'reverse'([1, 2], []), 0)") == "ok: [2,1]");
  CHECK(runText("call 'erlang':'spawn'(1)") ==
        "inconclusive (unsupported): `erlang:spawn/1` is not supported");
  for (const char* program : {"call 'lists':'seq'(1, 2)", "-module(m)."}) {
    CHECK_THAT(runText(program), Catch::StartsWith("inconclusive (unsupported)") &&
                                     Catch::EndsWith("install the package erlang-base"));
  }
}

}  // namespace semlab::corerl::testing
