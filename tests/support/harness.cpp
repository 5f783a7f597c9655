#include "tests/support/harness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "common/render/trace_text.hpp"

namespace semlab::test {
namespace {

const Diagnostic* firstError(const Report& report) {
  const auto found =
      std::find_if(report.diagnostics.begin(), report.diagnostics.end(),
                   [](const auto& each) { return each.severity == Severity::Error; });
  return found != report.diagnostics.end() ? &*found : nullptr;
}

std::string resultOf(const Report& report) {
  if (!report.outcomes) {
    return report.value ? "ok: " + *report.value : "ok";
  }
  std::string values;
  for (const std::string& outcome : *report.outcomes) {
    values += (values.empty() ? "" : ", ") + outcome;
  }
  return fmt::format("ok: {{{}}}", values);
}

}  // namespace

Input textInput(std::string text, std::string name) {
  return {std::move(name), "", std::move(text)};
}

Report executeText(const Language& language, Command command, std::string text, Options options,
                   Observer* observer) {
  return execute(language, {command, {textInput(std::move(text))}, std::move(options)},
                 {.observer = observer});
}

Report executeFile(const Language& language, Command command, const std::string& path,
                   Options options, Observer* observer) {
  return execute(language, {command, {readInput(path)}, std::move(options)},
                 {.observer = observer});
}

std::string summary(const Report& report) {
  if (report.status == Status::Ok) {
    return resultOf(report);
  }
  if (report.exception) {
    return fmt::format("failed: {}:{}", report.exception->kind, report.exception->reason);
  }
  std::string line(nameOf(report.status));
  if (report.reason) {
    line += fmt::format(" ({})", nameOf(*report.reason));
  }
  const Diagnostic* error = firstError(report);
  if (report.status == Status::Rejected && error != nullptr && error->location) {
    line += fmt::format(" {}:{}", error->location->line, error->location->column);
  }
  return error != nullptr ? line + ": " + error->message : line;
}

std::string traceText(const Language& language, std::string text, Options options,
                      Command command) {
  std::string printed;
  TracePrinter printer({[&](std::string_view piece) { printed += piece; }},
                       {.depth = options.number("depth")});
  const Report report =
      executeText(language, command, std::move(text), std::move(options), &printer);
  printer.flush();
  return printed;
}

std::string projectPath(std::string_view relative) {
  return fmt::format("{}/{}", SEMLAB_SOURCE_DIR, relative);
}

std::vector<std::string> projectFiles(std::string_view folder, std::string_view suffix) {
  std::vector<std::string> paths;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(projectPath(folder))) {
    if (entry.is_regular_file() && entry.path().string().ends_with(suffix)) {
      paths.push_back(entry.path().string());
    }
  }
  std::sort(paths.begin(), paths.end());
  return paths;
}

void RuleLog::step(Step step) {
  sequence_.emplace_back(step.rule->name);
  fired_.insert(step.rule);
  fired_.insert(step.via.begin(), step.via.end());
}

// The texts are built, though not kept, so that every test of a rule also runs its printing.
void RuleLog::enter(Span /*span*/, Text subject) { subject(); }

void RuleLog::leave(const Rule& rule, Text result) {
  result();
  sequence_.emplace_back(rule.name);
  fired_.insert(&rule);
}

std::vector<std::string> RuleLog::unfired(const RuleTable& table) const {
  std::vector<std::string> names;
  for (const Rule& rule : table) {
    if (!fired_.contains(&rule)) {
      names.emplace_back(rule.name);
    }
  }
  return names;
}

}  // namespace semlab::test
