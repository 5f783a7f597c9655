#include "corerl/semantics/paper_variant.hpp"

#include <fmt/core.h>

#include "corerl/semantics/lowering.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl {
namespace {

// The paper's auxiliary functions. Γ maps names, as atoms, to values; Δ maps them to a Γ.

std::string quotedValue(Term value) { return "`" + coreText(value, 60) + "`"; }

std::string describeNames(Term gamma) {
  std::vector<std::string> names;
  for (const MapEntry& entry : mapEntries(gamma)) {
    names.push_back(entry.key.asAtom().text());
  }
  return names.empty() ? "Γ is empty" : "Γ binds only " + listInWords(names, "and");
}

/// Takes Γ, a name, and what to fall back on: a function of the module, or no term.
Term getValue(Process& /*process*/, Terms given) {
  const Term value = mapFind(given[0], given[1]);
  if (value.isNone() && given[2].isNone()) {
    const std::string& name = given[1].asAtom().text();
    throw Stuck{name.starts_with('\'') ? RuleName::FunSig : RuleName::Var,
                fmt::format("a value for {} in Γ", name), describeNames(given[0])};
  }
  return value.isNone() ? given[2] : value;
}

/// Takes a map, a name and a value. A parameter that got no argument is not bound.
Term insertValue(Process& process, Terms given) {
  return given[2].isNone() ? given[0] : mapPut(process.heap, given[0], given[1], given[2]);
}

/// Takes the `ref` of a closure and Δ.
Term getEnv(Process& /*process*/, Terms given) {
  const Term found = given[0].isMap() ? given[0] : mapFind(given[1], given[0]);
  return found.isNone() ? emptyMap() : found;
}

/// Takes the operator and the arguments, and gives a list with one for each parameter. The funs of
/// other modules run as on OTP, and so get the arguments as they are.
Term fitArguments(Process& process, Terms given) {
  if (!given[0].isFunction()) {
    throw Stuck{RuleName::Apply, "the operator to be a closure", "it is " + quotedValue(given[0])};
  }
  std::vector<Term> arguments(given.begin() + 1, given.end());
  if (given[0].is(Box::Closure) && static_cast<const Function&>(given[0].closureInfo()).source ==
                                       &process.code.loader.program()) {
    arguments.resize(given[0].functionArity(), Term::none());
  }
  return process.heap.list(arguments);
}

Term plus(Process& process, Terms given) {
  return given[0].isInteger() && given[1].isInteger() ? add(process.heap, given[0], given[1])
                                                      : kError;
}

Term requireTruthValue(Process& /*process*/, Terms given) {
  if (!given[0].isBoolean()) {
    throw Stuck{RuleName::Case, "a guard to give 'true' or 'false'",
                "one gives " + quotedValue(given[0])};
  }
  return given[0];
}

Term noMatchingClause(Process& process, Terms given) {
  const Term subject = given.size() == 1 ? given[0] : process.heap.tuple(given);
  throw Stuck{RuleName::Case, "a clause that matches", "none takes " + quotedValue(subject)};
}

/// Takes keys and values in turn.
Term mapOfLists(Process& process, Terms given) {
  std::vector<MapEntry> entries;
  for (std::size_t i = 0; i < given.size(); i += 2) {
    entries.push_back({given[i], given[i + 1]});
  }
  return mapInOrder(process.heap, entries);
}

constexpr Bif kGetValue{"", getValue};
constexpr Bif kInsertValue{"", insertValue};
constexpr Bif kGetEnv{"", getEnv};
constexpr Bif kFitArguments{"", fitArguments};
constexpr Bif kPlus{"", plus};
constexpr Bif kRequireTruthValue{"", requireTruthValue};
constexpr Bif kNoMatchingClause{"", noMatchingClause};
constexpr Bif kMapOfLists{"", mapOfLists};
constexpr Bif kPassDelta{"",
                         [](Process& process, Terms delta) { return process.closures = delta[0]; }};
constexpr Bif kTakeDelta{"", [](Process& process, Terms) { return process.closures; }};
constexpr Bif kRefuseMaps{"", [](Process&, Terms) -> Term {
                            throw NotSupported{"looking into a map under --variant paper"};
                          }};

class PaperLowering final : public Lowering {
 public:
  using Lowering::Lowering;

 private:
  static Operand constant(Term value) { return {kNoSlot, value}; }
  static Operand key(const Binder& binder) { return constant(Term::atom(binder.name)); }

  void giveSlot(Slot slot, Target target) { conclude({.op = Op::Move, .c = slot}, target); }

  Slot closureOf(const Function& callee, std::optional<Operand> ref) {
    const Slot closure = code_.reserve();
    const Block block(*this);
    conclude(overRange(Op::Closure, ref ? push(*ref) : code_.top(), &callee), {closure});
    return closure;
  }

