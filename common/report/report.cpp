#include "common/report/report.hpp"

#include <array>
#include <new>

namespace semlab {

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
  } catch (const std::bad_alloc&) {
    report.giveUp({Reason::Limit, {}, "the system has no more memory to give"});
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
