#include "tests/common/dice.hpp"

#include <fmt/core.h>

#include <utility>

#include "common/explore/bytes.hpp"
#include "common/term/integer.hpp"

namespace semlab::test {
namespace {

const RuleTable& diceRules() {
  static const RuleTable table{
      {.name = "Inc", .group = "Steps", .conclusion = "⟨inc, n⟩ → n + 1"},
      {.name = "Roll",
       .group = "Steps",
       .premises = {"0 ≤ k", "k < 3"},
       .conclusion = "⟨roll, n⟩ → n + k"},
      {.name = "Guess", .group = "Steps", .conclusion = "⟨guess, n⟩ → n + k"},
      {.name = "Print", .group = "Steps", .conclusion = "⟨print, n⟩ → n"},
      {.name = "Not-3",
       .group = "Steps",
       .premises = {"n ≠ 3"},
       .conclusion = "⟨not3, n⟩ → n",
       .note = "Ours.",
       .alias = "not3"},
      {.name = "Spin", .group = "Loops", .conclusion = "⟨spin, n⟩ → ⟨spin, n⟩"},
  };
  return table;
}

using Words = std::vector<Span>;

struct Counter {
  std::uint64_t next = 0;
  std::uint64_t count = 0;
};

bool isStuck(const Words& words, Counter at) {
  return words[at.next].text() == "not3" && at.count == 3;
}

Diagnostic whyStuck(Span word) {
  return stuckAt(word, "not3", ruleNamed(diceRules(), "not3"), "n ≠ 3", "n is 3");
}

std::uint64_t guessed(Chooser& chooser) {
  const std::string text = chooser.supply(
      "a number", [](Random& random) { return std::to_string(10 + random.below(10)); });
  const std::optional<Integer> number = Integer::parse(text);
  if (!number) {
    reject({}, fmt::format("`{}` is not a number", text));
  }
  return static_cast<std::uint64_t>(number->small());
}

Counter stepped(const Words& words, Counter at, Chooser& chooser) {
  const std::string_view word = words[at.next].text();
  if (word == "spin") {
    return at;
  }
  at.count += word == "inc" ? 1 : 0;
  at.count += word == "roll" ? chooser.choose({"the die", 3}) : 0;
  at.count += word == "guess" ? guessed(chooser) : 0;
  return {at.next + 1, at.count};
}

class DiceMachine final : public MachineOf<DiceMachine> {
 public:
  DiceMachine(const Words& words, Context& context)
      : words_(words), context_(context), at_{0, context.options.number("start").value_or(0)} {}

  template <class O>
  bool proceed(Chooser& chooser, O& observer) {
    if (at_.next == words_.size() || isStuck(words_, at_)) {
      return false;
    }
    context_.budget.tick();
    const Span word = words_[at_.next];
    const Counter before = std::exchange(at_, stepped(words_, at_, chooser));
    if (word.text() == "print") {
      context_.write(fmt::format("{}\n", at_.count));
    }
    if constexpr (O::kWatching) {
      Step step{.rule = &ruleNamed(diceRules(), word.text()),
                .span = word,
                .term = doc::redex(word.text())};
      step.minor = before.count == at_.count;
      if (!step.minor) {
        step.changes.push_back({"n", std::to_string(before.count), std::to_string(at_.count)});
      }
      observer.step(std::move(step));
    }
    return true;
  }

  Doc configuration() const override { return fmt::format("n = {}", at_.count); }
  void conclude(Report& report) override {
    if (at_.next < words_.size()) {
      report.fail(whyStuck(words_[at_.next]));
    } else {
      report.value = std::to_string(at_.count);
    }
  }

 private:
  const Words& words_;
  Context& context_;
  Counter at_;
};

class DiceSpace final : public StateSpace {
 public:
  DiceSpace(const Words& words, std::uint64_t start) : words_(words), start_(start) {}

  void initial(Successors& out) override { out.add(pack({0, start_})); }

  void expand(State state, Successors& out) override {
    const Counter at = unpack(state);
    if (at.next == words_.size()) {
      out.outcome(std::to_string(at.count));
    } else if (isStuck(words_, at)) {
      out.fail(whyStuck(words_[at.next]));
    } else if (words_[at.next].text() == "guess") {
      out.incomplete({Reason::Limit, words_[at.next], "guesses cannot be listed"});
    } else {
      ExhaustiveChooser chooser;
      do {
        out.add(pack(stepped(words_, at, chooser)),
                [&] { return std::string(words_[at.next].text()); });
      } while (chooser.next());
    }
  }

  Script scriptFor(const Path& path) override {
    Script script;
    for (std::size_t index = 1; index < path.size(); ++index) {
      ExhaustiveChooser chooser;
      while (pack(stepped(words_, unpack(path[index - 1]), chooser)) != path[index]) {
        chooser.next();
      }
      const std::vector<Decision> made = chooser.decisions();
      script.decisions.insert(script.decisions.end(), made.begin(), made.end());
    }
    return script;
  }

  Doc show(State state) override { return fmt::format("n = {}", unpack(state).count); }
  std::unique_ptr<StateSpace> forAnotherThread() override {
    return std::make_unique<DiceSpace>(*this);
  }

 private:
  static std::string pack(Counter at) {
    std::string bytes;
    packNumber(bytes, at.next);
    packNumber(bytes, at.count);
    return bytes;
  }
  static Counter unpack(State state) {
    Unpacker bytes(state);
    return {bytes.number(), bytes.number()};
  }

  const Words& words_;
  std::uint64_t start_;
};

class DiceProgram final : public Program {
 public:
  DiceProgram(const Input& input, Context& context) : context_(context) {
    const SourceFile& file = context.sources().add(input);
    for (std::size_t begin = file.text().find_first_not_of(" \n"); begin != std::string::npos;
         begin = file.text().find_first_not_of(" \n", words_.back().end)) {
      const Span word =
          words_.emplace_back(file.span(begin, file.text().find_first_of(" \n", begin)));
      if (findRule(diceRules(), word.text()) == nullptr) {
        reject(word, "unknown word");
      }
    }
  }

  std::unique_ptr<Machine> start() override {
    return std::make_unique<DiceMachine>(words_, context_);
  }
  std::unique_ptr<StateSpace> stateSpace() override {
    return std::make_unique<DiceSpace>(words_, context_.options.number("start").value_or(0));
  }

 private:
  Context& context_;
  Words words_;
};

}  // namespace

const Language& dice() {
  static const Language language{
      .name = "dice",
      .title = "Dice",
      .extensions = {".dice"},
      .rules = &diceRules(),
      .options = {{"start",
                   OptionSpec::Kind::Number,
                   "N",
                   "The first count",
                   {Command::Run, Command::Trace, Command::Explore}}},
      .load = [](const Input& input, Context& context) -> std::unique_ptr<Program> {
        return std::make_unique<DiceProgram>(input, context);
      }};
  return language;
}

}  // namespace semlab::test
