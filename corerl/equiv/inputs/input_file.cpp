#include "corerl/equiv/inputs/input_file.hpp"

#include <fmt/core.h>

#include "common/source/error_list.hpp"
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

InputFile::InputFile(const std::string& path, Context& context,
                     FunctionRef<void(const ListedTrial&)> take)
    : context_(context) {
  Yaml::read(context.sources().load(path), [&](const Yaml& file) {
    file.requireVersion(kInputFormatVersion);
    file.allowKeys({"version", "inputs"});
    ErrorList errors;
    for (const Yaml& item : file.at("inputs").items()) {
      errors.attempt([&] { take(readTrial(item)); });
    }
    errors.rejectIfAny();
  });
}

ListedTrial InputFile::readTrial(const Yaml& item) {
  item.allowKeys({"entry", "args", "then"});
  const Yaml& arguments = item.at("args");
  const Yaml* entry = item.find("entry");
  const Yaml* then = item.find("then");
  bool hasCode = false;
  Trial trial{readTuple(arguments, hasCode)};
  trial.then = then != nullptr ? readTuple(*then, hasCode) : Term::none();
  if (hasCode) {
    trial.written = arguments.texts();
    for (std::string& text : then != nullptr ? then->texts() : std::vector<std::string>()) {
      trial.written.push_back(std::move(text));
    }
  }
  return {item.textAt("entry"), std::move(trial), arguments.span(),
          entry != nullptr ? entry->span() : arguments.span()};
}

Term InputFile::readTuple(const Yaml& list, bool& hasCode) {
  std::vector<Term> terms;
  for (const Yaml& item : list.items()) {
    if (item.kind() != Yaml::Kind::Scalar) {
      reject(item.span(), item.kind() == Yaml::Kind::Nothing
                              ? "YAML takes this for no value; put the term in quotes"
                              : "put this term in quotes, or YAML takes its brackets for its own");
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
  const auto known = evaluated_.find(scalar.text());
  return known != evaluated_.end()
             ? known->second
             : evaluated_.emplace(scalar.text(), evaluate(scalar.text())).first->second;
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
  try {
    const Outcome outcome = evaluator.call(code.code.local(code.program(), term), {});
    if (outcome.value.isNone()) {
      reject({}, "evaluating it raises an exception");
    }
    return heap_.copy(outcome.value);
  } catch (const Inconclusive&) {
    if (budget.outOfFuel()) {
      reject({}, "evaluating it takes more than " + counted(kFuelForInput, "step"));
    }
    throw;
  }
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
