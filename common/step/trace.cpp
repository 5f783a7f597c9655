#include "common/step/trace.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/step/budget.hpp"
#include "common/step/machine.hpp"
#include "common/system/memory.hpp"

namespace semlab {
namespace {

constexpr std::uint64_t kShareOfMemory = 8;

std::uint64_t mostMiBHeld() {
  return MemoryCeiling::limitMiB().value_or(Limits{}.memoryMiB) / kShareOfMemory;
}

/// Counts a shared part each time, as rendering will, but not much past the limit.
std::uint64_t bytesUnshared(const Doc& term) {
  const std::uint64_t enough = (mostMiBHeld() + 1) << 20U;
  std::uint64_t bytes = 0;
  for (std::vector pending{term.part()}; !pending.empty() && bytes < enough;) {
    const Doc::Part* part = pending.back();
    pending.pop_back();
    if (part != nullptr) {
      bytes += sizeof(Doc::Part) + part->text.size();
      pending.insert(pending.end(), {part->first.part(), part->second.part()});
    }
  }
  return bytes;
}

}  // namespace

void TraceRecorder::started(const Machine& machine) { trace_.initial = machine.configuration(); }

void TraceRecorder::stopped(const Machine& machine) { trace_.last = machine.configuration(); }

void TraceRecorder::rested(const Machine& machine) {
  const std::size_t steps = trace_.steps.size();
  if (steps <= limits_.configurations && trace_.configurations.size() < steps) {
    trace_.configurations.resize(steps);
    trace_.configurations.back() = hold(machine.configuration());
  }
}

void TraceRecorder::step(Step step) {
  count();
  step.term = hold(step.term);
  step.result = hold(step.result);
  for (Change& change : step.changes) {
    change = {hold(change.place), hold(change.before), hold(change.after)};
  }
  for (Table& table : step.tables) {
    for (std::vector<Doc>& row : table.rows) {
      std::transform(row.begin(), row.end(), row.begin(),
                     [&](const Doc& cell) { return hold(cell); });
    }
  }
  trace_.steps.push_back(std::move(step));
}

void TraceRecorder::enter(Span span, Text subject) {
  if (!wantsPremises()) {
    if (hiddenDepth_++ == 0 && insideJudgment() && open_.back() >= judgmentsTaken_) {
      trace_.derivation[open_.back() - judgmentsTaken_].premisesHidden = true;
    }
    return;
  }
  count();
  trace_.derivation.push_back({.depth = open_.size(), .span = span, .subject = hold(subject())});
  open_.push_back(judgmentsTaken_ + trace_.derivation.size() - 1);
}

void TraceRecorder::leave(const Rule& rule, Text result) {
  if (hiddenDepth_ > 0) {
    --hiddenDepth_;
    return;
  }
  const std::uint64_t number = open_.back();
  open_.pop_back();
  Judgment& judgment = number >= judgmentsTaken_ ? trace_.derivation[number - judgmentsTaken_]
                                                 : trace_.derivation.emplace_back();
  judgment.depth = open_.size();
  judgment.rule = &rule;
  judgment.result = hold(result());
  checkSize();
}

Trace TraceRecorder::take() {
  judgmentsTaken_ += trace_.derivation.size();
  return std::exchange(trace_, {});
}

void TraceRecorder::count() {
  checkSize();
  if (++length_ > limits_.length) {
    overflowed_ = true;
    limitReached({}, fmt::format("stopped after showing {}; --fuel raises the limit{}",
                                 counted(limits_.length, "step"),
                                 insideJudgment() ? ", and --depth shows less" : ""));
  }
}

void TraceRecorder::checkSize() {
  if (const std::uint64_t most = mostMiBHeld(); (bytesHeld_ >> 20U) > most) {
    overflowed_ = true;
    limitReached(
        {}, fmt::format("stopped with {} MiB of trace to show; --memory raises the limit", most));
  }
}

Doc TraceRecorder::hold(const Doc& term) {
  bytesHeld_ += bytesUnshared(term);
  return term;
}

}  // namespace semlab
