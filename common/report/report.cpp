#include "common/report/report.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include "common/step/budget.hpp"
#include "common/system/exhaustion.hpp"
#include "common/system/memory.hpp"
#include "common/term/among.hpp"

namespace semlab {

std::string titleOf(const Obligation& obligation) {
  return obligation.kind + (obligation.label.empty() ? "" : " [" + obligation.label + "]") +
         (obligation.subject.empty() ? "" : " " + obligation.subject);
}

bool StateGraph::leadsToFailure(std::uint32_t state) const { return isAmong(state, failingPath); }

bool StateGraph::leadsToFailure(const Edge& edge) const {
  const std::array ends{edge.from, edge.to};
  return std::search(failingPath.begin(), failingPath.end(), ends.begin(), ends.end()) !=
         failingPath.end();
}

void Report::fail() {
  status = Status::Failed;
  reason.reset();
}

void Report::fail(Diagnostic why) {
  fail();
  diagnostics.push_back(std::move(why));
}

void Report::giveUp(Reason why) {
  if (status == Status::Ok) {
    status = Status::Inconclusive;
    reason = why;
  }
}

void Report::giveUp(const Inconclusive& why) {
  giveUp(why.reason());
  diagnostics.push_back(why.diagnostic());
}

void Report::warn(Span span, std::string message) {
  diagnostics.push_back(Diagnostic::warning(span, std::move(message)));
}

void Report::add(Obligation obligation) {
  if (obligation.verdict == Verdict::Fail) {
    fail();
  } else if (obligation.verdict == Verdict::Unknown) {
    giveUp(Reason::Solver);
  }
  if (!obligations) {
    obligations.emplace();
  }
  obligations->push_back(std::move(obligation));
}

void reportErrors(Report& report, FunctionRef<void()> work) {
  try {
    work();
  } catch (const Rejected& rejected) {
    report.status = Status::Rejected;
    report.reason.reset();
    report.diagnostics.insert(report.diagnostics.end(), rejected.diagnostics().begin(),
                              rejected.diagnostics().end());
  } catch (const Inconclusive& why) {
    report.giveUp(why);
  } catch (const CeilingReached& refused) {
    report.giveUp({Reason::Limit, {}, memoryLimitMessage(refused.limitMiB)});
  } catch (const std::bad_alloc&) {
    report.giveUp({Reason::Limit, {}, std::string(messageFor(Exhausted::Memory))});
  } catch (const std::length_error&) {
    report.giveUp({Reason::Limit, {}, std::string(messageFor(Exhausted::Memory))});
  }
}

std::string_view nameOf(Status status) {
  constexpr std::array kNames{"ok", "failed", "rejected", "inconclusive"};
  return kNames.at(static_cast<std::size_t>(status));
}

std::string_view nameOf(Reason reason) {
  constexpr std::array kNames{"limit", "solver", "blocked", "unsupported"};
  return kNames.at(static_cast<std::size_t>(reason));
}

std::string_view nameOf(Verdict verdict) {
  constexpr std::array kNames{"pass", "fail", "unknown"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

}  // namespace semlab
