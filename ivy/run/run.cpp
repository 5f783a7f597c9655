#include "ivy/run/run.hpp"

#include "ivy/run/calls.hpp"
#include "ivy/semantics/machine.hpp"
#include "ivy/semantics/protocol.hpp"
#include "ivy/semantics/sizes.hpp"

namespace semlab::ivy {
namespace {

constexpr std::uint64_t kDefaultWalk = 20;

std::vector<Term> explicitCalls(const Universe& universe, const Options& options) {
  std::vector<Term> calls;
  if (const std::optional<std::string> entry = options.text("entry")) {
    calls.push_back(readCall(universe, applicationText(*entry, options.list("arg")), {}));
  } else if (options.has("arg")) {
    reject({}, "--arg needs --entry, to name the action");
  }
  for (const std::string& text : options.list("call")) {
    calls.push_back(readCall(universe, text, {}));
  }
  if (calls.empty() && !options.has("steps")) {
    for (const Span written : universe.core().trace) {
      calls.push_back(readCall(universe, written.text(), written));
    }
  }
  return calls;
}

}  // namespace

std::unique_ptr<Machine> startRun(const Core& core, Context& context) {
  refuseGaps(core);
  const Options& options = context.options;
  Course course{chooseSizes(core, options.list("size"), Unstated::Release, context.budget)};
  course.calls = explicitCalls(course.universe, options);
  course.walk = options.number("steps").value_or(course.calls.empty() ? kDefaultWalk : 0);
  course.strict = core.fragment || options.text("variant") == "paper";
  return machineFor(std::move(course), context);
}

}  // namespace semlab::ivy
