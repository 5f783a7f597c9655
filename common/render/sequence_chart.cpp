#include "common/render/sequence_chart.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/display/layout.hpp"
#include "common/display/width.hpp"
#include "common/render/trace_text.hpp"
#include "common/term/among.hpp"

namespace semlab {
namespace {

using MessageKind = MessageEvent::Kind;

constexpr std::size_t kCaptionWidth = 60;

/// One row of the drawing, a character to a cell.
class ChartRow {
 public:
  explicit ChartRow(const std::vector<std::string>& lifelines) : lifelines_(lifelines) {
    for (const std::string& lifeline : lifelines) {
      columns_.push_back(cells_.size());
      cells_.emplace_back("│");
      cells_.resize(cells_.size() + widthOf(lifeline) - 1, " ");
    }
  }

  static std::size_t widthOf(const std::string& lifeline) {
    return std::max<std::size_t>(countColumns(lifeline) + 2, 6);
  }

  void dot(const std::string& lifeline) {
    if (!lifeline.empty()) {
      cells_[columnOf(lifeline)] = "●";
    }
  }

  /// A line from one lifeline towards another, which ends in `head` or, without one, in an arrow.
  void line(const MessageEvent& message, std::string_view head = "") {
    const std::size_t from = columnOf(message.from);
    const std::size_t to = columnOf(message.to);
    const bool rightwards = to >= from;
    cells_[from] = rightwards ? "├" : "┤";
    if (from == to) {
      cells_[from + 1] = head.empty() ? "↩" : head;
      return;
    }
    const std::size_t gap = head.empty() ? 1 : 3;
    const std::size_t tip = rightwards ? to - gap : to + gap;
    for (std::size_t cell = std::min(from, tip) + 1; cell < std::max(from, tip); ++cell) {
      cells_[cell] = "─";
    }
    cells_[tip] = !head.empty() ? head : rightwards ? "▶" : "◀";
  }

  std::string text() const {
    std::string joined;
    for (const std::string_view cell : cells_) {
      joined += cell;
    }
    return joined;
  }

 private:
  std::size_t columnOf(const std::string& lifeline) const {
    return columns_[std::find(lifelines_.begin(), lifelines_.end(), lifeline) - lifelines_.begin()];
  }

  const std::vector<std::string>& lifelines_;
  std::vector<std::size_t> columns_;
  std::vector<std::string_view> cells_;
};

std::string drawRow(const Step& step, const std::vector<std::string>& lifelines) {
  ChartRow row(lifelines);
  if (!step.message) {
    row.dot(step.lifeline);
    return row.text();
  }
  switch (step.message->kind) {
    case MessageKind::Sent: row.dot(step.message->from); break;
    case MessageKind::Delivered: row.line(*step.message); break;
    case MessageKind::Received: row.dot(step.message->to); break;
    case MessageKind::Duplicated: row.line(*step.message, "²"); break;
    case MessageKind::Lost: row.line(*step.message, "✗"); break;
  }
  return row.text();
}

}  // namespace

bool hasMessages(const std::vector<Step>& steps) {
  return std::any_of(steps.begin(), steps.end(),
                     [](const Step& step) { return step.message.has_value(); });
}

std::vector<std::string> lifelinesOf(const std::vector<Step>& steps) {
  std::vector<std::string> lifelines;
  const auto note = [&](const std::string& name) {
    if (!isAmong(name, lifelines)) {
      lifelines.push_back(name);
    }
  };
  for (const Step& step : steps) {
    if (step.message) {
      note(step.message->from);
      note(step.message->to);
    } else if (!step.lifeline.empty()) {
      note(step.lifeline);
    }
  }
  return lifelines;
}

std::string captionOf(const Step& step) {
  if (!step.message) {
    const Doc result = step.result.empty() ? Doc() : "  ↝ " + step.result;
    const Doc effect = step.changes.empty() ? result : "  " + describe(step.changes.front());
    return renderExcerpt(titleOf(*step.rule) + effect, kCaptionWidth);
  }
  const MessageEvent& message = *step.message;
  const std::string text = renderExcerpt(message.text);
  switch (message.kind) {
    case MessageKind::Sent: return fmt::format("sends {} to {}", text, message.to);
    case MessageKind::Delivered: return fmt::format("{} is delivered", text);
    case MessageKind::Received: return fmt::format("receives {} from {}", text, message.from);
    case MessageKind::Duplicated: return fmt::format("{} is duplicated", text);
    case MessageKind::Lost: break;
  }
  return fmt::format("{} is lost", text);
}

Doc sequenceChart(const std::vector<Step>& steps) {
  const std::vector<std::string> lifelines = lifelinesOf(steps);
  std::string heading;
  for (const std::string& name : lifelines) {
    heading += name + std::string(ChartRow::widthOf(name) - countColumns(name), ' ');
  }
  Doc chart(heading.substr(0, heading.find_last_not_of(' ') + 1), Style::Strong);
  for (const Step& step : steps) {
    const bool fault = step.message && (step.message->kind == MessageKind::Lost ||
                                        step.message->kind == MessageKind::Duplicated);
    const Style style = fault ? Style::Bad : step.message ? Style::Plain : Style::Faint;
    chart += doc::hardLine() + drawRow(step, lifelines) + Doc(captionOf(step), style);
    if (step.span) {
      chart += doc::faint("  " + briefPosition(step.span));
    }
  }
  return doc::align(chart);
}

}  // namespace semlab
