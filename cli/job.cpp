#include "cli/job.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/languages.hpp"
#include "common/command/outputs.hpp"
#include "common/explore/search.hpp"
#include "common/page/html.hpp"
#include "common/page/latex.hpp"
#include "common/render/dot.hpp"
#include "common/render/json.hpp"
#include "common/render/report_text.hpp"
#include "common/render/trace_text.hpp"
#include "common/teach/case.hpp"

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
  if (!Console::showsProgress()) {
    return {};
  }
  return {.progress = [&console](std::string_view line) { console.progress(line); }};
}

Report executeJob(const Job& job, const Arguments& arguments, Hooks hooks) {
  Report report = execute(*job.language, job.invocation, std::move(hooks));
  spareModules(report, arguments);
  return report;
}

Status printText(const Report& report, Console& console) {
  console.endLine();
  printReport(report, console.results(), console.messages());
  return report.status;
}

/// A rejected program gets its messages and no page.
Status performForPage(const Job& job, const Arguments& arguments, Console& console) {
  constexpr std::size_t kConfigurationsKept = 2000;
  TraceLimits limits = traceLimitsOf(arguments.options);
  limits.configurations = arguments.format == "html" ? kConfigurationsKept : 0;
  TraceRecorder recorder(limits);
  Hooks hooks = consoleHooks(console);
  hooks.observer = &recorder;
  hooks.drawGraph = true;
  Report report = executeJob(job, arguments, hooks);
  const Status status = report.status;
  if (status == Status::Rejected) {
    return printText(report, console);
  }
  const std::string& name = job.invocation.inputs.back().name;
  Page page{.title = name.substr(name.rfind('/') + 1)};
  Panel& panel =
      page.panels.emplace_back(panelFor(*job.language, job.invocation, std::move(report)));
  panel.traceCutShort = recorder.overflowed();
  panel.trace = recorder.take();
  writePage(page, arguments, console);
  return status;
}

Status performForDot(const Job& job, const Arguments& arguments, Console& console) {
  const Report report = executeJob(job, arguments, {.drawGraph = true});
  printReport(report, console.messages(), console.messages());
  if (report.graph) {
    console.write(graphAsDot(*report.graph));
  } else if (report.status != Status::Rejected) {
    limitReached({}, fmt::format("there is no graph: it takes a search of at most {} states, as "
                                 "with --max-states {}",
                                 Search::kMaxDrawnStates, Search::kMaxDrawnStates));
  }
  return report.status;
}

}  // namespace

void writePage(const Page& page, const Arguments& arguments, Console& console) {
  console.write(arguments.format == "html" ? pageAsHtml(page) : pageAsLatex(page));
}

void spareModules(const Report& report, const Arguments& arguments) {
  for (const std::string& output : arguments.outputFiles()) {
    refuseToOverwrite(output, *report.sources);
  }
}

Job jobOf(const Arguments& arguments) {
  std::vector<Input> inputs = inputsOf(arguments);
  const Language& language = languageOf(arguments, inputs.front());
  Job job{&language, {*arguments.command->engine, std::move(inputs), arguments.options}};
  for (const std::string& output : arguments.outputFiles()) {
    refuseToOverwrite(output, language, job.invocation);
  }
  return job;
}

Status performPlainly(const Arguments& arguments, Console& console) {
  const Job job = jobOf(arguments);
  if (arguments.format == "dot") {
    return performForDot(job, arguments, console);
  }
  if (arguments.format == "html" || arguments.format == "latex") {
    return performForPage(job, arguments, console);
  }
  Hooks hooks = consoleHooks(console);
  if (arguments.format == "json") {
    const Report report = executeJob(job, arguments, hooks);
    console.write(reportAsJson(report));
    return report.status;
  }
  hooks.output = [&console](std::string_view text) { console.write(text); };
  return printText(executeJob(job, arguments, hooks), console);
}

Status performTracing(const Arguments& arguments, Console& console) {
  if (arguments.format != "text" && arguments.format != "json") {
    return performPlainly(arguments, console);
  }
  const Job job = jobOf(arguments);
  const TraceLimits limits = traceLimitsOf(arguments.options);
  if (arguments.format == "json") {
    FlatTraceRecorder recorder(limits);
    const Report report = executeJob(job, arguments, {.observer = &recorder});
    const Trace trace = recorder.take();
    console.write(reportAsJson(report, &trace));
    return report.status;
  }
  TracePrinter printer(console.results(), limits);
  const Report report = executeJob(job, arguments, {.observer = &printer});
  printer.flush();
  console.write(report.output);
  return printText(report, console);
}

}  // namespace semlab::cli
