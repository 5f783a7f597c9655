#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "common/step/observer.hpp"

namespace semlab {

/// A node of a derivation. A derivation is a list of them, each before its premises.
struct Judgment {
  std::size_t depth = 0;
  Span span;
  Doc subject;                 ///< Empty where only the end of an earlier judgment is given.
  const Rule* rule = nullptr;  ///< Null if the judgment was not finished.
  Doc result;
  bool premisesHidden = false;
};

/// A run, or a part of one, as the paper would write it down.
struct Trace {
  Doc initial;
  std::vector<Step> steps;
  std::vector<Judgment> derivation;
  Doc last;
  /// The configuration after each of the first steps, as far as they were asked for.
  std::vector<Doc> configurations;
};

struct TraceLimits {
  std::optional<std::uint64_t> depth;  ///< Levels of a derivation to show.
  /// Steps and judgments to show, before the run is stopped as too long to read.
  std::uint64_t length = 100'000;
  std::size_t configurations = 0;  ///< For how many steps to keep the whole configuration.
};

/// Collects steps, and folds entered and left judgments into a derivation. What it holds may take
/// an eighth of `--memory`, which leaves room and time to render it.
class TraceRecorder : public Observer {
 public:
  explicit TraceRecorder(TraceLimits limits = {}) : limits_(limits) {}

  void started(const Machine& machine) override;
  void stopped(const Machine& machine) override;
  void rested(const Machine& machine) override;
  void step(Step step) override;
  void enter(Span span, Text subject) override;
  void leave(const Rule& rule, Text result) override;
  bool wantsPremises() const override { return !limits_.depth || open_.size() < *limits_.depth; }

  /// Hands over what was recorded since the last call. A judgment that is still open will appear
  /// again, without its subject, when it is left.
  Trace take();
  /// Whether the run was stopped for the length or the size of its trace.
  bool overflowed() const { return overflowed_; }

 protected:
  /// Gives the form in which a term is held, and counts its size.
  virtual Doc hold(const Doc& term);
  std::size_t judgmentsHeld() const { return trace_.derivation.size(); }
  bool insideJudgment() const { return !open_.empty(); }

 private:
  void count();
  void checkSize();

  TraceLimits limits_;
  Trace trace_;
  std::uint64_t length_ = 0;
  std::uint64_t bytesHeld_ = 0;
  bool overflowed_ = false;
  std::uint64_t judgmentsTaken_ = 0;
  std::vector<std::uint64_t> open_;  // Numbered from the start of the run.
  std::uint64_t hiddenDepth_ = 0;
};

}  // namespace semlab
