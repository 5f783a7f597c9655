#include "ivy/verify/counterexample.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "common/smt/text.hpp"
#include "ivy/verify/query.hpp"

namespace semlab::ivy {
namespace {

constexpr std::size_t kLargestType = 10;
constexpr std::size_t kMaxCellsPerSymbol = 4096;
constexpr std::size_t kMaxNumbersShown = 6;
constexpr int kMaxThinningChecks = 40;
constexpr std::uint64_t kEffortPerCheck = 4'000'000;

class Shrinker {
 public:
  Shrinker(const Core& core, const Passage& passage, std::size_t goal, smt::Solver& solver,
           const Budget& budget)
      : core_(core),
        passage_(passage),
        goal_(passage.goals[goal]),
        query_(passage),
        encoder_(query_.encoder()),
        solver_(solver),
        budget_(budget),
        elements_(core.types.size()) {
    solver.reset();
    solver.add(query_.standalone(goal));
    chooseSymbols();
  }

  std::optional<Counterexample> run() {
    for (const TypeId type : encoder_.openSorts()) {
      if (!shrink(type)) {
        return std::nullopt;
      }
    }
    addFiniteElements();
    probe(false);
    if (!readModel()) {
      return std::nullopt;
    }
    if (chooseNumbers()) {
      probe(true);
      if (!readModel()) {
        return std::nullopt;
      }
    }
    thin();
    return counterexample();
  }

 private:
  /// One version of a symbol, with a constant for each cell to read it by: Z3 cannot evaluate a
  /// term that holds quantifiers.
  struct Probed {
    FunctionId original = kNone;
    FunctionId version = kNone;
    bool isLater = false;  // It then follows the earlier version in `symbols_`.
    bool done = false;
    std::vector<std::vector<std::size_t>> tuples;
    std::vector<smt::Term> probes;
  };

  const Function& functionOf(const Probed& symbol) const {
    return core_.functions[symbol.original];
  }
  bool isNumeric(TypeId type) const { return core_.types[type].isNumeric(); }

  void chooseSymbols() {
    const auto add = [&](FunctionId original, FunctionId version, bool isLater) {
      symbols_.push_back({original, version, isLater});
      // Declaring it now brings in its types, which must be bounded too.
      encoder_.apply(version, {});
    };
    std::vector<bool> assigned(core_.functions.size());
    core_.markAssigned(passage_.action != nullptr ? passage_.action->body : Term{}, assigned);
    for (FunctionId id = 0; id < std::ssize(core_.functions); ++id) {
      const Function::Role role = core_.functions[id].role;
      const bool matters =
          encoder_.hasDeclared(id) || encoder_.hasDeclared((*goal_.state)[id]) || assigned[id];
      if (matters && (role == Function::Role::State || role == Function::Role::Field)) {
        add(id, id, false);
        add(id, (*goal_.state)[id], true);
      }
    }
    for (const FunctionId parameter :
         passage_.action != nullptr ? passage_.action->parameters : std::vector<FunctionId>()) {
      add(parameter, parameter, false);
    }
    solver_.add(encoder_.takeDeclarations());
  }

  bool canFail() {
    const double seconds = budget_.secondsLeft();
    return seconds > 0 && solver_.check({seconds, kEffortPerCheck}) == smt::Answer::Sat;
  }

  /// Keeps `formula` if the goal can still fail with it.
  bool tryAssuming(const smt::Term& formula, bool rereading) {
    {
      const smt::Solver::Scope scope(solver_);
      solver_.assume(formula);
      if (!(rereading ? readModel() : canFail())) {
        return false;
      }
    }
    solver_.assume(formula);
    return true;
  }

  bool shrink(TypeId type) {
    for (std::size_t size = 1; size <= kLargestType; ++size) {
      const auto [elements, bound] = encoder_.sizeBound(type, size);
      solver_.add(encoder_.takeDeclarations());
      if (tryAssuming(
              size == 1 ? bound : smt::conjunction({bound, smt::apply("distinct", elements)}),
              false)) {
        elements_[type] = elements;
        return true;
      }
    }
    return false;
  }

