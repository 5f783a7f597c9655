#include "strata/language.hpp"

#include "strata/explore/space.hpp"
#include "strata/run/entry.hpp"
#include "strata/run/expression_run.hpp"
#include "strata/run/run.hpp"
#include "strata/semantics/rules.hpp"
#include "strata/syntax/parser.hpp"
#include "strata/translate/kleene.hpp"
#include "strata/typing/derivation.hpp"
#include "strata/verify/verify.hpp"

namespace semlab::strata {
namespace {

class CoreProgram final : public Program {
 public:
  CoreProgram(const Input& input, Context& context)
      : context_(context), module_(check(parseFile(context.sources().add(input)), context.report)) {
    if (module_->file.expression && context.command == Command::Check) {
      context.report.sections.push_back({"", toDoc(module_->file.expression->term) + " : " +
                                                 toText(module_->file.expression->term->type)});
    }
  }

  std::unique_ptr<Machine> start() override {
    if (runsExpression()) {
      return std::make_unique<ExpressionRun>(module_->file.expression->term, module_->factory,
                                             context_.budget);
    }
    auto run = std::make_unique<ProcedureRun>(entry(), context_.sources(), context_.budget);
    if (context_.options.number("depth").value_or(2) < 2) {
      run->hidePremises();
    }
    return run;
  }

  std::unique_ptr<StateSpace> stateSpace() override {
    refuseExpression("it makes no choices; use `run`");
    return runsOf(
        entry(),
        std::max<std::size_t>(context_.options.number("values").value_or(kDefaultSampleSize), 1),
        context_.budget);
  }

  void deriveTypes(Observer& observer) override { strata::deriveTypes(*module_, observer); }

  void verify() override {
    refuseExpression("it has no obligations; write `{ assert …; };`");
    strata::verify(*module_, context_);
  }

  std::string translate(std::string_view target) override {
    refuseExpression("it has no statements; write `{ assert …; };`");
    return target == "kleene" ? toKleeneText(*module_) : toSmtText(*module_, context_);
  }

 private:
  bool runsExpression() const { return module_->file.expression && !context_.options.has("entry"); }

  void refuseExpression(const std::string& why) const {
    if (runsExpression()) {
      reject(module_->file.expression->syntax.span,
             "`" + std::string(nameOf(context_.command)) +
                 "` does not apply to a lone expression: " + why);
    }
  }

  Entry entry() {
    Entry chosen = readEntry(*module_, context_);
    if (context_.options.text("variant") == "kleene") {
      kleene_.merge(toKleene(*chosen.procedure, module_->factory));
      chosen.kleene = &kleene_;
    }
    return chosen;
  }

  Context& context_;
  std::unique_ptr<Module> module_;
  KleeneBodies kleene_;
};

std::vector<OptionSpec> ownOptions() {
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
       "Kleene statements, or the queries of `verify`",
       {Translate},
       {"kleene", "smt2"}},
  };
}

}  // namespace

const Language& language() {
  static const Language strata{
      .name = "strata",
      .title = "Strata Core",
      .extensions = {".core.st"},
      .rules = &rules(),
      .options = ownOptions(),
      .load = [](const Input& input, Context& context) -> std::unique_ptr<Program> {
        return std::make_unique<CoreProgram>(input, context);
      }};
  return strata;
}

}  // namespace semlab::strata
