#include "tests/fuzz/targets.hpp"

#include <algorithm>
#include <map>

#include "cli/languages.hpp"
#include "common/render/json.hpp"
#include "common/render/report_text.hpp"
#include "common/system/files.hpp"
#include "common/teach/lesson.hpp"
#include "common/teach/suite.hpp"
#include "tests/support/harness.hpp"

namespace semlab::fuzz {
namespace {

using Texts = std::vector<std::string>;

Options briefly(Options options = {}) {
  options.set("fuel", {"200"});
  options.set("timeout", {"2"});
  return options;
}

/// Also renders the report, since bad input must print too.
Report perform(Command command, const std::vector<Input>& inputs, Options options) {
  TraceRecorder recorder({.length = 200});
  Report report = execute(cli::languages().forFile(inputs.front().name),
                          {command, inputs, std::move(options)}, {.observer = &recorder});
  const Trace trace = recorder.take();
  reportAsJson(report, &trace);
  const TextPage nowhere{[](std::string_view /*text*/) {}};
  printReport(report, nowhere, nowhere);
  return report;
}

/// `translation` is empty if the language has none.
Status feedProgram(const Input& program, const std::string& translation) {
  const Status status = perform(Command::Check, {program}, {}).status;
  if (status == Status::Ok) {
    perform(Command::Trace, {program}, briefly());
    if (!translation.empty()) {
      perform(Command::Translate, {program}, {{"to", translation}, {"timeout", "2"}});
    }
  }
  return status;
}

Texts examples(std::string_view folder, std::string_view suffix) {
  Texts texts;
  for (const std::string& path : test::projectFiles(folder, suffix)) {
    texts.push_back(readFile(path).value());
  }
  return texts;
}

/// The only file that is ever on disk, for the options that name one.
std::string asFile(const std::string& bytes) {
  static const TemporaryFolder folder;
  return folder.write("input", bytes);
}

const Input kIdentity{"m.core", "", "module 'm' ['f'/1] attributes [] 'f'/1 = fun (X) -> X end"};

Status feedErlangTerm(const std::string& term) {
  return perform(Command::Run, {kIdentity}, briefly({{"entry", "f/1"}, {"arg", term}})).status;
}

Texts erlangTerms() {
  return {R"({ok, -1.5e3, 16#FF, $a, 'a b', "t\x{41}\n", [1, 2 | 3]})",
          R"(#{a => <<1, 2:4, "x"/utf8, 1.0/float>>, [] => {}})"};
}

Status feedInputs(const std::string& yaml) {
  const Options options{{"inputs", asFile(yaml)}, {"jobs", "1"}};
  return perform(Command::Equiv, {kIdentity, kIdentity}, briefly(options)).status;
}

Texts inputFiles() {
  return {"version: 1\ninputs:\n  - entry: f/1\n    args: [\"{1, a}\"]\n  - args: [2.5]\n"};
}

/// The file is taken to lie among the examples, so that the seeds find their programs.
template <auto Read>
Status feedYaml(const std::string& bytes) {
  Report report;
  reportErrors(report, [&] {
    Read({"file.yaml", test::projectPath("examples/file.yaml"), bytes}, cli::languages());
  });
  return report.status;
}

/// Programs that make choices of every kind, by the name of their language.
const std::map<std::string, Input> kChoosing{
    {"aneris", {"p.aneris", "", "let x = ref 0 in fork { x <- rand 5 }; fork { x <- 7 }; !x"}},
    {"strata",
     {"p.core.st", "",
      "program Core; procedure main(out r : int) { var s : string; var m : Map int bool; "
      "havoc s; havoc m; havoc r; if * { r := r + 1; } else { assert s == s || m[r]; } };"}},
    {"ivy",
     {"p.ivy", "",
      "#lang ivy1.7\ntype t\nrelation r(X:t)\nindividual c : t\n"
      "export action a(x:t) = { if * { r(x) := * } else { c := * } }"}},
};

Texts witnesses() {
  Texts texts;
  for (const auto& [language, program] : kChoosing) {
    const std::string path = asFile("");
    perform(Command::Run, {program}, {{"witness", path}});
    texts.push_back(readFile(path).value());
  }
  return texts;
}

Status feedWitness(const std::string& bytes) {
  const auto named = [&](const auto& entry) {
    return bytes.find(entry.first) != std::string::npos;
  };
  const auto found = std::find_if(kChoosing.begin(), kChoosing.end(), named);
  const Input& program = (found != kChoosing.end() ? found : kChoosing.begin())->second;
  return perform(Command::Run, {program}, {{"replay", asFile(bytes)}, {"fuel", "100000"}}).status;
}

}  // namespace

const std::vector<Target>& targets() {
  using Bytes = const std::string&;
  static const std::vector<Target> all{
      {"aneris", [](Bytes text) { return feedProgram({"p.aneris", "", text}, "core"); },
       [] { return examples("examples/aneris", ".aneris"); }},
      {"ocaml", [](Bytes text) { return feedProgram({"p.ml", "", text}, "core"); },
       [] { return examples("examples/aneris", ".ml"); }},
      {"corerl", [](Bytes text) { return feedProgram({"p.core", "", text}, ""); },
       [] { return examples("examples", ".core"); }},
      {"erlang-term", feedErlangTerm, erlangTerms},
      {"strata", [](Bytes text) { return feedProgram({"p.core.st", "", text}, "smt2"); },
       [] { return examples("examples/strata", ".core.st"); }},
      {"ivy", [](Bytes text) { return feedProgram({"p.ivy", "", text}, "smt2"); },
       [] { return examples("examples/ivy", ".ivy"); }},
      {"lesson", feedYaml<readLesson>, [] { return examples("examples/lessons", ".yaml"); }},
      {"suite", feedYaml<readSuite>, [] { return examples("examples", "suite.yaml"); }},
      {"inputs", feedInputs, inputFiles},
      {"witness", feedWitness, witnesses},
  };
  return all;
}

}  // namespace semlab::fuzz
