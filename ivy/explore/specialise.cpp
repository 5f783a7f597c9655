#include "ivy/explore/specialise.hpp"

#include <algorithm>
#include <utility>

#include "common/system/threads.hpp"
#include "ivy/explore/bits.hpp"
#include "ivy/explore/folding.hpp"
#include "ivy/explore/miniscope.hpp"

namespace semlab::ivy {
namespace {

// Past these, loops stay loops and arguments are chosen as the action runs.
constexpr std::int64_t kWorkForSafety = 200'000;
constexpr std::int64_t kWorkPerAction = 200'000;
constexpr std::uint64_t kMaxTuples = 2048;

class Specialiser {
 public:
  explicit Specialiser(Protocol& protocol)
      : protocol_(protocol),
        universe_(protocol.universe()),
        core_(protocol.core()),
        folder_(protocol),
        assigned_(core_.assignedByActions()) {
    for (const Action& action : core_.actions) {
      bodies_.push_back(miniscoped(action.body, protocol.budget()));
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
      folder_.work = kWorkForSafety;
      result_.safety = folder_.expression(miniscoped(result_.safety, protocol_.budget()));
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
      folder_.locals[parameter].reset();
    }
    const std::uint64_t tuples = countTuples(types);
    if (!applies_ || tuples > kMaxTuples) {
      folder_.work = kWorkPerAction;
      opening.push_back(forgettingResults(action));
      opening.push_back(applies_ ? command(bodies_[id]) : action.body);
      addMove({exported, std::nullopt, merged(std::move(opening)), action.span});
      return;
    }
    forEachTuple(types, [&](const std::vector<Value>& tuple) {
      folder_.work = kWorkPerAction / static_cast<std::int64_t>(tuples);
      std::vector<Term> arguments;
      arguments.reserve(tuple.size());
      for (const Value value : tuple) {
        arguments.push_back(literal(types[arguments.size()], value));
      }
      addMove({exported, tuple, inlined(id, std::move(arguments)), action.span});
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
    protocol_.budget().poll();
    const Action& action = core_.actions[id];
    std::vector<Term> commands = termsOf(forgettingResults(action));
    for (std::size_t index = 0; index < action.parameters.size(); ++index) {
      const FunctionId parameter = action.parameters[index];
      folder_.locals[parameter].reset();
      if (arguments[index].kind == Kind::Literal && !assigned_[parameter]) {
        folder_.locals[parameter] = arguments[index].value;
      } else {
        commands.push_back(assignment(core_.apply(parameter), std::move(arguments[index])));
      }
    }
    commands.push_back(command(bodies_[id]));
    for (std::size_t index = action.parameters.size(); index < arguments.size(); ++index) {
      const FunctionId result = action.results[index - action.parameters.size()];
      commands.push_back(
          assignment(std::move(arguments[index]), folder_.expression(core_.apply(result))));
    }
    return merged(std::move(commands));
  }

  Term command(const Term& term) {
    checkStack();
    --folder_.work;
    switch (term.kind) {
      case Kind::Sequence: return commands(term);
      case Kind::Assign: return term.size() > 2 ? assignAll(term) : assign(term);
      case Kind::If: return branch(term);
      case Kind::While:
        return compound(term.kind, kBool, termsOf(folder_.expression(term[0]), command(term[1])));
      case Kind::For:
        folder_.variables[term.id].reset();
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
    Term result = folder_.withOperands(term);
    // Only an exported action's own guards come here, and undoing it is the same as no step.
    result.kind = term.kind == Kind::Guard ? Kind::Assume : term.kind;
    return result[0].is(1) ? Term{} : result;
  }

  Term branch(const Term& term) {
    Term condition = folder_.expression(term[0]);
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
                 ? folder_.expression(child)
                 : child;
    });
    return folder_.work <= 0 || isUndoable(callee) ? result
                                                   : inlined(term.id, std::move(result.children));
  }

  Term target(const Term& term) {
    return mapChildren(term, [&](const Term& child) {
      return term.kind == Kind::Field && &child == term.children.data() ? target(child)
                                                                        : folder_.expression(child);
    });
  }

  Term assign(const Term& term) {
    Term result = assignment(target(term[0]), folder_.expression(term[1]));
    const bool watched = protocol_.isWatched(baseOf(term[0]).id);
    return watched ? result : folder_.onBits(Kind::SetBits, result[0], result[1]).value_or(result);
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
      folder_.variables[term[index].id].reset();
    }
    const std::uint64_t tuples = countTuples(types);
    if (tuples > kMaxTuples || std::cmp_greater(tuples, folder_.work) || !isElementwise(term)) {
      return assignment(target(term[0]), folder_.expression(term[1]),
                        {term.children.begin() + 2, term.children.end()});
    }
    std::vector<Term> all;
    forEachTuple(types, [&](const std::vector<Value>& tuple) {
      for (std::size_t index = 0; index < tuple.size(); ++index) {
        folder_.variables[term[index + 2].id] = tuple[index];
      }
      all.push_back(assign(term));
    });
    return merged(std::move(all));
  }

  Protocol& protocol_;
  const Universe& universe_;
  const Core& core_;
  Folder folder_;
  std::vector<Term> bodies_;
  std::vector<bool> assigned_;
  bool applies_ = true;
  Specialised result_;
};

}  // namespace

Specialised specialise(Protocol& protocol) { return Specialiser(protocol).run(); }

}  // namespace semlab::ivy
