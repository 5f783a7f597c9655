#include "aneris/language.hpp"

#include "aneris/explore/space.hpp"
#include "aneris/run/run.hpp"
#include "aneris/syntax/modules.hpp"
#include "aneris/translate/core.hpp"

namespace semlab::aneris {
namespace {

class AnerisProgram final : public Program {
 public:
  AnerisProgram(const Input& input, Context& context)
      : context_(context),
        loader_(context.sources(), context.options.list("path")),
        module_(loader_.load(input)) {}

  std::unique_ptr<Machine> start() override { return startRun(setup(), context_); }
  std::unique_ptr<StateSpace> stateSpace() override { return stateSpaceOf(setup(), context_); }
  std::string translate(std::string_view /*target*/) override {
    return translateToCore(module_, loader_.forest());
  }

 private:
  /// Made once: our witnesses add no options, so all runs of a command share them.
  const Setup& setup() {
    if (!setup_) {
      setup_ = setupOf(module_, loader_, context_);
    }
    return *setup_;
  }

  Context& context_;
  Loader loader_;
  Module module_;
  std::unique_ptr<Setup> setup_;
};

std::vector<OptionSpec> optionSpecs() {
  using enum Command;
  using enum OptionSpec::Kind;
  const std::vector<Command> running{Run, Trace, Explore};
  return {
      {"entry", Text, "NAME", "The definition to run (default for a module: main)", running},
      {"arg", List, "TERM", "An argument for the entry", running},
      {"drop", Flag, "", "Let the network lose messages", running},
      {"duplicate", Number, "N", "Let the network add up to N copies of each send", running},
      {"fail-on-deadlock", Flag, "", "Fail if the main thread can be kept from finishing", running},
      {"post", Text, "PREDICATE", "Check this function on the main thread's value", running},
      {"protocol", List, "IP:PORT=PREDICATE",
       "Check this function on the (text, sender) of each message sent there", running},
      {"to", Text, "FORM", "The form to show", {Translate}, {"core"}},
  };
}

std::unique_ptr<Program> load(const Input& input, Context& context) {
  return std::make_unique<AnerisProgram>(input, context);
}

}  // namespace

const Language& language() {
  static const Language kLanguage{
      .name = "aneris",
      .title = "AnerisLang",
      .extensions = {".aneris", ".ml"},
      .rules = &ruleTable(),
      .options = optionSpecs(),
      .load = load,
  };
  return kLanguage;
}

}  // namespace semlab::aneris
