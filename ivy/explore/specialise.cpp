#include "ivy/explore/specialise.hpp"

#include <algorithm>
#include <utility>

#include "common/system/threads.hpp"
#include "ivy/explore/bits.hpp"
#include "ivy/explore/miniscope.hpp"

namespace semlab::ivy {
namespace {

// Past these, loops stay loops and arguments are chosen as the action runs.
constexpr std::int64_t kWorkForSafety = 200'000;
constexpr std::int64_t kWorkPerAction = 200'000;
constexpr std::uint64_t kMaxTuples = 2048;

bool areLiterals(const Term& term) {
  return std::all_of(term.children.begin(), term.children.end(),
                     [](const Term& child) { return child.kind == Kind::Literal; });
}

class Specialiser {
 public:
  explicit Specialiser(Protocol& protocol)
      : protocol_(protocol),
        universe_(protocol.universe()),
        core_(protocol.core()),
        variables_(core_.variables.size()),
        locals_(core_.functions.size()),
        assigned_(core_.functions.size()) {
    for (const Function& function : core_.functions) {
      definitions_.push_back(miniscoped(function.definition));
    }
    for (const Action& action : core_.actions) {
      bodies_.push_back(miniscoped(action.body));
      core_.markAssigned(action.body, assigned_);
    }
    // Where an expression can fail, dropping or reordering its operands would change what happens.
    core_.forEachTerm([&](const Term& term) {
      const bool canFail = term.kind == Kind::Divide || universe_.domain(term.type).partial;
      applies_ = applies_ && !canFail;
    });
  }

  Specialised run() && {
    std::vector<Term> claims;
    for (const Claim* claim : protocol_.claims()) {
      claims.push_back(claim->formula);
    }
    result_.safety = junction(Kind::And, std::move(claims));
    if (applies_) {
      work_ = kWorkForSafety;
      result_.safety = expression(miniscoped(result_.safety));
    }
    for (std::size_t exported = 0; exported < core_.exports.size(); ++exported) {
      addMoves(exported);
    }
    return std::move(result_);
  }

 private:
  /// Visits each tuple of values of `types`, the last fastest.
  void forEachTuple(const std::vector<TypeId>& types,
                    FunctionRef<void(const std::vector<Value>&)> visit,
                    std::vector<Value> tuple = {}) const {
    if (tuple.size() == types.size()) {
      visit(tuple);
      return;
    }
    const Domain& domain = universe_.domain(types[tuple.size()]);
    tuple.push_back(0);
    for (std::uint64_t position = 0; position < domain.size; ++position) {
      tuple.back() = domain.at(position);
      forEachTuple(types, visit, tuple);
    }
  }

  /// At most one more than kMaxTuples.
  std::uint64_t countTuples(const std::vector<TypeId>& types) const {
    std::uint64_t count = 1;
    for (const TypeId type : types) {
      count =
          std::min(count * std::min(universe_.domain(type).size, kMaxTuples + 1), kMaxTuples + 1);
    }
    return count;
  }

  void addMove(Move move) {
    if (move.body.kind == Kind::Assume && move.body[0].is(0)) {
      return;
    }
    result_.prechecks.push_back(takePrecheck(move.body));
    result_.moves.push_back(std::move(move));
  }

  void addMoves(std::size_t exported) {
    const ActionId id = core_.exports[exported];
    const Action& action = core_.actions[id];
    std::vector<TypeId> types;
    std::vector<Term> opening;
    for (const FunctionId parameter : action.parameters) {
      types.push_back(core_.functions[parameter].range);
      opening.push_back({.kind = Kind::Declare, .id = parameter});
      locals_[parameter].reset();
    }
    const std::uint64_t tuples = countTuples(types);
    if (!applies_ || tuples > kMaxTuples) {
      work_ = kWorkPerAction;
      opening.push_back(forgettingResults(action));
      opening.push_back(applies_ ? command(bodies_[id]) : action.body);
      addMove({exported, std::nullopt, merged(std::move(opening))});
      return;
    }
    forEachTuple(types, [&](const std::vector<Value>& tuple) {
      work_ = kWorkPerAction / static_cast<std::int64_t>(tuples);
      std::vector<Term> arguments;
      arguments.reserve(tuple.size());
      for (const Value value : tuple) {
        arguments.push_back(literal(types[arguments.size()], value));
      }
      addMove({exported, tuple, inlined(id, std::move(arguments))});
    });
  }

  static Term forgettingResults(const Action& action) {
    std::vector<Term> commands;
    for (const FunctionId result : action.results) {
      if (std::count(action.parameters.begin(), action.parameters.end(), result) == 0) {
        commands.push_back({.kind = Kind::Declare, .id = result});
      }
    }
    return sequence(std::move(commands));
  }

