#include "corerl/equiv/inputs/input_file.hpp"

#include <fmt/core.h>

#include "corerl/semantics/machine.hpp"
#include "corerl/syntax/parser.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr int kInputFormatVersion = 1;
constexpr std::uint64_t kFuelForInput = 1'000'000;

/// Whether `text` may have a fun with clauses, which only the compiler can read.
bool mentionsCode(std::string_view text) {
  return text.find("fun") != std::string_view::npos && text.find("->") != std::string_view::npos;
}

std::string yamlList(std::string_view key, const std::vector<std::string>& texts) {
  std::string list;
  for (const std::string& text : texts) {
    list += (list.empty() ? "" : ", ") + quoteYaml(text);
  }
  return fmt::format("    {}: [{}]\n", key, list);
}

}  // namespace

InputFile::InputFile(const std::string& path, Context& context) : context_(context) {
  Yaml::read(context.sources().load(path), [this](const Yaml& file) { readTrials(file); });
}

void InputFile::readTrials(const Yaml& file) {
  file.requireVersion(kInputFormatVersion);
  file.allowKeys({"version", "inputs"});
  for (const Yaml& item : file.at("inputs").items()) {
    item.allowKeys({"entry", "args", "then"});
    bool hasCode = false;
    Trial trial{readTuple(item.at("args"), hasCode)};
    const Yaml* then = item.find("then");
    trial.then = then != nullptr ? readTuple(*then, hasCode) : Term::none();
    if (hasCode) {
      trial.written = item.at("args").texts();
      for (std::string& text : then != nullptr ? then->texts() : std::vector<std::string>()) {
        trial.written.push_back(std::move(text));
      }
    }
    trials_.push_back({item.textAt("entry"), std::move(trial), item.at("args").span()});
  }
}

Term InputFile::readTuple(const Yaml& list, bool& hasCode) {
  std::vector<Term> terms;
  for (const Yaml& item : list.items()) {
    if (item.kind() != Yaml::Kind::Scalar) {
      reject(item.span(), "put this term in quotes, or YAML takes its brackets for its own");
    }
    try {
      terms.push_back(readTerm(item, hasCode));
    } catch (const Rejected& mistake) {
      reject(item.span(),
             fmt::format("this is no Erlang term: {}", mistake.diagnostics().front().message));
    }
  }
  return heap_.tuple(terms);
}

Term InputFile::readTerm(const Yaml& scalar, bool& hasCode) {
  const SourceFile& text = context_.sources().addText("an input", scalar.text());
  try {
    return parseTerm(heap_, text.span(0, text.text().size()));
  } catch (const Rejected&) {
    if (!mentionsCode(scalar.text())) {
      throw;
    }
  }
  hasCode = true;
  return evaluate(scalar.text());
}

Term InputFile::evaluate(const std::string& expression) {
  const std::string name = fmt::format("semlab_input_{}", funCode_.size());
  const std::string module =
      fmt::format("-module({}).\n-export([term/0]).\nterm() -> {}\n.\n", name, expression);
  Version& code = funCode_.emplace_back(Input{name + ".erl", "", module}, context_.sources(),
                                        LoadOptions::of(context_));
  Budget budget({.fuel = kFuelForInput});
  Evaluator evaluator(code.code, budget, [](auto...) {});
  const Definition& term = *code.program().find({Symbol("term"), 0});
  const Outcome outcome = evaluator.call(code.code.local(code.program(), term), {});
  if (outcome.value.isNone()) {
    reject({}, "evaluating it raises an exception");
  }
  return heap_.copy(outcome.value);
}

std::string printInputFile(const std::vector<WrittenTrial>& trials) {
  std::string text = fmt::format("version: {}\ninputs:\n", kInputFormatVersion);
  for (const auto& [entry, arguments, then] : trials) {
    text += fmt::format("  - entry: {}\n{}", quoteYaml(entry), yamlList("args", arguments));
    text += then ? yamlList("then", *then) : "";
  }
  return text;
}

}  // namespace semlab::corerl::equiv
