#pragma once

#include <cstdint>

#include "common/render/text_page.hpp"
#include "common/step/trace.hpp"

namespace semlab {

/// "file.ext:3:5", without the folder; empty for a span that is nowhere.
std::string briefPosition(Span span);
/// The configuration after a word in the margin; nothing if it is empty.
Doc describeConfiguration(std::string_view title, const Doc& configuration);
/// `place: before → after`.
Doc describe(const Change& change);
/// The rule, the term with its redex marked, what that became, and what else changed.
Doc describe(const Step& step, std::uint64_t number);
/// One judgment at its depth in the tree, within `width` columns.
Doc describe(const Judgment& judgment, std::size_t width);

/// Prints a run as it happens. A derivation waits until its conclusion is known, unless it grows
/// long: then each open judgment is printed at once, and its result when that comes.
class TracePrinter final : public TraceRecorder {
 public:
  TracePrinter(TextPage page, TraceLimits limits) : TraceRecorder(limits), page_(std::move(page)) {}

  void started(const Machine& machine) override;
  void stopped(const Machine& machine) override;
  void step(Step step) override;
  void enter(Span span, Text subject) override;
  void leave(const Rule& rule, Text result) override;
  /// Prints whatever is still held back.
  void flush();

 private:
  /// What is printed soon does not count.
  Doc hold(const Doc& term) override { return term; }

  TextPage page_;
  std::uint64_t stepsPrinted_ = 0;
};

}  // namespace semlab
