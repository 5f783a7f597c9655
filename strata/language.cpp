#include "strata/language.hpp"

#include "strata/explore/space.hpp"
#include "strata/run/run.hpp"
#include "strata/semantics/rules.hpp"
#include "strata/syntax/parser.hpp"
#include "strata/translate/core.hpp"
#include "strata/translate/kleene.hpp"
#include "strata/translate/smt.hpp"
#include "strata/typing/derivation.hpp"
#include "strata/verify/verify.hpp"

namespace semlab::strata {
namespace {

class StrataProgram final : public Program {
 public:
  StrataProgram(std::unique_ptr<Module> module, Context& context)
      : module_(std::move(module)), context_(context) {}

  std::unique_ptr<Machine> start() override { return startRun(*module_, context_, oracle_); }

  std::unique_ptr<StateSpace> stateSpace() override {
    refuseExpression("it makes no choices; use `run`");
    return stateSpaceOf(*module_, context_);
  }

  void deriveTypes(Observer& observer) override {
    strata::deriveTypes(*module_, observer, context_.budget);
  }

  void verify() override {
    refuseExpression("it has no obligations; write `{ assert …; };`");
    strata::verify(*module_, context_);
  }

  std::string translate(std::string_view target) override {
    if (target == "core") {
      return toCoreText(*module_);
    }
    refuseExpression("it has no statements; write `{ assert …; };`");
    return target == "kleene" ? toKleeneText(*module_) : toSmtText(*module_, context_.budget);
  }

 private:
  void refuseExpression(const std::string& why) const {
    if (runsExpression(*module_, context_.options)) {
      reject(module_->file.expression->syntax.span,
             "`" + std::string(nameOf(context_.command)) +
                 "` does not apply to a lone expression: " + why);
    }
  }

  std::unique_ptr<Module> module_;
  Context& context_;
  std::shared_ptr<Oracle> oracle_;
};

std::vector<OptionSpec> optionSpecs() {
  using enum Command;
  using enum OptionSpec::Kind;
  const std::vector running{Run, Trace, Explore};
  return {
      {"entry", Text, "NAME", "The procedure to run (default: main, or the only one)", running},
      {"arg", List, "TERM", "The next input of the entry, or * for any value", running},
      {"variant", Text, "NAME", "Run the program as Kleene statements", running, {"kleene"}},
      {"values",
       Number,
       "N",
       "Values to try of a variable that can have more (default 16)",
       {Explore}},
      {"to",
       Text,
       "FORM",
       "The named syntax, Kleene statements, or the queries of `verify`",
       {Translate},
       {"core", "kleene", "smt2"}},
  };
}

std::unique_ptr<Program> load(const Input& input, Context& context) {
  File file = parseFile(context.sources().add(input));
  if (context.command != Command::Verify && context.command != Command::Explore) {
    file.origin.reset();  // It is large, and only further threads need it.
  }
  std::unique_ptr<Module> module = check(std::move(file), context.report, context.budget);
  if (const auto& lone = module->file.expression; lone && context.command == Command::Check) {
    context.report.sections.push_back({"", toDoc(lone->term) + " : " + toText(lone->term->type)});
  }
  return std::make_unique<StrataProgram>(std::move(module), context);
}

}  // namespace

const Language& language() {
  static const Language kLanguage{.name = "strata",
                                  .title = "Strata Core",
                                  .extensions = {".core.st"},
                                  .rules = &ruleTable(),
                                  .options = optionSpecs(),
                                  .load = load};
  return kLanguage;
}

}  // namespace semlab::strata
