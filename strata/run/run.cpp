#include "strata/run/run.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "strata/run/expression_run.hpp"
#include "strata/run/procedure_run.hpp"
#include "strata/syntax/parser.hpp"
#include "strata/translate/kleene.hpp"
#include "strata/typing/inference.hpp"

namespace semlab::strata {
namespace {

const Procedure& findEntry(const Module& module, const std::optional<std::string>& wanted) {
  std::vector<std::string> names;
  for (const Procedure* procedure : module.procedures) {
    names.push_back(procedure->name.text.text());
    if (names.back() == wanted.value_or("main")) {
      return *procedure;
    }
  }
  if (wanted) {
    reject({}, fmt::format("there is no procedure `{}`{}", *wanted, didYouMean(*wanted, names)));
  }
  if (names.empty()) {
    reject({}, "there is no procedure or expression to run");
  }
  if (names.size() > 1) {
    reject({}, fmt::format("there is no `main`; choose {} with --entry", listInWords(names)));
  }
  return *module.procedures.front();
}

[[noreturn]] void rejectArgumentCount(const Procedure& procedure, std::size_t given) {
  std::vector<std::string> inputs;
  inputs.reserve(procedure.inputs.size());
  for (const Variable* input : procedure.inputs) {
    inputs.push_back(fmt::format("`{} : {}`", toText(*input), toText(input->type)));
  }
  const std::string wanted = inputs.empty() ? "no --arg"
                                            : fmt::format("one --arg for {} (`*` for any value)",
                                                          listInWords(inputs, "and one for"));
  reject(procedure.name.span,
         fmt::format("`{}` takes {}, but is given {}", procedure.name.text.text(), wanted, given));
}

}  // namespace

bool runsExpression(const Module& module, const Options& options) {
  return module.file.expression && !options.has("entry");
}

std::unique_ptr<Machine> startRun(const Module& module, Context& context,
                                  std::shared_ptr<Oracle>& shared) {
  if (runsExpression(module, context.options)) {
    return std::make_unique<ExpressionRun>(module.file.expression->term, module.factory,
                                           context.budget);
  }
  std::shared_ptr<Oracle> oracle =
      shared ? shared : std::make_shared<Oracle>(module, context.budget);
  if (context.command == Command::Explore) {
    (shared = oracle)->beginRun();
  }
  auto run = std::make_unique<ProcedureRun>(readEntry(module, context), context.sources(),
                                            context.budget, std::move(oracle));
  if (context.options.number("depth").value_or(2) < 2) {
    run->hidePremises();
  }
  return run;
}

Entry readEntry(const Module& module, Context& context) {
  const Procedure& procedure = findEntry(module, context.options.text("entry"));
  std::vector<std::string> texts = context.options.list("arg");
  if (texts.empty() && context.command == Command::Explore) {
    texts.resize(procedure.inputs.size(), std::string(kLeftOpen));
  }
  if (texts.size() != procedure.inputs.size()) {
    rejectArgumentCount(procedure, texts.size());
  }

  Inference inference(module.factory, module.globals);
  Entry entry{&module, &procedure, std::vector<Type>(procedure.typeParameters.size()),
              std::vector<Term>(texts.size())};
  std::generate(entry.typeArguments.begin(), entry.typeArguments.end(),
                [&] { return inference.fresh(); });
  for (std::size_t index = 0; index < texts.size(); ++index) {
    if (texts[index] != kLeftOpen) {
      const Variable& input = *procedure.inputs[index];
      entry.arguments[index] =
          inference.check(parseExpression(context.sources().addText("--arg", texts[index])),
                          substitute(input.type, procedure.typeParameters, entry.typeArguments),
                          fmt::format("the argument for `{}`", toText(input)));
    }
  }
  for (Term& argument : entry.arguments) {
    argument = argument ? inference.finish(argument) : argument;
  }
  for (Type& type : entry.typeArguments) {
    type = inference.finish(type);
  }
  if (context.options.text("variant") == "kleene") {
    entry.kleene = toKleene(procedure, module.factory);
  }
  return entry;
}

std::vector<std::pair<std::string, std::string>> optionsOf(const Entry& entry) {
  std::vector<std::pair<std::string, std::string>> options{
      {"entry", entry.procedure->name.text.text()}};
  for (const Term& argument : entry.arguments) {
    options.emplace_back("arg", argument ? toText(argument) : std::string(kLeftOpen));
  }
  return options;
}

}  // namespace semlab::strata
