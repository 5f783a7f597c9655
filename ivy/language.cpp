#include "ivy/language.hpp"

#include "common/command/execute.hpp"
#include "ivy/elaborate/elaborate.hpp"
#include "ivy/explore/space.hpp"
#include "ivy/link/link.hpp"
#include "ivy/semantics/machine.hpp"
#include "ivy/semantics/protocol.hpp"
#include "ivy/semantics/sizes.hpp"
#include "ivy/translate/fragment.hpp"
#include "ivy/typing/derivation.hpp"
#include "ivy/verify/verify.hpp"

namespace semlab::ivy {
namespace {

class IvyProgram final : public Program {
 public:
  IvyProgram(const Input& input, Context& context)
      : input_(input), context_(context), model_(elaborate(input, context)) {
    // Linking finds the remaining errors, such as recursion.
    for (const View& view : View::isolates(model_)) {
      link(model_, view);
    }
    if (context.command == Command::Check) {
      for (const Gap& gap : model_.unsupported) {
        context.report.warn(gap.span, gap.feature + " is not supported; the rest is checked");
      }
    }
  }

  std::unique_ptr<Machine> start() override { return startRun(whole(), context_); }
  void deriveTypes(Observer& observer) override { ivy::deriveTypes(whole(), observer); }
  std::unique_ptr<StateSpace> stateSpace() override { return stateSpaceOf(whole(), context_); }

  void verify() override {
    verifyModel(model_, context_, [&](Options options) {
      return execute(language(), {Command::Explore, {input_}, std::move(options)});
    });
  }

  std::string translate(std::string_view target) override {
    if (target == "smt2") {
      return queriesOf(model_);
    }
    refuseGaps(whole());
    return translateToFragment(
        chooseSizes(whole(), context_.options.list("size"), Unstated::Confine, context_.budget));
  }

 private:
  const Core& whole() {
    if (!whole_) {
      whole_ = link(model_, View::whole(model_));
    }
    return *whole_;
  }

  Input input_;
  Context& context_;
  Model model_;
  std::optional<Core> whole_;
};

std::unique_ptr<Program> load(const Input& input, Context& context) {
  return std::make_unique<IvyProgram>(input, context);
}

std::vector<OptionSpec> ownOptions() {
  using Takes = OptionSpec::Kind;
  const std::vector<Command> running{Command::Run, Command::Trace};
  return {
      {"size",
       Takes::List,
       "TYPE=N",
       "Give a type N elements, or the numbers TYPE=LOW..HIGH",
       {Command::Run, Command::Trace, Command::Explore, Command::Translate}},
      {"call", Takes::List, "CALL", "Call an exported action: 'connect(client1, server1)'",
       running},
      {"entry", Takes::Text, "NAME", "Call this exported action first", running},
      {"arg", Takes::List, "TERM", "An argument of the entry", running},
      {"steps", Takes::Number, "N", "Walk through N exported actions (20 without a trace)",
       running},
      {"variant",
       Takes::Text,
       "NAME",
       "Evaluate every operand, as the paper does",
       running,
       {"paper"}},
      {"to",
       Takes::Text,
       "FORM",
       "The form to translate to",
       {Command::Translate},
       {"core", "smt2"}},
  };
}

}  // namespace

const Language& language() {
  static const Language kIvy{"ivy", "Ivy", {".ivy"}, &ruleTable(), ownOptions(), load};
  return kIvy;
}

}  // namespace semlab::ivy