  /// `arguments` may go on with the targets of the results.
  Term inlined(ActionId id, std::vector<Term> arguments) {
    const Action& action = core_.actions[id];
    std::vector<Term> commands = termsOf(forgettingResults(action));
    for (std::size_t index = 0; index < action.parameters.size(); ++index) {
      const FunctionId parameter = action.parameters[index];
      locals_[parameter].reset();
      if (arguments[index].kind == Kind::Literal && !assigned_[parameter]) {
        locals_[parameter] = arguments[index].value;
      } else {
        commands.push_back(assignment(core_.apply(parameter), std::move(arguments[index])));
      }
    }
    commands.push_back(command(bodies_[id]));
    for (std::size_t index = action.parameters.size(); index < arguments.size(); ++index) {
      const FunctionId result = action.results[index - action.parameters.size()];
      commands.push_back(assignment(std::move(arguments[index]), expression(core_.apply(result))));
    }
    return merged(std::move(commands));
  }

  Term withOperands(const Term& term) {
    return mapChildren(term, [&](const Term& child) { return expression(child); });
  }

  /// `kind` applied to the bits of the state cell that `application` names, if it names one.
  std::optional<Term> onBits(Kind kind, const Term& application, const Term& value) const {
    if (application.kind != Kind::Apply || value.kind != Kind::Literal ||
        !areLiterals(application) ||
        core_.functions[application.id].role != Function::Role::State) {
      return std::nullopt;
    }
    Cell cell{application.id, 0};
    for (const Term& argument : application.children) {
      const Domain& domain = universe_.domain(argument.type);
      cell.index = cell.index * domain.size + domain.positionOf(argument.value);
    }
    const Placement& placement = universe_.placement(cell.function);
    const std::uint64_t bit = protocol_.store.bitOf(cell);
    return Term{.kind = kind,
                .id = static_cast<std::int32_t>(bit / kWordBits),
                .value = static_cast<Value>(static_cast<std::uint64_t>(value.value - placement.low)
                                            << bit % kWordBits),
                .mask = lowBits(placement.bits) << bit % kWordBits};
  }

  Term expression(const Term& term) {
    checkStack();
    --work_;
    switch (term.kind) {
      case Kind::Variable:
        return variables_[term.id] ? literal(term.type, *variables_[term.id]) : term;
      case Kind::Apply: return application(term);
      case Kind::Not: return complement(expression(term[0]));
      case Kind::And: {
        Conjunction all;
        for (std::size_t index = 0; index < term.size() && !all.isFalse(); ++index) {
          all.add(expression(term[index]));
        }
        return std::move(all).take();
      }
      case Kind::Forall: return instances(term);
      case Kind::Conditional: {
        Term condition = expression(term[1]);
        if (condition.kind == Kind::Literal) {
          return expression(term[condition.value != 0 ? 0 : 2]);
        }
        return compound(term.kind, term.type,
                        termsOf(expression(term[0]), std::move(condition), expression(term[2])));
      }
      case Kind::Iff:
      case Kind::Equal: return equation(withOperands(term));
      default: break;
    }
    Term result = withOperands(term);
    return result.size() > 0 && areLiterals(result) ? literal(term.type, protocol_.evaluate(result))
                                                    : result;
  }

  Term application(const Term& term) {
    if (locals_[term.id]) {
      return literal(term.type, *locals_[term.id]);
    }
    Term result = withOperands(term);
    const Function& function = core_.functions[term.id];
    if (function.role != Function::Role::Defined || !areLiterals(result) || work_ <= 0) {
      return term.type == kBool ? onBits(Kind::TestBits, result, truth(true)).value_or(result)
                                : result;
    }
    for (std::size_t index = 0; index < result.size(); ++index) {
      variables_[function.parameters[index]] = result[index].value;
    }
    return expression(definitions_[term.id]);
  }

  Term equation(Term both) const {
    if (both[0].kind == Kind::Literal) {
      std::swap(both[0], both[1]);
    }
    if (both[1].kind != Kind::Literal) {
      return both;
    }
    if (both[0].kind == Kind::Literal) {
      return truth(both[0].value == both[1].value);
    }
    if (both[1].type == kBool) {
      return both[1].value != 0 ? std::move(both[0]) : complement(std::move(both[0]));
    }
    return onBits(Kind::TestBits, both[0], both[1]).value_or(both);
  }

  Term instances(const Term& quantified) {
    const Domain& domain = universe_.domain(core_.variables[quantified.id].type);
    variables_[quantified.id].reset();
    if (std::cmp_greater(domain.size, work_)) {
      return withOperands(quantified);
    }
    Conjunction all;
    for (std::uint64_t position = 0; position < domain.size && !all.isFalse(); ++position) {
      variables_[quantified.id] = domain.at(position);
      all.add(expression(quantified[0]));
    }
    return std::move(all).take();
  }