  /// The last premise of 3.9. A function of the module has no `ref`, and starts from an empty Γ.
  void bindInputs(const Fun& fun) override {
    const Operand ref = function_.fun != nullptr ? Operand{static_cast<Slot>(function_.arity)}
                                                 : constant(emptyMap());
    scope_.delta = compute(kTakeDelta, {});
    scope_.gamma = compute(kGetEnv, {ref, {scope_.delta}});
    for (std::size_t i = 0; i < fun.parameters.size(); ++i) {
      bind(*fun.parameters[i], static_cast<Slot>(i));
    }
  }

  void bind(const Binder& binder, Slot slot) override {
    scope_.gamma = compute(kInsertValue, {{scope_.gamma}, key(binder), {slot}});
  }

  bool isNeeded(const Binder& /*binder*/) const override { return true; }

  /// 3.2
  Operand lookUp(const Variable& variable) override {
    return {compute(kGetValue,
                    {{scope_.gamma}, constant(Term::atom(variable.name)), constant(Term::none())})};
  }

  /// 3.3
  void ruleFunSig(const FunctionReference& reference, Target target) override {
    const Module& module = *function_.source;
    const Definition* global = module.isBareExpression ? nullptr : module.find(reference.name);
    const Operand fallback = global != nullptr
                                 ? Operand{closureOf(server_.local(module, *global), std::nullopt)}
                                 : constant(Term::none());
    giveSlot(
        compute(kGetValue, {{scope_.gamma}, constant(Term::atom(reference.name.text())), fallback}),
        target);
  }

  /// 3.4
  void ruleFun(const Fun& /*fun*/, Target target) override {
    giveSlot(closureOf(server_.anonymous(function_, *code_.expr), Operand{scope_.gamma}), target);
  }

  /// 3.7
  void testGuard(const Expr& guard, Label failure) override {
    const Slot truth = compute(kRequireTruthValue, {operandOf(guard)});
    code_.emit({.op = Op::IfIdentical, .b = truth, .constant = kTrue}, failure);
  }

  void noClauseLeft(const std::vector<Slot>& subjects) override {
    std::vector<Operand> operands;
    operands.reserve(subjects.size());
    for (const Slot subject : subjects) {
      operands.push_back({subject});
    }
    compute(kNoMatchingClause, operands);
  }

  void matchForm(const MapPattern& /*map*/, Slot /*subject*/, Label /*failure*/) override {
    compute(kRefuseMaps, {});
  }

  /// 3.8
  void ruleCall(const Call& call, Target target) override {
    const auto calls = [&](std::string_view name) {
      return call.module->constant() == Term::atom("erlang") &&
             call.name->constant() == Term::atom(name);
    };
    if (calls("+") && call.arguments.size() == 2) {
      callBif(kPlus, call.arguments, target);
    } else if (call.module->constant() == Term::atom("maps") || calls("map_get") ||
               calls("map_size") || calls("is_map_key")) {
      compute(kRefuseMaps, {});
    } else {
      compute(kPassDelta, {{scope_.delta}});
      Lowering::ruleCall(call, target);
    }
  }

  /// 3.9
  void ruleApply(const Apply& apply, Target target) override {
    const Slot arguments = code_.reserve();
    const Slot closure = evalAll({apply.function});
    evalAll(apply.arguments);
    conclude(overRange(Op::BifRange, closure, &kFitArguments), {arguments});
    compute(kPassDelta, {{scope_.delta}});
    applyKnown(server_.remote(Symbol("erlang"), {Symbol("apply"), 2}), {{closure}, {arguments}},
               target);
  }

  /// 3.11
  void ruleLetrec(const Letrec& letrec, Target target) override {
    for (const Definition& definition : letrec.definitions) {
      const Binder& name = *definition.binder;
      bind(name, closureOf(server_.recursive(function_, name), key(name)));
    }
    for (const Definition& definition : letrec.definitions) {
      scope_.delta =
          compute(kInsertValue, {{scope_.delta}, key(*definition.binder), {scope_.gamma}});
    }
    lower(*letrec.body, target);
  }

  /// 3.12
  void ruleMap(const Map& map, Target target) override {
    Exprs parts;
    bool updates = map.base != nullptr;
    for (const Map::Pair& pair : map.pairs) {
      parts.insert(parts.end(), {pair.key, pair.value});
      updates = updates || pair.mustExist;
    }
    callBif(updates ? kRefuseMaps : kMapOfLists, parts, target);
  }
};

}  // namespace

const Instruction* lowerByPaper(CodeServer& server, const Function& function, const Expr& fun,
                                Routine& routine) {
  const std::size_t inputs = function.arity + (function.fun != nullptr ? 1 : 0);
  return PaperLowering(server, function, routine, inputs).lowerFunction(*fun.as<Fun>());
}

}  // namespace semlab::corerl
