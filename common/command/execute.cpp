#include "common/command/execute.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "common/command/explore.hpp"
#include "common/command/outputs.hpp"
#include "common/command/preparation.hpp"
#include "common/command/run.hpp"
#include "common/command/witness.hpp"
#include "common/parse/time_limit.hpp"
#include "common/system/memory.hpp"
#include "common/system/watchdog.hpp"

namespace semlab {
namespace {

void checkOptions(const Language& language, Command command, const Options& options) {
  for (const auto& option : options.all()) {
    const OptionSpec* spec = language.findOption(option.first, command);
    if (spec == nullptr) {
      reject({}, fmt::format("`{}` takes no {} for {}", nameOf(command), spelling(option.first),
                             language.title));
    }
    options.check(*spec);
  }
  for (const std::string& folder : options.list("path")) {
    if (std::error_code ignored; !std::filesystem::is_directory(folder, ignored)) {
      reject({}, fmt::format("--path {} is not a folder", folder));
    }
  }
}

/// The options that decide what a run does, which a witness must therefore fix.
Options runOptions(const Language& language, const Options& options) {
  Options deciding;
  for (const OptionSpec& spec : language.options) {
    if (spec.appliesTo(Command::Run) && options.has(spec.name)) {
      deciding.set(spec.name, options.list(spec.name));
    }
  }
  return deciding;
}

Witness adoptWitness(const Language& language, const std::string& path, Options& options) {
  Witness witness = parseWitness(readInput(path));
  if (witness.language != language.name) {
    reject({}, fmt::format("{} is a witness for {} in the language `{}`, not `{}`", path,
                           witness.program, witness.language, language.name));
  }
  checkOptions(language, Command::Run, witness.options);
  for (const auto& [name, values] : witness.options.all()) {
    if (options.has(name) && options.list(name) != values) {
      reject({}, fmt::format("{} was made with another {}; leave the option out to use that", path,
                             spelling(name)));
    }
    options.set(name, values);
  }
  return witness;
}

void saveWitness(const Language& language, const Input& input, const std::string& digest,
                 Context& context) {
  if (const std::optional<Script>& script = context.report.witness) {
    const Options options = runOptions(language, optionsFor(*script, context.options));
    context.saveWitness(
        printWitness({std::string(language.name), input.name, digest, options, script->decisions}));
  } else {
    context.report.warn({}, fmt::format("no run that fails was found, so {} is not written",
                                        *context.options.text("witness")));
  }
}

std::string translationTarget(const Language& language, const Options& options) {
  const OptionSpec* spec = language.findOption("to", Command::Translate);
  if (spec != nullptr && !options.has("to")) {
    reject({},
           "`translate` needs --to " + listInWords({spec->choices.begin(), spec->choices.end()}));
  }
  return options.text("to").value_or("");
}

void perform(const Language& language, const Input& input, Program& program, Context& context,
             Witness replayed) {
  switch (context.command) {
    case Command::Check:
      if (context.options.flag("derivation")) {
        Observer nobody;
        program.deriveTypes(context.hooks.observer != nullptr ? *context.hooks.observer : nobody);
      }
      break;
    case Command::Run:
    case Command::Trace: run(program, context, std::move(replayed.decisions)); break;
    case Command::Explore:
      explore(program, context, [&](Context& other) { return language.load(input, other); });
      break;
    case Command::Verify:
      context.report.obligations.emplace();
      program.verify();
      break;
    case Command::Translate:
      context.report.translation = program.translate(translationTarget(language, context.options));
      break;
    case Command::Equiv: internalError("equiv takes inputs, not a program");
  }
}

void executeOnProgram(const Language& language, const Input& input, Context& context) {
  const std::optional<std::string> replay = context.options.text("replay");
  Witness replayed = replay ? adoptWitness(language, *replay, context.options) : Witness{};
  const std::unique_ptr<Program> program = language.load(input, context);
  const std::string digest = context.sources().digest();
  if (replay && replayed.digest != digest) {
    reject({}, fmt::format("{} is a witness for another program, or {} has changed since", *replay,
                           replayed.program));
  }
  perform(language, input, *program, context, std::move(replayed));
  if (context.options.has("witness")) {
    saveWitness(language, input, digest, context);
  }
}

void refuseEmptyFiles(const std::vector<Input>& inputs) {
  using namespace std::string_view_literals;
  constexpr std::string_view kBlankOrByteOrderMark = " \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv;
  for (const Input& input : inputs) {
    if (input.bytes.find_first_not_of(kBlankOrByteOrderMark) == std::string::npos) {
      reject({}, fmt::format("{} is empty", input.name));
    }
  }
}

void executeChecked(const Language& language, const Invocation& invocation, Context& context) {
  checkOptions(language, invocation.command, invocation.options);
  refuseEmptyFiles(invocation.inputs);
  if (const auto witness = invocation.options.text("witness")) {
    refuseToOverwrite(*witness, language, invocation);
  }
  if (invocation.command != Command::Equiv) {
    executeOnProgram(language, invocation.inputs.at(0), context);
  } else if (language.equiv != nullptr) {
    language.equiv(invocation.inputs, context);
  } else {
    unsupported({}, fmt::format("`equiv` for {}", language.title));
  }
}

}  // namespace

Report execute(const Language& language, const Invocation& invocation, Hooks hooks) {
  Context context(invocation.command, invocation.options, std::move(hooks));
  reportErrors(context.report, [&] {
    const MemoryCeiling ceiling(context.budget.limits().memoryMiB);
    const double seconds = secondsToPrepare(context);
    const ParseTimeLimit reading(seconds);
    watchdog::allow(seconds, seconds);
    executeChecked(language, invocation, context);
  });
  watchdog::dismiss();  // What was found is shown, however long that takes.
  return std::move(context.report);
}

}  // namespace semlab
