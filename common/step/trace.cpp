#include "common/step/trace.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/step/machine.hpp"

namespace semlab {

void TraceRecorder::started(const Machine& machine) { trace_.initial = machine.configuration(); }

void TraceRecorder::stopped(const Machine& machine) { trace_.last = machine.configuration(); }

void TraceRecorder::rested(const Machine& machine) {
  const std::size_t steps = trace_.steps.size();
  if (steps <= limits_.configurations && trace_.configurations.size() < steps) {
    trace_.configurations.resize(steps);
    trace_.configurations.back() = machine.configuration();
  }
}

void TraceRecorder::step(Step step) {
  count();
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
  trace_.derivation.push_back({.depth = open_.size(), .span = span, .subject = subject()});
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
  judgment.result = result();
}

Trace TraceRecorder::take() {
  judgmentsTaken_ += trace_.derivation.size();
  return std::exchange(trace_, {});
}

void TraceRecorder::count() {
  if (++length_ > limits_.length) {
    limitReached({}, fmt::format("stopped after showing {}; --fuel raises the limit{}",
                                 counted(limits_.length, "step"),
                                 insideJudgment() ? ", and --depth shows less" : ""));
  }
}

}  // namespace semlab
