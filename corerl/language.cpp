#include "corerl/language.hpp"

#include "corerl/equiv/command.hpp"
#include "corerl/run/run.hpp"
#include "corerl/semantics/rules.hpp"

namespace semlab::corerl {
namespace {

LoadOptions loadOptionsFor(Context& context) {
  LoadOptions options = LoadOptions::of(context);
  if (variantOf(context.options) == Variant::Paper) {
    options.freeNames = FreeNames::Unresolved;
  }
  return options;
}

class CorerlProgram final : public Program {
 public:
  CorerlProgram(const Input& input, Context& context)
      : context_(context), loader_(input, context.sources(), loadOptionsFor(context)) {
    context.budget.excuse(loader_.secondsWaited());
    if (context.command == Command::Check) {
      std::vector<Diagnostic>& diagnostics = context.report.diagnostics;
      diagnostics.insert(diagnostics.end(), loader_.warnings().begin(), loader_.warnings().end());
    }
  }

  std::unique_ptr<Machine> start() override { return startRun(loader_, context_); }

 private:
  Context& context_;
  Loader loader_;
};

std::vector<OptionSpec> optionSpecs() {
  using enum Command;
  using enum OptionSpec::Kind;
  std::vector<OptionSpec> specs{
      {"entry", Text, "NAME", "The function to call, as f/2 or f (default: main)", {Run, Trace}},
      {"arg", List, "TERM", "The next argument, as an Erlang term", {Run, Trace}},
      {"variant",
       Text,
       "NAME",
       "Follow Figure 5 of the paper to the letter",
       {Check, Run, Trace},
       {"paper"}},
      {"unfold", Flag, "", "Show the derivations of OTP's functions too", {Trace}},
      {"I",
       List,
       "DIR",
       "A folder in which erlc looks for included files",
       {Check, Run, Trace, Equiv}},
      {"D", List, "NAME[=VALUE]", "A macro for erlc", {Check, Run, Trace, Equiv}},
  };
  const std::vector<OptionSpec> ofEquiv = equiv::options();
  specs.insert(specs.end(), ofEquiv.begin(), ofEquiv.end());
  return specs;
}

std::unique_ptr<Program> load(const Input& input, Context& context) {
  return std::make_unique<CorerlProgram>(input, context);
}

}  // namespace

const Language& language() {
  static const Language kLanguage{.name = "corerl",
                                  .title = "Core Erlang",
                                  .extensions = {".core", ".erl", ".beam"},
                                  .rules = &ruleTable(),
                                  .options = optionSpecs(),
                                  .load = load,
                                  .equiv = equiv::compareVersions};
  return kLanguage;
}

}  // namespace semlab::corerl
