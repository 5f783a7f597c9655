#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/report/report.hpp"
#include "common/step/trace.hpp"

namespace semlab {

/// A way in which a report is not what was expected.
struct Mismatch {
  std::string key;
  std::string expected;
  std::string actual;
};

/// One command on one program, with all that it showed.
struct Panel {
  std::string title;
  std::string commentary;
  std::string language;  ///< Its title.
  std::string command;   ///< With its options, as it would be typed.
  Span program;          ///< Nowhere for an input that is not text.
  Span oldProgram;       ///< What `equiv` compared it with.
  Report report;
  Trace trace;
  bool traceCutShort = false;
  /// Present if something was expected.
  std::optional<std::vector<Mismatch>> mismatches;
  /// Keep the spans of the program and the trace valid.
  std::vector<std::shared_ptr<const Sources>> sources;

  /// Of the trace, or else of the witness.
  const std::vector<Step>& steps() const {
    return trace.steps.empty() ? report.witnessSteps : trace.steps;
  }
};

/// What a rendered page holds: one panel, a comparison of several, or rules.
struct Page {
  std::string title;
  std::string question;
  std::string commentary;
  std::vector<Panel> panels;
  Table differences;
  std::string conclusion;  ///< In what the panels differ.
  std::vector<const Rule*> rules;
};

}  // namespace semlab
