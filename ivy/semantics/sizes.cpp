#include "ivy/semantics/sizes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <deque>
#include <map>
#include <set>
#include <utility>

#include "ivy/semantics/axioms.hpp"

namespace semlab::ivy {
namespace {

using Axioms = std::vector<const Claim*>;

constexpr std::uint64_t kLeastDefaultSize = 2;
constexpr std::uint64_t kGreatestDefaultSize = 16;
constexpr std::size_t kMaxSizesTried = 200;
constexpr std::uint64_t kStepsPerModelSearch = 5'000'000;
/// Bit vectors up to this width are taken whole; wider ones count as unbounded.
constexpr int kMaxWholeBitVector = 4;
constexpr std::uint64_t kConfinedDefault = 4;
constexpr std::uint64_t kReleasedDefault = 8;

bool isUnbounded(const Type& type) {
  return type.theory == Theory::Int || type.theory == Theory::Nat ||
         (type.theory == Theory::BitVector && type.width > kMaxWholeBitVector);
}

bool takesSize(const Type& type) {
  return isUnbounded(type) || (type.theory == Theory::Uninterpreted && type.fields.empty());
}

Domain defaultDomain(const Type& type, Unstated unstated) {
  if (isUnbounded(type)) {
    return {.size = unstated == Unstated::Confine ? kConfinedDefault : kReleasedDefault,
            .partial = true,
            .confined = unstated == Unstated::Confine};
  }
  switch (type.theory) {
    case Theory::Boolean: return {.size = 2, .stated = true};
    case Theory::Enumeration: return {.size = type.elements.size(), .stated = true};
    case Theory::BitVector: return {.size = std::uint64_t{1} << type.width, .stated = true};
    case Theory::Range:
      return {.low = type.low,
              .size = static_cast<std::uint64_t>(type.high - type.low) + 1,
              .stated = true};
    default: return {.size = kLeastDefaultSize};
  }
}

/// The types whose values are all run through, so that no cell may hold any other.
void confineEnumeratedTypes(const Core& core, std::vector<Domain>& domains) {
  for (const Function& function : core.functions) {
    if (function.role != Function::Role::Defined) {
      for (const TypeId type : function.domain) {
        domains[type].confined = true;
      }
    }
    if (function.role == Function::Role::Field) {
      domains[function.range].confined = true;
    }
  }
  core.forEachTerm([&](const Term& term) {
    if (term.binds()) {
      domains[core.variables[term.id].type].confined = true;
    }
  });
}

TypeId typeNamed(const Core& core, const std::string& name) {
  std::vector<std::string> names;
  for (const Type& type : core.types) {
    if (type.name == name || type.name + ".t" == name || type.name == name + ".t") {
      return static_cast<TypeId>(names.size());
    }
    names.push_back(type.name);
  }
  reject({}, fmt::format("--size: unknown type `{}`{}", name, didYouMean(name, names)));
}

std::optional<Value> wholeNumber(std::string_view text) {
  Value value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  // Far from the ends of a Value, so that sizes and offsets cannot overflow.
  const bool fits = value > -(Value{1} << (kValueBits - 2)) && value < Value{1} << (kValueBits - 2);
  return error == std::errc() && end == text.data() + text.size() && fits ? std::optional(value)
                                                                          : std::nullopt;
}

void applyStatedSize(const Core& core, const std::string& option, std::vector<Domain>& domains) {
  const std::size_t equals = option.find('=');
  const std::string_view given =
      equals == std::string::npos ? "" : std::string_view(option).substr(equals + 1);
  const std::size_t dots = given.find("..");
  const bool isRange = dots != std::string_view::npos;
  const std::optional<Value> low = isRange ? wholeNumber(given.substr(0, dots)) : 0;
  const std::optional<Value> last = wholeNumber(isRange ? given.substr(dots + 2) : given);
  if (!low || !last || *last < (isRange ? *low : 1)) {
    reject({},
           fmt::format("--size takes TYPE=N with N from 1, or TYPE=LOW..HIGH, not `{}`", option));
  }
  const TypeId id = typeNamed(core, option.substr(0, equals));
  const Type& type = core.types[id];
  Domain domain{.low = *low,
                .size = static_cast<std::uint64_t>(isRange ? *last - *low + 1 : *last),
                .stated = true};
  if (!takesSize(type)) {
    if (!type.fields.empty() || domain.size != domains[id].size) {
      reject(type.span, fmt::format("--size: the program fixes the size of {}", type.name));
    }
    return;
  }
  if (isRange && !type.isNumeric()) {
    reject(type.span, fmt::format("--size: {0} is not a type of numbers; write {0}=N", type.name));
  }
  const bool bounded = type.theory == Theory::BitVector && type.width < kValueBits;
  const Value beyond = domain.at(domain.size);
  if ((type.theory != Theory::Int && domain.low < 0) ||
      (bounded && beyond > Value{1} << type.width)) {
    reject(type.span,
           fmt::format("--size: {} does not have all the values of `{}`", type.name, option));
  }
  domain.partial = type.isNumeric() && !(bounded && domain.size == std::uint64_t{1} << type.width);
  domains[id] = domain;
}

/// Groups the axioms that share symbols, since each group can be solved alone.
std::vector<Axioms> independentGroups(const Core& core) {
  // Each axiom starts a group, which takes in the earlier ones that it shares a symbol with.
  std::vector<Axioms> groups;
  std::vector<std::size_t> takenInBy;
  std::map<FunctionId, std::size_t> lastWith;
  for (const Claim* axiom : core.background()) {
    const std::size_t own = takenInBy.emplace_back(groups.size());
    std::set<std::size_t> earlier;
    for (const FunctionId id : core.mentionedIn(axiom->formula)) {
      std::size_t group = std::exchange(lastWith.try_emplace(id, own).first->second, own);
      while (group != own && takenInBy[group] != group) {
        group = std::exchange(takenInBy[group], own);
      }
      if (group != own) {
        takenInBy[group] = own;
        earlier.insert(group);
      }
    }
    Axioms& merged = groups.emplace_back();
    for (const std::size_t group : earlier) {
      Axioms taken = std::exchange(groups[group], {});
      if (merged.empty()) {
        merged = std::move(taken);
      } else {
        merged.insert(merged.end(), taken.begin(), taken.end());
      }
    }
    merged.push_back(axiom);
  }
  std::erase_if(groups, [](const Axioms& group) { return group.empty(); });
  return groups;
}

/// Nothing if the search takes too long.
std::optional<bool> hasModel(const Universe& universe, const Axioms& axioms, Budget budget) {
  budget.refuel(kStepsPerModelSearch);
  try {
    return !AxiomSolver(universe, axioms, budget).forEachModel([](const Store&) { return false; });
  } catch (const Inconclusive&) {
    if (!budget.outOfFuel()) {
      throw;
    }
    return std::nullopt;
  }
}

void markType(const Core& core, TypeId type, std::vector<bool>& marks) {
  if (!marks[type]) {
    marks[type] = true;
    for (const FunctionId field : core.types[type].fields) {
      markType(core, core.functions[field].range, marks);
      for (const TypeId argument : core.functions[field].domain) {
        markType(core, argument, marks);
      }
    }
  }
}

void markTypeOf(const Core& core, const Term& term, std::vector<bool>& marks) {
  markType(core, term.binds() ? core.variables[term.id].type : term.type, marks);
}

/// Searches breadth first, enlarging only types that occur in a group of axioms without a model.
std::optional<Universe> leastWithModel(const Core& core, const std::vector<Domain>& start,
                                       const Budget& budget) {
  const std::vector<Axioms> groups = independentGroups(core);
  std::deque<std::vector<Domain>> candidates{start};
  std::set<std::vector<std::string>> seen;
  for (; !candidates.empty() && seen.size() < kMaxSizesTried; candidates.pop_front()) {
    Universe universe(core, candidates.front());
    if (!seen.insert(sizeOptions(universe)).second) {
      continue;
    }
    const auto unsolved = std::find_if(groups.begin(), groups.end(), [&](const Axioms& group) {
      return hasModel(universe, group, budget) != true;
    });
    if (unsolved == groups.end()) {
      return universe;
    }
    std::vector<bool> involved(core.types.size());
    for (const Claim* axiom : *unsolved) {
      forEachSubterm(core.unfoldDefinitions(axiom->formula),
                     [&](const Term& term) { markTypeOf(core, term, involved); });
    }
    for (const TypeId type : openTypes(core)) {
      const Domain& domain = candidates.front()[type];
      if (involved[type] && !domain.stated && domain.size < kGreatestDefaultSize) {
        ++candidates.emplace_back(candidates.front())[type].size;
      }
    }
  }
  return std::nullopt;
}

std::string extentOf(const Universe& universe, TypeId type) {
  const Domain& domain = universe.domain(type);
  return universe.core().types[type].isNumeric()
             ? fmt::format("{}..{}", domain.low, domain.at(domain.size - 1))
             : std::to_string(domain.size);
}

}  // namespace

Universe chooseSizes(const Core& core, const std::vector<std::string>& stated, Unstated unstated,
                     const Budget& budget) {
  std::vector<Domain> domains;
  domains.reserve(core.types.size());
  for (const Type& type : core.types) {
    domains.push_back(defaultDomain(type, unstated));
  }
  confineEnumeratedTypes(core, domains);
  for (const std::string& option : stated) {
    applyStatedSize(core, option, domains);
  }
  const std::vector<TypeId> open = openTypes(core);
  const bool allStated =
      std::all_of(open.begin(), open.end(), [&](TypeId type) { return domains[type].stated; });
  std::optional<Universe> least = allStated ? std::nullopt : leastWithModel(core, domains, budget);
  return least ? std::move(*least) : Universe(core, std::move(domains));
}

std::vector<TypeId> openTypes(const Core& core) {
  std::vector<bool> used(core.types.size());
  core.forEachTerm([&](const Term& term) { markTypeOf(core, term, used); });
  for (const Function& function : core.functions) {
    if (function.role == Function::Role::State) {
      markType(core, function.range, used);
      for (const TypeId argument : function.domain) {
        markType(core, argument, used);
      }
    }
  }
  for (const Action& action : core.actions) {
    for (const FunctionId parameter : action.parameters) {
      markType(core, core.functions[parameter].range, used);
    }
  }
  std::vector<TypeId> open;
  for (TypeId type = 0; type < std::ssize(used); ++type) {
    if (used[type] && takesSize(core.types[type])) {
      open.push_back(type);
    }
  }
  return open;
}

std::vector<std::string> sizeOptions(const Universe& universe) {
  std::vector<std::string> options;
  for (const TypeId type : openTypes(universe.core())) {
    options.push_back(universe.core().types[type].name + "=" + extentOf(universe, type));
  }
  return options;
}

void reportSizes(const Universe& universe, Report& report) {
  std::vector<Doc> parts;
  Facts sizes;
  for (const TypeId type : openTypes(universe.core())) {
    const std::string& name = universe.core().types[type].name;
    const Domain& domain = universe.domain(type);
    parts.emplace_back(fmt::format("{} = {}{}", name, extentOf(universe, type),
                                   domain.stated     ? ""
                                   : domain.confined ? " (default)"
                                                     : " (default, for choices only)"));
    sizes.push_back({name, static_cast<std::int64_t>(domain.size)});
  }
  if (!parts.empty()) {
    report.sections.push_back(
        {"", doc::group("sizes: " + doc::align(doc::join(parts, "," + doc::line())))});
    report.facts.push_back({"sizes", std::move(sizes)});
  }
}

std::vector<const Claim*> contradictoryAxioms(const Universe& universe, const Budget& budget) {
  for (Axioms& group : independentGroups(universe.core())) {
    if (hasModel(universe, group, budget) != false) {
      continue;
    }
    for (std::size_t index = group.size(); index-- > 0;) {
      Axioms fewer = group;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(index));
      if (hasModel(universe, fewer, budget) == false) {
        group = std::move(fewer);
      }
    }
    std::sort(group.begin(), group.end());
    return group;
  }
  return {};
}

}  // namespace semlab::ivy
