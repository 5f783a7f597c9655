#include "common/page/html.hpp"

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include "common/render/escape.hpp"
#include "common/render/report_text.hpp"
#include "common/render/sequence_chart.hpp"
#include "common/render/trace_text.hpp"
#include "common/source/utf8.hpp"
#include "generated/common/builtin_files.h"

namespace semlab {
namespace {

using Json = nlohmann::json;

/// Writes the data that common/builtin/types.d.ts describes.
class PageData {
 public:
  explicit PageData(const Page& page) : width_(page.panels.size() > 1 ? 52 : 62) {
    data_["title"] = text(page.title);
    data_["question"] = paragraphs(page.question);
    data_["commentary"] = paragraphs(page.commentary);
    data_["conclusion"] = text(page.conclusion);
    data_["differences"] = page.panels.size() > 1 ? encode(page.differences) : Json();
    data_["panels"] = encode(page.panels);
    data_["listedRules"] = encode(page.rules);
    data_["rules"] = std::move(rules_);
    data_["sources"] = std::move(sources_);
  }

  /// Without `<`, nothing in the data can end the script element that holds it.
  std::string script() const {
    std::string safe;
    for (const char character : data_.dump(-1, ' ', false, Json::error_handler_t::replace)) {
      safe += character == '<' ? "\\u003c" : std::string(1, character);
    }
    return safe;
  }

 private:
  static Json text(std::string_view plain) { return validUtf8(plain); }
  static Json paragraphs(std::string_view prose) { return splitParagraphs(validUtf8(prose)); }

  template <class T>
  Json encode(const std::vector<T>& items) {
    Json array = Json::array();
    for (const T& item : items) {
      array.push_back(encode(item));
    }
    return array;
  }

  static Json encode(const std::string& plain) { return text(plain); }

  /// A list of runs: plain text, or text and its classes.
  Json encode(const Doc& content) const {
    constexpr std::array kClasses{"", "keyword", "literal", "faint", "strong", "good", "bad"};
    Json runs = Json::array();
    const std::vector<Line> lines = layOut(content, width_);
    for (const Line& line : lines) {
      if (&line != lines.data()) {
        runs.push_back("\n");
      }
      for (const Run& run : line) {
        if (run.inRedex && run.style == Style::Faint && (run.text == "⟦" || run.text == "⟧")) {
          continue;  // The background marks the redex here.
        }
        std::string classes = kClasses.at(static_cast<std::size_t>(run.style));
        classes += run.inRedex ? " redex" : "";
        runs.push_back(classes.empty() ? text(run.text) : Json::array({text(run.text), classes}));
      }
    }
    return runs;
  }

  Json encode(const Rule* rule) {
    if (rule == nullptr) {
      return {};
    }
    const auto [known, isNew] = ruleNumbers_.emplace(rule, rules_.size());
    if (isNew) {
      Json& entry = rules_.emplace_back();
      entry["name"] = titleOf(*rule);
      entry["group"] = rule->group;
      entry["premises"] = rule->premises;
      entry["conclusion"] = rule->conclusion;
      entry["note"] = rule->note;
    }
    return known->second;
  }

  /// The same file may have been read twice, so files are told apart by name and text.
  std::size_t sourceNumber(const SourceFile& file) {
    auto known = sourceNumbers_.find(&file);
    if (known == sourceNumbers_.end()) {
      Json entry;
      entry["name"] = text(file.name());
      entry["text"] = text(file.text());
      const auto number = std::find(sources_.begin(), sources_.end(), entry) - sources_.begin();
      if (static_cast<std::size_t>(number) == sources_.size()) {
        sources_.push_back(std::move(entry));
      }
      known = sourceNumbers_.emplace(&file, number).first;
    }
    return known->second;
  }

  Json encode(Span span) {
    if (!span) {
      return {};
    }
    const Span end = span.file->span(span.end, span.end);
    return Json::array(
        {sourceNumber(*span.file), span.line(), span.column(), end.line(), end.column()});
  }

  Json encode(const Table& table) {
    Json json;
    json["title"] = text(table.title);
    json["header"] = encode(table.header);
    json["rows"] = encode(table.rows);
    return json;
  }

  Json encode(const Section& section) {
    Json json;
    json["title"] = text(section.title);
    json["body"] = encode(section.body);
    json["tables"] = encode(section.tables);
    return json;
  }

  Json encode(const Change& change) const { return encode(describe(change)); }

