#include "corerl/equiv/symbolic/explorer.hpp"

#include <algorithm>
#include <numeric>

#include "common/term/among.hpp"
#include "corerl/equiv/symbolic/example.hpp"
#include "corerl/equiv/symbolic/interpreter.hpp"
#include "corerl/equiv/symbolic/sameness.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::uint64_t kQueriesPerPath = 3;

/// How one side ended on a path.
struct Ending {
  Value* exceptionClass = nullptr;  // Null if it returned.
  Value* value = nullptr;
};

Ending endingOf(Interpreter& interpreter, const Side& side, const ValueList& inputs) {
  try {
    return {nullptr, interpreter.call(side.callee(), side.argumentsFrom(inputs))};
  } catch (const Raised& raised) {
    return {raised.exceptionClass, raised.reason};
  }
}

/// In lockstep a result may go to a caller, which can tell more apart than `=:=` does.
bool endAlike(const Theory& theory, const Ending& before, const Ending& after) {
  Relations& relations = theory.relations;
  const bool raised = before.exceptionClass != nullptr;
  if (raised != (after.exceptionClass != nullptr) ||
      (raised && !relations.identical(before.exceptionClass, after.exceptionClass))) {
    return false;
  }
  if (theory.mode == Mode::Unfold) {
    return relations.alike(before.value, after.value);
  }
  theory.operations.noteSignOfZeroSeen();
  return theory.store.path.decide(same(theory.store, before.value, after.value));
}

bool leaveAlike(const Theory& theory, const World& before, const World& after) {
  Relations& relations = theory.relations;
  const auto isInAfter = [&](const auto& entry) {
    const auto twin = std::find_if(
        after.dictionary.begin(), after.dictionary.end(),
        [&](const auto& other) { return relations.identical(entry.first, other.first); });
    return twin != after.dictionary.end() && relations.alike(entry.second, twin->second);
  };
  return theory.store.path.decide(same(theory.store, before.effects, after.effects)) &&
         before.dictionary.size() == after.dictionary.size() &&
         std::all_of(before.dictionary.begin(), before.dictionary.end(), isInAfter);
}

/// Whether `value` is sure to be of `type`. It knows the parts of an input, and integers.
bool isWithin(Store& store, Value* value, const Type& type) {
  const auto isAdmitted = [&](const Variety* variety) { return isAmong(variety, type.varieties); };
  if (type.isAny ||
      (value->form == Form::Unknown &&
       std::all_of(value->type->varieties.begin(), value->type->varieties.end(), isAdmitted))) {
    return true;
  }
  value = resolve(value);
  return value->form == Form::Integer &&
         std::any_of(type.varieties.begin(), type.varieties.end(), [&](const Variety* it) {
           return it->kind == kIntegers && store.path.decide(isInRange(value->number, *it));
         });
}

bool areWithin(Store& store, const ValueList& values, const Type& tuples) {
  return std::any_of(
      tuples.varieties.begin(), tuples.varieties.end(), [&](const Variety* signature) {
        return std::equal(
            values.begin(), values.end(), signature->parts.begin(), signature->parts.end(),
            [&](Value* value, const Type* type) { return isWithin(store, value, *type); });
      });
}

}  // namespace

Explorer::Explorer(const Pairing& pairing, const Type& arguments, Bench& machines,
                   const Budget& budget, Allowance allowance)
    : pairing_(pairing),
      machines_(machines),
      budget_(budget),
      allowance_(std::move(allowance)),
      claims_{{pairing.sides, &arguments}},
      fingerprints_{Fingerprints(*pairing.sides[kOld].version),
                    Fingerprints(*pairing.sides[kNew].version)},
      solvers_(budget_) {}

bool Explorer::agreesInLockstep() {
  if (!agreesInLockstep_) {
    agreesInLockstep_ = proveInLockstep();
  }
  return *agreesInLockstep_;
}

bool Explorer::proveInLockstep() {
  followed_ = 0;
  // Proving one claim may add more.
  for (std::size_t next = 0; next < claims_.size(); ++next) {  // NOLINT(modernize-loop-convert)
    if (!explore(claims_[next], Mode::Lockstep, [](Value*, bool agreed) { return agreed; })) {
      return false;
    }
  }
  return true;
}

bool Explorer::search(Generator& generator, FunctionRef<bool(Term)> tryInput) {
  followed_ = 0;
  return explore(claims_.front(), Mode::Unfold, [&](Value* input, bool /*agreed*/) {
    const Term example = exampleOf(input, atoms_, generator);
    return example.isNone() || tryInput(example);
  });
}

