#include "common/teach/case.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace semlab {
namespace {

Command commandOf(const Yaml* given) {
  using enum Command;
  if (given == nullptr) {
    return Run;
  }
  std::vector<std::string> names;
  for (const Command command : {Check, Run, Trace, Explore, Verify, Equiv}) {
    if (nameOf(command) == given->text()) {
      return command;
    }
    names.emplace_back(nameOf(command));
  }
  reject(given->span(), "`command` must be " + listInWords(names));
}

/// Gives a complaint without a position the position of `yaml`.
void blaming(const Yaml& yaml, FunctionRef<void()> work) {
  try {
    work();
  } catch (const Rejected& rejected) {
    if (rejected.diagnostics().front().location) {
      throw;
    }
    reject(yaml.span(), rejected.what());
  }
}

std::string relativeTo(const std::string& folder, const std::string& path) {
  const std::string joined = (std::filesystem::path(folder) / path).lexically_normal().string();
  return joined == "-" ? "./-" : joined;  // A file never stands for standard input.
}

std::vector<Input> readPrograms(const Yaml& yaml, Command command, const std::string& folder) {
  const Yaml* program = yaml.find("program");
  const Yaml* file = yaml.find("file");
  if ((program == nullptr) == (file == nullptr)) {
    reject(yaml.span(), "give either `program`, with its text, or `file`");
  }
  std::vector<Input> inputs;
  for (const std::string& text : (file != nullptr ? file : program)->texts()) {
    if (file != nullptr) {
      blaming(*file, [&] { inputs.push_back(readInput(relativeTo(folder, text))); });
    } else {
      inputs.push_back({"program", "", text});
    }
  }
  if (inputs.size() != (command == Command::Equiv ? 2 : 1)) {
    reject((file != nullptr ? file : program)->span(),
           "`equiv` takes a list of two programs, and the other commands take one");
  }
  return inputs;
}

const Language& languageOfCase(const Yaml& yaml, const Input& input, const Registry& registry) {
  if (const Yaml* name = yaml.find("language")) {
    return registry.named(name->text(), name->span());
  }
  if (input.path.empty()) {
    reject(yaml.span(), "a `program` needs a `language`: " + listInWords(registry.names()));
  }
  return registry.forFile(input.path, yaml.at("file").span());
}

/// All but `witness`: running a file that someone else wrote must not write files.
std::vector<std::string> optionNames(const Language& language, Command command) {
  std::vector<std::string> names;
  for (const auto* specs : {&language.options, &commonOptions()}) {
    for (const OptionSpec& spec : *specs) {
      if (spec.appliesTo(command) && spec.name != "witness") {
        names.emplace_back(spec.name);
      }
    }
  }
  return names;
}

void readOption(const Yaml& entry, Case& read, const std::string& folder) {
  const OptionSpec* spec = read.language->findOption(entry.key(), read.invocation.command);
  if (spec == nullptr) {
    reject(entry.keySpan(),
           fmt::format("`{}` takes no `{}` for {}", nameOf(read.invocation.command), entry.key(),
                       read.language->title));
  }
  for (const std::string& value : entry.texts()) {
    read.invocation.options.add(entry.key(), spec->namesPath() ? relativeTo(folder, value) : value);
  }
  blaming(entry, [&] { read.invocation.options.check(*spec); });
}

std::string commandLineOf(const Language& language, const Invocation& invocation) {
  std::string line(nameOf(invocation.command));
  for (const auto& [name, values] : invocation.options.all()) {
    const OptionSpec* spec = language.findOption(name, invocation.command);
    for (const std::string& value : values) {
      if (spec == nullptr || spec->kind != OptionSpec::Kind::Flag) {
        const bool plain = value.find_first_of(" ()[]{}\"<>|;&*") == std::string::npos;
        line += fmt::format(" {0} {2}{1}{2}", spelling(name), value, plain ? "" : "'");
      } else if (value == "true") {
        line += " " + spelling(name);
      }
    }
  }
  return line;
}

/// Nowhere for an input that is not text.
Span wholeText(const Input& input, Sources& sources) {
  try {
    const SourceFile& file = sources.add(input);
    return file.span(0, file.text().size());
  } catch (const Rejected&) {
    return {};
  }
}

}  // namespace

Case readCase(const Yaml& yaml, const Registry& registry, const std::string& folder) {
  yaml.allowKeys({"title", "commentary", "language", "program", "file", "variant", "command",
                  "options", "expect"});
  Case read{.title = yaml.textAt("title"), .commentary = yaml.textAt("commentary")};
  read.invocation.command = commandOf(yaml.find("command"));
  read.invocation.inputs = readPrograms(yaml, read.invocation.command, folder);
  read.language = &languageOfCase(yaml, read.invocation.inputs.front(), registry);
  if (const Yaml* variant = yaml.find("variant")) {
    readOption(*variant, read, folder);
  }
  if (const Yaml* options = yaml.find("options")) {
    options->allowKeys(optionNames(*read.language, read.invocation.command));
    for (const Yaml& entry : options->entries()) {
      readOption(entry, read, folder);
    }
  }
  read.expectation.emplace(yaml.find("expect"));
  if (read.title.empty()) {
    const Input& input = read.invocation.inputs.front();
    read.title = input.path.empty()
                     ? fmt::format("{}, line {}", read.language->title, yaml.span().line())
                     : yaml.at("file").texts().front();
  }
  return read;
}

Panel panelFor(const Language& language, const Invocation& invocation, Report report) {
  const Input& input = invocation.inputs.back();
  Panel panel{.title = input.name,
              .language = std::string(language.title),
              .command = commandLineOf(language, invocation),
              .report = std::move(report)};
  const auto sources = std::make_shared<Sources>();
  panel.program = wholeText(input, *sources);
  if (invocation.inputs.size() > 1) {
    panel.oldProgram = wholeText(invocation.inputs.front(), *sources);
  }
  panel.sources.push_back(sources);
  return panel;
}

Panel playCase(const Case& played, TraceLimits limits) {
  const Invocation& invocation = played.invocation;
  Panel panel = panelFor(*played.language, invocation,
                         execute(*played.language, invocation, {.drawGraph = true}));
  panel.title = played.title;
  panel.commentary = played.commentary;
  if (played.expectation) {
    panel.mismatches = played.expectation->check(panel.report);
  }
  if (invocation.command == Command::Run || invocation.command == Command::Trace ||
      invocation.options.flag("derivation")) {
    limits.depth = invocation.options.number("depth");
    TraceRecorder recorder(limits);
    panel.sources.push_back(execute(*played.language, invocation, {.observer = &recorder}).sources);
    panel.traceCutShort = recorder.overflowed();
    panel.trace = recorder.take();
  }
  return panel;
}

}  // namespace semlab
