#pragma once

#include <string>
#include <vector>

#include "common/report/report.hpp"
#include "common/step/trace.hpp"

namespace semlab {

/// Holds each term as the text that JSON gives it, which is far smaller.
class FlatTraceRecorder final : public TraceRecorder {
 public:
  using TraceRecorder::TraceRecorder;

 private:
  Doc hold(const Doc& term) override;
};

/// The report as one JSON object and a newline, with the keys of `trace` if there is one.
std::string reportAsJson(const Report& report, const Trace* trace = nullptr);

/// The `rules` key.
Fact rulesAsFact(const std::vector<const Rule*>& rules);

}  // namespace semlab