  void addFiniteElements() {
    for (TypeId type = 0; type < std::ssize(elements_); ++type) {
      const std::size_t count = type == kBool ? 2 : core_.types[type].elements.size();
      for (std::size_t element = 0; element < count; ++element) {
        elements_[type].push_back(encoder_.constant(type, static_cast<Value>(element)));
      }
    }
    solver_.add(encoder_.takeDeclarations());
  }

  std::vector<std::vector<std::size_t>> tuplesOf(const Function& function) const {
    std::vector<std::vector<std::size_t>> tuples(1);
    for (const TypeId type : function.domain) {
      std::vector<std::vector<std::size_t>> longer;
      for (const std::vector<std::size_t>& tuple : tuples) {
        for (std::size_t element = 0;
             element < elements_[type].size() && longer.size() < kMaxCellsPerSymbol; ++element) {
          longer.emplace_back(tuple).push_back(element);
        }
      }
      tuples = std::move(longer);
    }
    return tuples;
  }

  /// Symbols with a number among their arguments have to wait until some numbers are chosen.
  void probe(bool withNumbers) {
    smt::Script script;
    for (Probed& symbol : symbols_) {
      const std::vector<TypeId>& domain = functionOf(symbol).domain;
      if (symbol.done ||
          (!withNumbers && std::any_of(domain.begin(), domain.end(),
                                       [&](TypeId type) { return isNumeric(type); }))) {
        continue;
      }
      symbol.done = true;
      symbol.tuples = tuplesOf(functionOf(symbol));
      for (const std::vector<std::size_t>& tuple : symbol.tuples) {
        std::vector<smt::Term> arguments;
        arguments.reserve(tuple.size());
        for (const std::size_t element : tuple) {
          arguments.push_back(elements_[domain[arguments.size()]][element]);
        }
        smt::Term cell = encoder_.apply(symbol.version, std::move(arguments));
        if (passage_.vocabulary.functions[symbol.version].role == Function::Role::Defined) {
          const smt::Term name = smt::name(fmt::format("probe#{}", ++probeCount_));
          script.declare(name, encoder_.sortOf(functionOf(symbol).range));
          script.assume(smt::equality(name, cell));
          cell = name;
        }
        symbol.probes.push_back(std::move(cell));
      }
    }
    solver_.add(script);
  }

  bool readModel() {
    if (!canFail()) {
      return false;
    }
    std::vector<smt::Term> asked;
    for (const std::vector<smt::Term>& elements : elements_) {
      asked.insert(asked.end(), elements.begin(), elements.end());
    }
    for (const Probed& symbol : symbols_) {
      asked.insert(asked.end(), symbol.probes.begin(), symbol.probes.end());
    }
    const std::vector<smt::Term> answers = solver_.values(asked);
    for (std::size_t index = 0; index < asked.size(); ++index) {
      values_[asked[index]] = answers[index];
    }
    return true;
  }

  /// Fixes the numbers that the model holds, and takes them as the arguments to show.
  bool chooseNumbers() {
    if (std::all_of(symbols_.begin(), symbols_.end(),
                    [](const Probed& symbol) { return symbol.done; })) {
      return false;
    }
    std::map<TypeId, std::set<Integer>> numbers;
    for (const Probed& symbol : symbols_) {
      const TypeId type = functionOf(symbol).range;
      for (const smt::Term& probe : isNumeric(type) ? symbol.probes : std::vector<smt::Term>()) {
        solver_.assume(smt::equality(probe, values_[probe]));
        numbers[type].insert(smt::asInteger(values_[probe]).value_or(0));
      }
    }
    for (TypeId type = 0; type < std::ssize(elements_); ++type) {
      numbers[type].insert(core_.types[type].low);
      for (const Integer& number : numbers[type]) {
        if (isNumeric(type) && number.isSmall() && elements_[type].size() < kMaxNumbersShown) {
          elements_[type].push_back(encoder_.constant(type, number.small()));
        }
      }
    }
    return true;
  }

