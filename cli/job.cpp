#include "cli/job.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/languages.hpp"
#include "common/render/json.hpp"
#include "common/render/report_text.hpp"
#include "common/render/trace_text.hpp"

namespace semlab::cli {
namespace {

std::vector<Input> inputsOf(const Arguments& arguments) {
  if (arguments.inlineProgram && !arguments.operands.empty()) {
    reject({}, "give either a file or -e, not both");
  }
  if (arguments.inlineProgram) {
    return {{"<-e>", "", *arguments.inlineProgram}};
  }
  if (arguments.operands.empty()) {
    reject({}, fmt::format("`{}` needs {}, as in: {}", arguments.command->name,
                           arguments.command->operands, arguments.command->example));
  }
  std::vector<Input> inputs;
  inputs.reserve(arguments.operands.size());
  for (const std::string& path : arguments.operands) {
    inputs.push_back(readInput(path));
  }
  return inputs;
}

const Language& languageOf(const Arguments& arguments, const Input& input) {
  if (arguments.language) {
    return languages().named(*arguments.language);
  }
  if (input.path.empty()) {
    reject({}, "a program that is not in a file needs --lang " + listInWords(languages().names()));
  }
  return languages().forFile(input.path);
}

TraceLimits traceLimitsOf(const Options& options) {
  TraceLimits limits{.depth = options.number("depth")};
  limits.length = std::max(limits.length, options.number("fuel").value_or(0));
  return limits;
}

Hooks consoleHooks(Console& console) {
  return {.progress = [&console](std::string_view line) { console.progress(line); }};
}

Status printText(const Report& report, Console& console) {
  console.endLine();
  printReport(report, console.results(), console.messages());
  return report.status;
}

}  // namespace

Job jobOf(const Arguments& arguments) {
  std::vector<Input> inputs = inputsOf(arguments);
  if (arguments.outputFile) {
    refuseToOverwrite(*arguments.outputFile, inputs);
  }
  const Language& language = languageOf(arguments, inputs.front());
  return {&language, {*arguments.command->engine, std::move(inputs), arguments.options}};
}

Status performPlainly(const Arguments& arguments, Console& console) {
  const Job job = jobOf(arguments);
  Hooks hooks = consoleHooks(console);
  if (arguments.format == "json") {
    const Report report = execute(*job.language, job.invocation, hooks);
    console.write(reportAsJson(report));
    return report.status;
  }
  hooks.output = [&console](std::string_view text) { console.write(text); };
  return printText(execute(*job.language, job.invocation, hooks), console);
}

Status performTracing(const Arguments& arguments, Console& console) {
  const Job job = jobOf(arguments);
  const TraceLimits limits = traceLimitsOf(arguments.options);
  if (arguments.format == "json") {
    TraceRecorder recorder(limits);
    const Report report = execute(*job.language, job.invocation, {.observer = &recorder});
    const Trace trace = recorder.take();
    console.write(reportAsJson(report, &trace));
    return report.status;
  }
  TracePrinter printer(console.results(), limits);
  const Report report = execute(*job.language, job.invocation, {.observer = &printer});
  printer.flush();
  console.write(report.output);
  return printText(report, console);
}

}  // namespace semlab::cli
