#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <limits>

#include "cli/commands/commands.hpp"
#include "cli/job.hpp"
#include "cli/languages.hpp"
#include "common/command/outputs.hpp"
#include "common/render/comparison_text.hpp"
#include "common/render/json.hpp"
#include "common/render/report_text.hpp"
#include "common/source/utf8.hpp"
#include "common/teach/lesson.hpp"
#include "generated/cli/lesson_files.h"

namespace semlab::cli {
namespace {

constexpr std::uint64_t kDefaultStepsShown = 6;

std::string lessonName(const EmbeddedFile& file) {
  return std::filesystem::path(file.path).stem().string();
}

std::vector<std::string> lessonNames() {
  std::vector<std::string> names;
  for (const EmbeddedFile& file : lessonFiles()) {
    names.push_back(lessonName(file));
  }
  return names;
}

Lesson builtinLesson(const EmbeddedFile& file) {
  return readLesson({std::string(file.path), "", std::string(file.text)}, languages());
}

Status listLessons(const Arguments& arguments, Console& console) {
  Table table{.title = "Built-in lessons, for `semlab compare NAME`:"};
  std::vector<Facts> lessons;
  for (const EmbeddedFile& file : lessonFiles()) {
    const std::string title = builtinLesson(file).title;
    table.rows.push_back({Doc(lessonName(file), Style::Strong), title});
    lessons.push_back({{"name", lessonName(file)}, {"title", title}});
  }
  if (arguments.format == "json") {
    console.write(reportAsJson({.facts = {{"lessons", lessons}}}));
  } else {
    console.results().print(doc::tabulate(table));
  }
  return Status::Ok;
}

/// Nothing if `operand` is a program. A file comes before a built-in lesson of its name.
std::optional<Lesson> lessonNamed(const std::string& operand, const Arguments& arguments) {
  const std::string extension = lowerCase(std::filesystem::path(operand).extension().string());
  if (extension == ".yaml" || extension == ".yml") {
    const Input input = readInput(operand);
    refuseToOverwrite(arguments.outputFile.value_or(""), input);
    return readLesson(input, languages());
  }
  if (std::error_code ignored;
      !extension.empty() || operand == "-" || std::filesystem::is_regular_file(operand, ignored)) {
    return std::nullopt;
  }
  for (const EmbeddedFile& file : lessonFiles()) {
    if (lessonName(file) == operand) {
      return builtinLesson(file);
    }
  }
  const std::string nearest = didYouMean(operand, lessonNames());
  reject({}, fmt::format("there is no lesson or file `{}`{}", operand,
                         nearest.empty() ? "; `semlab compare` lists the lessons" : nearest));
}

/// Each file is traced with those of the options that its language takes.
Lesson lessonOfFiles(const Arguments& arguments) {
  Lesson lesson{.title = listInWords(arguments.operands, "and")};
  for (const std::string& path : arguments.operands) {
    Arguments alone = arguments;
    alone.operands = {path};
    Job job = jobOf(alone);
    job.invocation.options = {};
    for (const auto& [name, values] : arguments.options.all()) {
      if (job.language->findOption(name, Command::Trace) != nullptr) {
        job.invocation.options.set(name, values);
      }
    }
    lesson.panels.push_back(
        {.title = path, .language = job.language, .invocation = job.invocation});
  }
  return lesson;
}

Lesson lessonOf(const Arguments& arguments) {
  const std::optional<Lesson> named =
      arguments.operands.size() == 1 ? lessonNamed(arguments.operands[0], arguments) : std::nullopt;
  Lesson lesson = named ? *named : lessonOfFiles(arguments);
  for (const auto& option : arguments.options.all()) {
    const auto takes = [&](const Case& panel) {
      return panel.invocation.options.has(option.first);
    };
    if (option.first != "show" &&
        (named || std::none_of(lesson.panels.begin(), lesson.panels.end(), takes))) {
      reject({},
             fmt::format("{} does not apply: {}", spelling(option.first),
                         named ? "a lesson sets its own options" : "no language here takes it"));
    }
  }
  for (const Case& panel : lesson.panels) {
    refuseToOverwrite(arguments.outputFile.value_or(""), *panel.language, panel.invocation);
  }
  return lesson;
}

Status compare(const Arguments& arguments, Console& console) {
  if (arguments.operands.empty()) {
    return listLessons(arguments, console);
  }
  const Page page = playLesson(lessonOf(arguments));
  for (const Panel& panel : page.panels) {
    spareModules(panel.report, arguments);
  }
  const Report report = judgeLesson(page);
  if (arguments.format == "json") {
    console.write(reportAsJson(report));
  } else if (arguments.format == "text") {
    const TextPage results = console.results();
    results.print(describeComparison(
        page, results.width, arguments.options.number("show").value_or(kDefaultStepsShown)));
    results.print(report.status == Status::Ok ? Doc() : doc::hardLine() + verdictLine(report));
  } else {
    writePage(page, arguments, console);
  }
  return report.status;
}

}  // namespace

Subcommand compareCommand() {
  return {.name = "compare",
          .summary = "Set programs or semantics side by side",
          .example = "semlab compare closures --format html -o closures.html",
          .operands = "[LESSON | FILE...]",
          .operandHelp = "A built-in lesson, a LESSON.yaml, or programs; nothing lists the lessons",
          .maxOperands = std::numeric_limits<std::size_t>::max(),
          .formats = {"text", "json", "html", "latex"},
          .engine = Command::Trace,
          .ownOptions = {{"show", OptionSpec::Kind::Number, "N",
                          "Steps to print in each column (default 6)"}},
          .omittedOptions = {"e", "witness", "replay"},
          .operandWords = lessonNames,
          .perform = compare};
}

}  // namespace semlab::cli