  void thin() {
    int checks = 0;
    for (const Probed& symbol : symbols_) {
      if (symbol.isLater || functionOf(symbol).range != kBool) {
        continue;
      }
      for (const smt::Term& probe : symbol.probes) {
        if (values_[probe].isFalse()) {
          solver_.assume(smt::negation(probe));
        } else if (++checks <= kMaxThinningChecks) {
          tryAssuming(smt::negation(probe), true);
        }
      }
    }
  }

  std::string nameOf(TypeId type, const smt::Term& term) {
    const smt::Term& value = values_[term];
    if (isNumeric(type)) {
      const std::optional<Integer> number = smt::asInteger(value);
      return number ? number->toString() : smt::toText(value);
    }
    const auto found =
        std::find_if(elements_[type].begin(), elements_[type].end(),
                     [&](const smt::Term& element) { return values_[element] == value; });
    return found == elements_[type].end()
               ? ""
               : nameOfValue(core_.types[type], found - elements_[type].begin());
  }

  std::vector<std::string> argumentsOf(const Probed& symbol, std::size_t cell) {
    std::vector<std::string> names;
    for (const std::size_t element : symbol.tuples[cell]) {
      const TypeId type = functionOf(symbol).domain[names.size()];
      names.push_back(nameOf(type, elements_[type][element]));
    }
    return names;
  }

  std::string valueOf(const Probed& symbol, std::size_t cell) {
    return nameOf(functionOf(symbol).range, symbol.probes[cell]);
  }

  Listing listingOf(const Probed& symbol) {
    Listing listing(core_, functionOf(symbol));
    for (std::size_t cell = 0; cell < symbol.probes.size(); ++cell) {
      const std::string value = valueOf(symbol, cell);
      if (listing.isSet && value == "true") {
        listing.add([&] { return Listing::Row{argumentsOf(symbol, cell)}; });
      } else if (!listing.isSet && !value.empty()) {
        listing.add([&] { return Listing::Row{argumentsOf(symbol, cell), {value}}; });
      }
    }
    return listing;
  }

  Listing changesBetween(const Probed& earlier, const Probed& later) {
    Listing listing(core_, functionOf(later));
    for (std::size_t cell = 0; cell < later.probes.size(); ++cell) {
      const std::vector<std::string> values{valueOf(earlier, cell), valueOf(later, cell)};
      if (values[0] != values[1]) {
        listing.add([&] { return Listing::Row{argumentsOf(later, cell), values}; });
      }
    }
    return listing;
  }

  Counterexample counterexample() {
    Counterexample result;
    for (const TypeId type : encoder_.openSorts()) {
      result.sizes[type] = elements_[type].size();
    }
    std::vector<std::string> arguments;
    for (std::size_t index = 0; index < symbols_.size(); ++index) {
      const Probed& symbol = symbols_[index];
      if (functionOf(symbol).role == Function::Role::Local) {
        arguments.push_back(valueOf(symbol, 0));
      } else if (symbol.isLater) {
        result.before.push_back(listingOf(symbols_[index - 1]));
        result.after.push_back(listingOf(symbol));
        result.changes.push_back(changesBetween(symbols_[index - 1], symbol));
      }
    }
    result.call =
        passage_.action != nullptr ? applicationText(passage_.action->name, arguments) : "";
    return result;
  }

  const Core& core_;
  const Passage& passage_;
  const Goal& goal_;
  Query query_;
  Encoder encoder_;
  smt::Solver& solver_;
  const Budget& budget_;
  std::vector<std::vector<smt::Term>> elements_;  // Of each type, those that are shown.
  std::vector<Probed> symbols_;
  std::unordered_map<smt::Term, smt::Term> values_;
  std::size_t probeCount_ = 0;
};

}  // namespace

std::optional<Counterexample> smallestCounterexample(const Core& core, const Passage& passage,
                                                     std::size_t goal, smt::Solver& solver,
                                                     const Budget& budget) {
  return Shrinker(core, passage, goal, solver, budget).run();
}

}  // namespace semlab::ivy
