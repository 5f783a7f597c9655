#include "common/render/json.hpp"

#include <nlohmann/json.hpp>

#include "common/display/layout.hpp"
#include "common/render/report_text.hpp"
#include "common/source/utf8.hpp"

namespace semlab {
namespace {

using Json = nlohmann::ordered_json;

Json toJson(bool value) { return value; }
Json toJson(std::int64_t value) { return value; }
Json toJson(const std::string& text) { return validUtf8(text); }
Json toJson(const Doc& content) { return toJson(renderFlat(content)); }
Json toJson(const Rule* rule) { return rule != nullptr ? Json(rule->name) : Json(); }
Json toJson(const Facts& facts);
Json toJson(const Diagnostic& diagnostic);
Json toJson(const Section& section);
Json toJson(const Table& table);
Json toJson(const Obligation& obligation);
Json toJson(const Change& change);
Json toJson(const Step& step);
Json toJson(const Judgment& judgment);

template <class T>
Json toJson(const std::vector<T>& items) {
  Json array = Json::array();
  for (const T& item : items) {
    array.push_back(toJson(item));
  }
  return array;
}

template <class T>
void setIfPresent(Json& object, const char* key, const std::optional<T>& value) {
  if (value) {
    object[key] = toJson(*value);
  }
}

template <class T>
void setUnlessEmpty(Json& object, const char* key, const T& value) {
  if (!value.empty()) {
    object[key] = toJson(value);
  }
}

void setPosition(Json& object, Span span) {
  object["file"] = span ? toJson(span.file->name()) : Json();
  object["line"] = span ? Json(span.line()) : Json();
  object["column"] = span ? Json(span.column()) : Json();
}

Json toJson(const Facts& facts) {
  Json object = Json::object();
  for (const Fact& fact : facts) {
    object[fact.key] = std::visit([](const auto& value) { return toJson(value); }, fact.value);
  }
  return object;
}

Json toJson(const Diagnostic& diagnostic) {
  const std::optional<Location>& at = diagnostic.location;
  Json object;
  object["severity"] = diagnostic.severity == Severity::Error ? "error" : "warning";
  object["file"] = at ? toJson(at->file) : Json();
  object["line"] = at ? Json(at->line) : Json();
  object["column"] = at ? Json(at->column) : Json();
  object["message"] = toJson(diagnostic.message);
  return object;
}

Json toJson(const Section& section) {
  Json object;
  object["title"] = toJson(section.title);
  object["text"] = toJson(renderText(describe(Section{"", section.body, section.tables})));
  return object;
}

Json toJson(const Table& table) {
  Json object;
  object["title"] = toJson(table.title);
  object["header"] = toJson(table.header);
  object["rows"] = toJson(table.rows);
  return object;
}

Json toJson(const Obligation& obligation) {
  Json object;
  object["label"] = obligation.label.empty() ? Json() : toJson(obligation.label);
  setPosition(object, obligation.span);
  object["kind"] = toJson(obligation.kind);
  object["verdict"] = nameOf(obligation.verdict);
  setUnlessEmpty(object, "subject", obligation.subject);
  setUnlessEmpty(object, "details", obligation.detail);
  object.update(toJson(obligation.facts));
  return object;
}

Json toJson(const Change& change) {
  Json object;
  object["place"] = toJson(change.place);
  setUnlessEmpty(object, "before", change.before);
  setUnlessEmpty(object, "after", change.after);
  return object;
}

Json toJson(const Step& step) {
  constexpr std::array kEvents{"sent", "delivered", "received", "duplicated", "lost"};
  Json object;
  object["rule"] = toJson(step.rule);
  object["via"] = toJson(step.via);
  setPosition(object, step.span);
  setUnlessEmpty(object, "actor", step.actor);
  object["term"] = toJson(step.term);
  object["result"] = toJson(step.result);
  object["changes"] = toJson(step.changes);
  setUnlessEmpty(object, "tables", step.tables);
  if (step.message) {
    Json& message = object["message"];
    message["event"] = kEvents.at(static_cast<std::size_t>(step.message->kind));
    message["from"] = toJson(step.message->from);
    message["to"] = toJson(step.message->to);
    message["text"] = toJson(step.message->text);
  }
  return object;
}

Json toJson(const Judgment& judgment) {
  Json object;
  object["depth"] = judgment.depth;
  object["rule"] = toJson(judgment.rule);
  setPosition(object, judgment.span);
  object["subject"] = toJson(judgment.subject);
  object["result"] = toJson(judgment.result);
  return object;
}

}  // namespace

Doc FlatTraceRecorder::hold(const Doc& term) { return TraceRecorder::hold(renderFlat(term)); }

std::string reportAsJson(const Report& report, const Trace* trace) {
  Json object;
  object["status"] = nameOf(report.status);
  if (report.reason) {
    object["reason"] = nameOf(*report.reason);
  }
  object["diagnostics"] = toJson(report.diagnostics);
  setIfPresent(object, "value", report.value);
  object["output"] = toJson(report.output);
  if (report.exception) {
    object["exception"]["class"] = toJson(report.exception->kind);
    object["exception"]["reason"] = toJson(report.exception->reason);
  }
  setIfPresent(object, "outcomes", report.outcomes);
  if (report.states) {
    object["states"] = *report.states;
  }
  setIfPresent(object, "obligations", report.obligations);
  setIfPresent(object, "translation", report.translation);
  object.update(toJson(report.facts));
  setUnlessEmpty(object, "details", report.sections);
  setUnlessEmpty(object, "witness_steps", report.witnessSteps);
  if (trace != nullptr) {
    Json& run = object["trace"];
    run["start"] = toJson(trace->initial);
    run["steps"] = toJson(trace->steps);
    run["derivation"] = toJson(trace->derivation);
    run["end"] = toJson(trace->last);
  }
  return object.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n';
}

Fact rulesAsFact(const std::vector<const Rule*>& rules) {
  std::vector<Facts> entries;
  entries.reserve(rules.size());
  for (const Rule* rule : rules) {
    entries.push_back({
        {"name", std::string(rule->name)},
        {"alias", std::string(rule->alias)},
        {"group", std::string(rule->group)},
        {"premises", std::vector<std::string>(rule->premises.begin(), rule->premises.end())},
        {"conclusion", std::string(rule->conclusion)},
        {"note", std::string(rule->note)},
    });
  }
  return {"rules", std::move(entries)};
}

}  // namespace semlab
