#include "tests/corerl/equiv/support.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>
#include <sstream>

#include "common/system/files.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::equiv::testing {
namespace {

/// The arity of the clause head at the start of `line`.
std::size_t arityOfHead(std::string_view line) {
  std::size_t commas = 0;
  int depth = 0;
  line.remove_prefix(line.find('('));
  for (std::size_t i = 0; i == 0 || depth > 0; ++i) {
    depth += static_cast<int>(std::string_view("([{<").find(line[i]) != std::string_view::npos);
    depth -= static_cast<int>(std::string_view(")]}>").find(line[i]) != std::string_view::npos);
    commas += static_cast<std::size_t>(depth == 1 && line[i] == ',');
  }
  return line.starts_with("()") ? 0 : commas + 1;
}

/// For each call, what it writes, then how it ends and the dictionary that it leaves.
std::vector<std::string> observeOnBeam(const std::string& path,
                                       const std::vector<std::string>& calls) {
  std::string script;
  for (const std::string& call : calls) {
    script += "(fun() -> erase(), End = try " + call.substr(0, call.size() - 1) +
              " of V -> {value, V} catch C:R -> {C, R} end,"
              " io:format(\"|~w|~w~c\", [End, lists:sort(get()), 30]) end)(), ";
  }
  // erlc wants the file to be named after the module.
  const TemporaryFolder folder;
  const std::string module = calls.at(0).substr(0, calls.at(0).find(':'));
  const std::string copy =
      folder.write(module.substr(module.find_first_not_of('(')) + ".erl", readInput(path).bytes);
  std::istringstream output(corerl::testing::runOnBeam(copy, script + "ok"));
  std::vector<std::string> observations;
  for (std::string text; std::getline(output, text, '\x1E');) {
    observations.push_back(text);
  }
  return observations;
}

}  // namespace

Report compareInputs(std::vector<Input> inputs, Options options, Hooks hooks) {
  if (!options.has("timeout")) {
    options.set("timeout", {"3600"});
  }
  return execute(language(), {Command::Equiv, std::move(inputs), std::move(options)},
                 std::move(hooks));
}

Input coreModule(const Functions& functions) {
  std::string exports;
  std::string definitions;
  for (const auto& [name, body] : functions) {
    exports += (exports.empty() ? "'" : ", '") + name + "'/1";
    definitions += "'" + name + "'/1 = fun (X) -> ";
    definitions += body + "\n";
  }
  return test::textInput("module 'm' [" + exports + "] attributes []\n" + definitions + "end\n",
                         "m.core");
}

std::string moduleOf(const std::string& forms) {
  std::set<std::string> names;
  std::istringstream lines(forms);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('f')) {
      names.insert(line.substr(0, line.find('(')) + "/" + std::to_string(arityOfHead(line)));
    }
  }
  std::string exports;
  for (const std::string& name : names) {
    exports += (exports.empty() ? "" : ", ") + name;
  }
  return "-module(m). -export([" + exports + "]).\n" + forms + "\n";
}

Report compareErlang(const std::string& before, const std::string& after, Options options) {
  return compareInputs(
      {test::textInput(moduleOf(before), "old.erl"), test::textInput(moduleOf(after), "new.erl")},
      std::move(options));
}

const Fact* findFact(const Facts& facts, std::string_view key) {
  const auto found =
      std::find_if(facts.begin(), facts.end(), [&](const Fact& it) { return it.key == key; });
  return found != facts.end() ? &*found : nullptr;
}

const Facts& functionIn(const Report& report, std::string_view entry) {
  for (const Facts& function : factAt<std::vector<Facts>>(report.facts, "functions")) {
    const auto& name = factAt<std::string>(function, "entry");
    if (name == entry || name.starts_with(std::string(entry) + "/")) {
      return function;
    }
  }
  throw std::out_of_range(std::string(entry));
}

std::string verdictOf(const Facts& function) {
  const auto& verdict = factAt<std::string>(function, "verdict");
  return verdict == "differs"
             ? verdict + " " +
                   factAt<std::string>(factAt<Facts>(function, "counterexample"), "call")
             : verdict;
}

void checkOnBeam(const Report& report, const std::string& oldPath, const std::string& newPath) {
  std::vector<std::string> calls;
  for (const Facts& function : factAt<std::vector<Facts>>(report.facts, "functions")) {
    if (findFact(function, "counterexample") != nullptr) {
      calls.push_back(factAt<std::string>(factAt<Facts>(function, "counterexample"), "call"));
    }
  }
  const std::vector<std::string> before = observeOnBeam(oldPath, calls);
  const std::vector<std::string> after = observeOnBeam(newPath, calls);
  REQUIRE((before.size() == calls.size() && after.size() == calls.size()));
  for (std::size_t i = 0; i < calls.size(); ++i) {
    INFO(calls[i]);
    CHECK(before[i] != after[i]);
  }
}

}  // namespace semlab::corerl::equiv::testing