  Json encode(const Step& step) {
    constexpr std::array kEvents{"sent", "delivered", "received", "duplicated", "lost"};
    Json json;
    json["rule"] = encode(step.rule);
    json["via"] = encode(step.via);
    json["span"] = encode(step.span);
    json["actor"] = text(step.actor);
    json["term"] = encode(doc::group(step.term));
    json["result"] = encode(doc::group(step.result));
    json["changes"] = encode(step.changes);
    json["tables"] = encode(step.tables);
    if (!step.minor) {
      Json& row = json["row"];
      row["caption"] = text(captionOf(step));
      row["kind"] =
          step.message ? kEvents.at(static_cast<std::size_t>(step.message->kind)) : "local";
      row["from"] = text(step.message ? step.message->from : step.lifeline);
      row["to"] = text(step.message ? step.message->to : step.lifeline);
    }
    return json;
  }

  Json encode(const Judgment& judgment) {
    Json json;
    json["depth"] = judgment.depth;
    json["rule"] = encode(judgment.rule);
    json["span"] = encode(judgment.span);
    json["subject"] = encode(doc::group(judgment.subject));
    json["result"] = encode(doc::group(judgment.result));
    return json;
  }

  Json encode(const Obligation& obligation) {
    Json json;
    json["verdict"] = nameOf(obligation.verdict);
    json["title"] = text(titleOf(obligation));
    json["span"] = encode(obligation.span);
    json["detail"] = encode(obligation.detail);
    return json;
  }

  Json encode(const StateGraph& graph) {
    Json json;
    json["states"] = encode(graph.states);
    json["initialCount"] = graph.initialCount;
    json["failingPath"] = graph.failingPath;
    json["edges"] = Json::array();
    for (const StateGraph::Edge& edge : graph.edges) {
      json["edges"].push_back(
          Json::array({edge.from, edge.to, text(edge.label), graph.leadsToFailure(edge)}));
    }
    return json;
  }

  Json encode(const Mismatch& mismatch) const { return encode(describe(mismatch)); }

  Json encode(const Report& report) {
    Json json;
    json["status"] = nameOf(report.status);
    json["verdict"] = encode(verdictLine(report));
    json["output"] = text(report.output);
    json["diagnostics"] = Json::array();
    for (const Diagnostic& diagnostic : report.diagnostics) {
      json["diagnostics"].push_back(encode(describe(diagnostic, report.status)));
    }
    json["outcomes"] = report.outcomes ? encode(*report.outcomes) : Json::array();
    json["obligations"] = report.obligations ? encode(*report.obligations) : Json::array();
    json["sections"] = encode(report.sections);
    json["graph"] = report.graph ? encode(*report.graph) : Json();
    return json;
  }

  Json encode(const Panel& panel) {
    Json json;
    json["title"] = text(panel.title);
    json["subtitle"] = text(panel.language + ": " + panel.command);
    json["commentary"] = paragraphs(panel.commentary);
    json["source"] = panel.program ? Json(sourceNumber(*panel.program.file)) : Json();
    json["oldSource"] = panel.oldProgram ? Json(sourceNumber(*panel.oldProgram.file)) : Json();
    json["report"] = encode(panel.report);
    json["mismatches"] = panel.mismatches ? encode(*panel.mismatches) : Json::array();
    json["start"] = encode(panel.trace.initial);
    json["steps"] = encode(panel.steps());
    json["configurations"] = encode(panel.trace.configurations);
    json["derivation"] = encode(panel.trace.derivation);
    json["lifelines"] =
        hasMessages(panel.steps()) ? encode(lifelinesOf(panel.steps())) : Json::array();
    json["cutShort"] = panel.traceCutShort;
    return json;
  }

  std::size_t width_;
  Json data_;
  Json rules_ = Json::array();
  Json sources_ = Json::array();
  std::map<const Rule*, std::size_t> ruleNumbers_;
  std::map<const SourceFile*, std::size_t> sourceNumbers_;
};

std::string builtinText(std::string_view extension) {
  std::string joined;
  for (const EmbeddedFile& file : common::builtinFiles()) {
    if (file.path.ends_with(extension)) {
      joined += file.text;
    }
  }
  return joined;
}

}  // namespace

std::string pageAsHtml(const Page& page) {
  const std::map<std::string_view, std::string> parts{
      {"title", escapeXml(page.title)},
      {"style", "<style>\n" + builtinText(".css") + "</style>"},
      {"data", PageData(page).script()},
      {"script", "<script>\n" + builtinText(".js") + "</script>"}};
  // One pass over the template, so that nothing put in is taken for a placeholder.
  std::string html;
  const std::string frame = builtinText(".html");
  std::string_view rest = frame;
  for (std::size_t open = rest.find("{{"); open != std::string_view::npos; open = rest.find("{{")) {
    const std::size_t close = rest.find("}}", open);
    html.append(rest.substr(0, open)).append(parts.at(rest.substr(open + 2, close - open - 2)));
    rest.remove_prefix(close + 2);
  }
  return html.append(rest);
}

}  // namespace semlab
