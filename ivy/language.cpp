#include "ivy/language.hpp"

#include "common/command/execute.hpp"
#include "ivy/explore/space.hpp"
#include "ivy/link/link.hpp"
#include "ivy/link/load.hpp"
#include "ivy/run/run.hpp"
#include "ivy/semantics/rules.hpp"
#include "ivy/translate/fragment.hpp"
#include "ivy/translate/queries.hpp"
#include "ivy/typing/derivation.hpp"
#include "ivy/verify/verify.hpp"

namespace semlab::ivy {
namespace {

class IvyProgram final : public Program {
 public:
  IvyProgram(const Input& input, Context& context)
      : input_(input), context_(context), model_(loadModel(input, context)) {}

  std::unique_ptr<Machine> start() override { return startRun(whole(), context_); }
  std::unique_ptr<StateSpace> stateSpace() override { return stateSpaceOf(whole(), context_); }
  void deriveTypes(Observer& observer) override {
    ivy::deriveTypes(whole(), observer, context_.budget);
  }

  void verify() override {
    ivy::verify(model_, context_, [&](Options options) {
      return execute(language(), {Command::Explore, {input_}, std::move(options)});
    });
  }

  std::string translate(std::string_view target) override {
    return target == "smt2" ? queriesOf(model_, context_) : translateToFragment(whole(), context_);
  }

 private:
  const Core& whole() {
    if (!whole_) {
      whole_ = linkWhole(model_, context_.budget);
    }
    return *whole_;
  }

  Input input_;
  Context& context_;
  Model model_;
  std::optional<Core> whole_;
};

std::vector<OptionSpec> optionSpecs() {
  using enum Command;
  using enum OptionSpec::Kind;
  return {
      {"size",
       List,
       "TYPE=N",
       "Give a type N elements, or the numbers TYPE=LOW..HIGH",
       {Run, Trace, Explore, Translate}},
      {"call", List, "CALL", "Call an exported action: 'connect(client1, server1)'", {Run, Trace}},
      {"entry", Text, "NAME", "Call this exported action first", {Run, Trace}},
      {"arg", List, "TERM", "An argument of the entry", {Run, Trace}},
      {"steps", Number, "N", "Walk through N exported actions (20 without a trace)", {Run, Trace}},
      {"variant",
       Text,
       "NAME",
       "Evaluate every operand, as the paper does",
       {Run, Trace},
       {"paper"}},
      {"to", Text, "FORM", "The form to translate to", {Translate}, {"core", "smt2"}},
  };
}

std::unique_ptr<Program> load(const Input& input, Context& context) {
  return std::make_unique<IvyProgram>(input, context);
}

}  // namespace

const Language& language() {
  static const Language kLanguage{.name = "ivy",
                                  .title = "Ivy",
                                  .extensions = {".ivy"},
                                  .rules = &ruleTable(),
                                  .options = optionSpecs(),
                                  .load = load};
  return kLanguage;
}

}  // namespace semlab::ivy
