#pragma once

#include <optional>
#include <string>

#include "common/command/execute.hpp"
#include "common/command/registry.hpp"
#include "common/teach/expectation.hpp"

namespace semlab {

/// A program, what to do with it, and what should come of that: a test of a suite, or a panel of a
/// lesson.
struct Case {
  std::string title;
  std::string commentary;
  const Language* language = nullptr;
  Invocation invocation;
  std::optional<Expectation> expectation;
};

/// Files that the case names are read, relative to `folder`.
Case readCase(const Yaml& yaml, const Registry& registry, const std::string& folder);

/// Executes the case. A run is repeated under observation, so that a trace too long to keep does
/// not change the result.
Panel playCase(const Case& played, TraceLimits limits);

/// A panel for a command that was already executed.
Panel panelFor(const Language& language, const Invocation& invocation, Report report);

}  // namespace semlab