bool Explorer::explore(const Claim& claim, Mode mode, PathVisitor keepGoing) {
  Frontier frontier(solvers_, kQueriesPerPath * allowance_.paths);
  bool allAgreed = true;
  for (std::optional<Plan> plan = Plan(); plan; plan = frontier.next()) {
    budget_.poll();
    if (followed_ == allowance_.paths || (mode == Mode::Lockstep && !frontier.hasLostNothing())) {
      return false;
    }
    allowance_.onProgress(++followed_);
    const std::size_t planned = plan->choices.size();
    Path path(std::move(*plan));
    Store store(path, atoms_);
    Operations operations(store);
    Relations relations(store, operations);
    Value* input = store.unknown(*claim.arguments);
    std::size_t firstOfResults = SIZE_MAX;
    const bool agreed = agreeOn(claim, {store, operations, relations, mode}, input, firstOfResults);
    allAgreed &= agreed;
    if (!keepGoing(input, agreed)) {
      return false;
    }
    frontier.add(path.takeTrail(), planned, firstOfResults);
  }
  return allAgreed && frontier.hasLostNothing();
}

// That the results are alike is one more decision, so its other branch asks for a difference.
bool Explorer::agreeOn(const Claim& claim, const Theory& theory, Value* input,
                       std::size_t& firstOfResults) {
  Store& store = theory.store;
  const auto forOld = [&](Callee callee, const ValueList& given) {
    return hypothesisFor(claim, store, kOld, callee, given);
  };
  const auto forNew = [&](Callee callee, const ValueList& given) {
    return hypothesisFor(claim, store, kNew, callee, given);
  };
  Interpreter before(theory, *claim.sides[kOld].version, fingerprints_[kOld],
                     machines_.runner(kOld), forOld);
  Interpreter after(theory, *claim.sides[kNew].version, fingerprints_[kNew], machines_.runner(kNew),
                    forNew);
  try {
    const ValueList inputs = store.open(input)->parts;
    const Ending first = endingOf(before, claim.sides[kOld], inputs);
    const Ending second = endingOf(after, claim.sides[kNew], inputs);
    firstOfResults = store.path.decisionCount();
    return endAlike(theory, first, second) && leaveAlike(theory, before.finish(), after.finish()) &&
           !theory.relations.mayHaveConfusedZeros();
  } catch (const Abandoned&) {
    return false;
  } catch (const Inconclusive&) {
    budget_.poll();  // Anything but the deadline is a library that cannot be read, or the stack.
    return false;
  }
}

/// The empty name where the code of the callee has to speak for itself.
Symbol Explorer::hypothesisFor(const Claim& claim, Store& store, std::size_t side, Callee callee,
                               const ValueList& arguments) {
  const Module& otherProgram = pairing_.sides[1 - side].version->program();
  const bool isOfProgram = callee.module == &pairing_.sides[side].version->program();
  const Definition* other = isOfProgram ? counterpartOf(side, *callee.definition) : nullptr;
  if (other == nullptr) {
    return {};
  }
  const Fingerprint* ours = fingerprints_[side].of(callee);
  const Fingerprint* theirs = fingerprints_[1 - side].of({&otherProgram, other});
  if (ours != nullptr && theirs != nullptr && ours->text == theirs->text) {
    return {};
  }
  const std::array functions{side == kOld ? callee.definition : other,
                             side == kOld ? other : callee.definition};
  if (functions[kOld] != claim.sides[kOld].definition ||
      !areWithin(store, arguments, *claim.arguments)) {
    requireLemma(functions);
  }
  return Symbol(functions[kOld]->name.text());
}

/// The two entries belong together, and other functions by their names.
const Definition* Explorer::counterpartOf(std::size_t side, const Definition& definition) const {
  const Side& other = pairing_.sides[1 - side];
  if (&definition == pairing_.sides[side].definition) {
    return other.definition;
  }
  const Definition* namesake = other.version->program().find(definition.name);
  return namesake != other.definition ? namesake : nullptr;
}

void Explorer::requireLemma(const std::array<const Definition*, 2>& functions) {
  const auto isIt = [&](const Claim& lemma) {
    return lemma.sides[kOld].definition == functions[kOld];
  };
  if (std::any_of(claims_.begin() + 1, claims_.end(), isIt)) {
    return;
  }
  std::vector<std::size_t> parameters(functions[kOld]->name.arity);
  std::iota(parameters.begin(), parameters.end(), 0);
  claims_.push_back({{Side{pairing_.sides[kOld].version, functions[kOld], parameters},
                      Side{pairing_.sides[kNew].version, functions[kNew], parameters}},
                     lemmaDomains_.emplace_back(unrestrictedDomain(parameters.size())).arguments});
}

}  // namespace semlab::corerl::equiv
