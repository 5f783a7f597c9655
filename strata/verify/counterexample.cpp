#include "strata/verify/counterexample.hpp"

#include <algorithm>
#include <map>

#include "common/term/among.hpp"
#include "strata/run/procedure_run.hpp"
#include "strata/run/run.hpp"

namespace semlab::strata {
namespace {

/// A replay follows the model, so it either succeeds soon or not at all.
constexpr Limits kReplayLimits{.fuel = 500'000, .seconds = 10};
constexpr std::size_t kReplayQuestions = 200;

/// The values of a model, in the order in which `askForValues` asked for them.
struct Model {
  Model(const Goal& goal, std::span<const Term> values)
      : inputs(values.first(goal.unit->inputs.size())),
        shown(values.subspan(inputs.size(), goal.shown.size())) {
    const Term* next = values.data() + inputs.size() + shown.size();
    for (const auto& [statement, condition] : goal.unit->branches) {
      if (const Term way = condition.is(Form::Unknown) ? *next++ : Term()) {
        ways[statement] = way.isTrue();
      }
    }
  }

  std::span<const Term> inputs;
  std::span<const Term> shown;
  std::map<const Statement*, bool> ways;
};

struct Replay {
  std::string_view outcome;  ///< For the JSON report.
  std::string sentence;
  std::optional<Script> witness;
};

bool isPrintable(const Term& value) { return value && value->size <= kMaxPrintedSize; }

std::vector<std::string> equations(const std::vector<Shown>& names, std::span<const Term> values) {
  std::vector<std::string> result;
  result.reserve(names.size());
  for (std::size_t index = 0; index < names.size(); ++index) {
    result.push_back(names[index].name + " = " +
                     (isPrintable(values[index]) ? toText(values[index]) : "?"));
  }
  return result;
}

Entry entryFor(const Goal& goal, const Model& model, const Module& module) {
  Entry entry{&module, goal.unit->procedure};
  for (const Symbol parameter : entry.procedure->typeParameters) {
    entry.typeArguments.push_back(Type::variable(parameter));
  }
  for (const Term& value : model.inputs) {
    entry.arguments.push_back(isPrintable(value) && value->value ? value : Term());
  }
  return entry;
}

SearchResult searchFor(const Goal& goal, const Model& model, const Entry& entry,
                       smt::Solver& solver) {
  Budget budget(kReplayLimits);
  // Inside a loop the model speaks of one iteration only, but it is still the best first guess.
  const Target target{*goal.site,
                      [&](const Statement& statement, std::size_t /*passed*/) {
                        const auto way = model.ways.find(&statement);
                        return way != model.ways.end() ? std::optional(way->second) : std::nullopt;
                      },
                      kReplayQuestions + model.ways.size()};
  try {
    return findRunTo(target, entry, solver, budget);
  } catch (const Inconclusive& why) {
    return {{}, false, why};
  }
}

std::string commandLine(const Entry& entry) {
  std::string line = "run";
  for (const auto& [name, value] : optionsOf(entry)) {
    const bool plain = std::all_of(value.begin(), value.end(), [](unsigned char c) {
      return std::isalnum(c) != 0 || c == '-' || c == '_' || c == '.';
    });
    line += value.empty() ? "" : " --" + name + (plain ? " " + value : " '" + value + "'");
  }
  return line;
}

Replay replayProcedure(const Goal& goal, const Model& model, const Module& module,
                       smt::Solver& solver) {
  const Entry entry = entryFor(goal, model, module);
  SearchResult search = searchFor(goal, model, entry, solver);
  Budget budget(kReplayLimits);
  if (auto witness = search.found
                         ? witnessOf(std::move(search.plan), *goal.site, entry, budget, solver)
                         : std::nullopt) {
    const bool chooses = !witness->decisions.empty();
    return {"replays",
            "this replays under `" + commandLine(entry) + "`" +
                (chooses ? ", with the choices that --witness saves" : ""),
            witness};
  }
  if (search.found || search.gap) {
    return {"undecided",
            std::string("no run that fails here was found within the limits") +
                (goal.abstracted ? "; an invariant or a contract may be too weak" : "")};
  }
  if (goal.abstracted) {
    return {"weak_specification",
            "no run on these inputs fails here: this only shows that an invariant or a contract is "
            "too weak"};
  }
  return {"not_reached", "no run on these inputs evaluates this with such values"};
}

Replay replayFunction(const Goal& goal, const Model& model, const Module& module) {
  const Function& function = *goal.unit->function;
  Replay undecided{"undecided", "evaluating the function on these values alone does not show this"};
  if (!std::all_of(model.inputs.begin(), model.inputs.end(),
                   [](const Term& value) { return value && value->value; })) {
    return undecided;
  }
  std::vector<Type> types;
  std::transform(function.typeParameters.begin(), function.typeParameters.end(),
                 std::back_inserter(types), Type::variable);
  const Term call =
      term::apply(term::op(function, types), {model.inputs.begin(), model.inputs.end()});
  Budget budget(kReplayLimits);
  Evaluator evaluator(module.factory, budget);
  try {
    evaluator.evaluate(call);
  } catch (const Inconclusive&) {
    return undecided;
  }
  const bool fails = std::any_of(
      evaluator.demands().begin(), evaluator.demands().end(), [&](const Demand& demand) {
        return demand.condition.isFalse() && Site{demand.call->span} == *goal.site;
      });
  return fails ? Replay{"replays", "this replays when " + quoted(call) + " is evaluated"}
               : undecided;
}

Replay replay(const Goal& goal, const Model& model, const Module& module, smt::Solver& solver) {
  if (!goal.site) {
    return {"not_checked_by_run",
            "`run` does not evaluate measures, so there is nothing to replay"};
  }
  return goal.unit->procedure != nullptr ? replayProcedure(goal, model, module, solver)
                                         : replayFunction(goal, model, module);
}

/// Invariants and contracts allow more than the code does, so only a run shows that a cover is met.
Ruling ruleOnCover(const Goal& goal, const Model& model, const Module& module,
                   smt::Solver& solver) {
  Entry entry = entryFor(goal, model, module);
  bool reached = !goal.abstracted || searchFor(goal, model, entry, solver).found;
  if (!reached && !entry.arguments.empty()) {
    std::fill(entry.arguments.begin(), entry.arguments.end(), Term());
    reached = searchFor(goal, model, entry, solver).found;
  }
  if (reached) {
    return {Verdict::Pass};
  }
  return {
      Verdict::Unknown,
      {{"", goal.claim},
       {"",
        "the invariants and contracts on the way allow it, but no run was found that gets there"}}};
}

}  // namespace

void askForValues(const Goal& goal, Query& query) {
  for (const auto* list : {&goal.unit->inputs, &goal.shown}) {
    std::transform(list->begin(), list->end(), std::back_inserter(query.wanted),
                   [](const Shown& shown) { return shown.term; });
  }
  for (const auto& branch : goal.unit->branches) {
    if (branch.second.is(Form::Unknown)) {
      query.wantedIfUsed.push_back(branch.second);
    }
  }
}

Ruling ruleOnModel(const Goal& goal, const std::vector<Term>& values, const Module& module,
                   smt::Solver& solver) {
  const Model model(goal, values);
  if (goal.isCover()) {
    return ruleOnCover(goal, model, module, solver);
  }
  const std::vector<std::string> inputs = equations(goal.unit->inputs, model.inputs);
  std::vector<std::string> shown = equations(goal.shown, model.shown);
  std::erase_if(shown, [&](const std::string& item) { return isAmong(item, inputs); });
  const Replay replayed = replay(goal, model, module, solver);

  Ruling ruling{
      .verdict = Verdict::Fail, .detail = {{"", goal.claim}}, .witness = replayed.witness};
  for (const auto& [title, items] :
       {std::pair("inputs: ", inputs), std::pair("at the check: ", shown)}) {
    if (!items.empty()) {
      ruling.detail.push_back({"", title + doc::group(doc::align(doc::join(
                                               {items.begin(), items.end()}, "," + doc::line())))});
    }
  }
  ruling.detail.push_back({"", replayed.sentence});
  ruling.facts = {{"inputs", inputs}, {"values", shown}, {"replay", std::string(replayed.outcome)}};
  return ruling;
}

}  // namespace semlab::strata