  Term command(const Term& term) {
    checkStack();
    --work_;
    switch (term.kind) {
      case Kind::Sequence: return commands(term);
      case Kind::Assign: return term.size() > 2 ? assignAll(term) : assign(term);
      case Kind::If: return branch(term);
      case Kind::While:
        return compound(term.kind, kBool, termsOf(expression(term[0]), command(term[1])));
      case Kind::For:
        variables_[term.id].reset();
        return mapChildren(term, [&](const Term& body) { return command(body); });
      case Kind::Call: return call(term);
      case Kind::Declare:
      case Kind::Unsupported: return term;
      default: return check(term);
    }
  }

  Term commands(const Term& term) {
    std::vector<Term> all;
    bool onlyAssumptions = true;
    for (const Term& each : term.children) {
      Term& last = all.emplace_back(command(each));
      onlyAssumptions = onlyAssumptions && (last.kind == Kind::Assume || last.isSkip());
      if (onlyAssumptions && !last.isSkip() && last[0].is(0)) {
        return std::move(last);
      }
    }
    return merged(std::move(all));
  }

  Term check(const Term& term) {
    Term result = withOperands(term);
    // Only an exported action's own guards come here, and undoing it is the same as no step.
    result.kind = term.kind == Kind::Guard ? Kind::Assume : term.kind;
    return result[0].is(1) ? Term{} : result;
  }

  Term branch(const Term& term) {
    Term condition = expression(term[0]);
    if (condition.kind == Kind::Literal) {
      const std::size_t taken = condition.value != 0 ? 1 : 2;
      return taken < term.size() ? command(term[taken]) : Term{};
    }
    Term result = compound(Kind::If, kBool, termsOf(std::move(condition)));
    for (std::size_t index = 1; index < term.size(); ++index) {
      result.children.push_back(command(term[index]));
    }
    return result;
  }

  Term call(const Term& term) {
    const Action& callee = core_.actions[term.id];
    Term result = mapChildren(term, [&](const Term& child) {
      return std::cmp_less(&child - term.children.data(), callee.parameters.size())
                 ? expression(child)
                 : child;
    });
    return work_ <= 0 || isUndoable(callee) ? result : inlined(term.id, std::move(result.children));
  }

  Term target(const Term& term) {
    return mapChildren(term, [&](const Term& child) {
      return term.kind == Kind::Field && &child == term.children.data() ? target(child)
                                                                        : expression(child);
    });
  }

  Term assign(const Term& term) {
    Term result = assignment(target(term[0]), expression(term[1]));
    const bool watched = protocol_.isWatched(baseOf(term[0]).id);
    return watched ? result : onBits(Kind::SetBits, result[0], result[1]).value_or(result);
  }

  /// Whether assigning the cells one after another does the same as assigning them at once.
  bool isElementwise(const Term& term) const {
    const FunctionId assigned = term[0].id;
    const auto readsOtherCell = [&](const Term& part) {
      return part.kind == Kind::Apply &&
             (part.id == assigned ? !(part == term[0])
                                  : core_.functions[part.id].role == Function::Role::Defined);
    };
    const auto isPlain = [&](const Term& argument) {
      return argument.children.empty() && !readsOtherCell(argument) &&
             argument.kind != Kind::Choice;
    };
    return term[0].kind == Kind::Apply && !protocol_.isWatched(assigned) &&
           !anySubterm(term[1], readsOtherCell) &&
           std::all_of(term[0].children.begin(), term[0].children.end(), isPlain);
  }

  Term assignAll(const Term& term) {
    std::vector<TypeId> types;
    for (std::size_t index = 2; index < term.size(); ++index) {
      types.push_back(term[index].type);
      variables_[term[index].id].reset();
    }
    const std::uint64_t tuples = countTuples(types);
    if (tuples > kMaxTuples || std::cmp_greater(tuples, work_) || !isElementwise(term)) {
      return assignment(target(term[0]), expression(term[1]),
                        {term.children.begin() + 2, term.children.end()});
    }
    std::vector<Term> all;
    forEachTuple(types, [&](const std::vector<Value>& tuple) {
      for (std::size_t index = 0; index < tuple.size(); ++index) {
        variables_[term[index + 2].id] = tuple[index];
      }
      all.push_back(assign(term));
    });
    return merged(std::move(all));
  }

  Protocol& protocol_;
  const Universe& universe_;
  const Core& core_;
  std::vector<Term> definitions_;
  std::vector<Term> bodies_;
  std::vector<std::optional<Value>> variables_;  // The values that are known here.
  std::vector<std::optional<Value>> locals_;
  std::vector<bool> assigned_;
  bool applies_ = true;
  std::int64_t work_ = 0;
  Specialised result_;
};

}  // namespace

Specialised specialise(Protocol& protocol) { return Specialiser(protocol).run(); }

}  // namespace semlab::ivy
