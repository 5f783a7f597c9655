#include "ivy/explore/remarks.hpp"

#include <fmt/core.h>

#include "ivy/semantics/sizes.hpp"

namespace semlab::ivy {

void reportWhatIsLeftOut(const Universe& universe, Successors& out) {
  const Core& core = universe.core();
  for (const TypeId id : openTypes(core)) {
    const Type& type = core.types[id];
    if (universe.domain(id).partial && !universe.domain(id).stated) {
      out.incomplete(
          {Reason::Limit, type.span,
           fmt::format("the type {0} is unbounded; state a range with `--size {0}=LOW..HIGH`",
                       type.name)});
    }
  }
  for (const Claim& invariant : core.invariants) {
    if (invariant.gap) {
      out.incomplete(
          {Reason::Unsupported, invariant.gap->span, invariant.gap->feature + " is not supported"});
    }
  }
}

void reportSymmetry(const Core& core, const std::vector<TypeId>& symmetric, Report& report) {
  std::vector<std::string> names;
  names.reserve(symmetric.size());
  for (const TypeId type : symmetric) {
    names.push_back(core.types[type].name);
  }
  if (!names.empty()) {
    report.sections.push_back(
        {"", fmt::format("states that differ only by renaming the elements of {} count as one",
                         listInWords(names, "and"))});
  }
}

void reportIdleActions(const Core& core, const Exploration& exploration, Report& report) {
  std::vector<std::string> idle;
  for (const ActionId id : core.exports) {
    const Action& action = core.actions[id];
    if (!exploration.marked(action.name) && report.reason != Reason::Unsupported) {
      idle.push_back(action.name);
      report.warn(action.span,
                  fmt::format("the action `{}` is never enabled at these sizes", action.name));
    }
  }
  report.facts.push_back({"never_enabled", std::move(idle)});
}

}  // namespace semlab::ivy
