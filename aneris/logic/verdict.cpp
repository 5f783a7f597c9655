#include "aneris/logic/verdict.hpp"

#include <fmt/core.h>

#include "aneris/semantics/readback.hpp"
#include "common/display/layout.hpp"

namespace semlab::aneris {

void explainViolation(const Violation& violation, Report& report) {
  report.facts.push_back({"violated_rule", std::string(ruleOf(violation.rule).name)});
  std::vector<Doc> calls;
  calls.reserve(violation.callers.size());
  for (const Span call : violation.callers) {
    calls.emplace_back(fmt::format("{}:{}:{}: {}", call.file->name(), call.line(), call.column(),
                                   sourceExcerpt(call)));
  }
  if (!calls.empty()) {
    report.sections.push_back({"called from", doc::join(calls, doc::hardLine())});
  }
}

Diagnostic neverFinishes(const Thread& main) {
  const bool receives = main.atEffect() && main.redex().form == Form::ReceiveFrom;
  return Diagnostic::error(
      positionOf(main), fmt::format("the main thread {} for ever at `{}`: nothing that can still "
                                    "happen lets it finish",
                                    receives ? "waits" : "loops", renderExcerpt(showRedex(main))));
}

void reportAdequacy(const Specification& specification, const std::optional<Violation>& violation,
                    bool complete, Report& report) {
  Facts facts;
  std::vector<Doc> lines;
  const auto state = [&](const char* key, Violation::Kind kind, std::string_view claim) {
    const bool violated = violation && violation->kind == kind;
    const std::string standing = violated ? "violated" : (complete ? "holds" : "unknown");
    facts.push_back({key, standing});
    const Style style = violated ? Style::Bad : (complete ? Style::Good : Style::Plain);
    lines.push_back(Doc(claim) + ": " + Doc(standing, style));
  };
  state("safety", Violation::Kind::Stuck, "(1) every thread is a value or has a step");
  if (specification.hasPostcondition()) {
    state("postcondition", Violation::Kind::Postcondition,
          "(2) the value of the main thread meets the postcondition");
  }
  if (!specification.addresses().empty()) {
    state("protocols", Violation::Kind::Protocol,
          "every fresh message meets the protocol of its destination");
  }
  report.facts.push_back({"adequacy", std::move(facts)});
  report.sections.push_back({"adequacy", doc::join(lines, doc::hardLine())});
}

}  // namespace semlab::aneris
