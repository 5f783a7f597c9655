#include "aneris/language.hpp"

#include <fmt/core.h>

#include "aneris/explore/system_space.hpp"
#include "aneris/semantics/machine.hpp"
#include "aneris/syntax/builder.hpp"
#include "aneris/syntax/modules.hpp"
#include "aneris/translate/core.hpp"

namespace semlab::aneris {
namespace {

constexpr std::uint64_t kMaxDuplicates = 1'000'000;

class AnerisProgram final : public Program {
 public:
  AnerisProgram(const Input& input, Context& context)
      : context_(context),
        loader_(context.sources(), context.options.list("path")),
        module_(loader_.load(input)) {}

  std::unique_ptr<Machine> start() override {
    SystemMachine::DoomTest doomed;
    if (setup().failOnDeadlock) {
      doomed = [this](const System& system, std::uint64_t effort) {
        return canNeverFinish(setup(), system, effort, context_.budget);
      };
    }
    return std::make_unique<SystemMachine>(setup(), context_.budget, std::move(doomed));
  }

  std::unique_ptr<StateSpace> stateSpace() override {
    return systemSpace(setup(), !context_.options.flag("no-reduction"), context_.budget);
  }

  std::string translate(std::string_view /*target*/) override {
    return translateToCore(module_, loader_.forest());
  }

 private:
  /// Made once: our witnesses add no options, so all runs of a command share them.
  const Setup& setup() {
    if (!setup_) {
      const Options& options = context_.options;
      setup_ = std::make_unique<Setup>();
      setup_->main = setup_->code.compile(entryTerm());
      setup_->faults = {options.flag("drop"), options.number("duplicate").value_or(0)};
      if (setup_->faults.duplicates > kMaxDuplicates) {
        reject({}, fmt::format("--duplicate takes at most {}", kMaxDuplicates));
      }
      setup_->failOnDeadlock = options.flag("fail-on-deadlock");
      if (const std::optional<std::string> post = options.text("post")) {
        setup_->specification.setPostcondition(predicate("--post", *post));
      }
      for (const std::string& protocol : options.list("protocol")) {
        addProtocol(protocol);
      }
    }
    return *setup_;
  }

  /// The program, or the definition that `--entry` names, applied to each `--arg`.
  const Term& entryTerm() {
    const bool isProgram = module_.body != nullptr && !context_.options.has("entry");
    Builder build(loader_.forest(), {});
    const Term* term = isProgram ? module_.body : entryDefinition(build);
    const std::vector<std::string> arguments = context_.options.list("arg");
    for (const std::string& text : arguments) {
      const Term& argument = loader_.expression("--arg", text, module_);
      term = build.make(Form::Apply, argument.span, {term, &argument});
    }
    if (!isProgram && arguments.empty() && term->definition->term->form == Form::Rec) {
      term = build.make(Form::Apply, term->span, {term, build.make(Form::Unit, term->span)});
    }
    return *term;
  }

  const Term* entryDefinition(Builder& build) const {
    const std::string name = context_.options.text("entry").value_or("main");
    const Meaning* meaning = module_.scope.find(Symbol(name));
    if (meaning == nullptr || !std::holds_alternative<const Definition*>(*meaning)) {
      std::vector<std::string> defined;
      module_.scope.forEach([&](Symbol known, const Meaning&) { defined.push_back(known.text()); });
      reject({},
             context_.options.has("entry")
                 ? fmt::format("there is no definition of `{}`{}", name, didYouMean(name, defined))
                 : "there is no final expression to run, and no definition of `main`; name one "
                   "with --entry, or open this module in a program");
    }
    return build.call(std::get<const Definition*>(*meaning)->term->span, *meaning, {});
  }

  Predicate predicate(const std::string& option, const std::string& text) {
    return Predicate::of(loader_.expression(option, text, module_), setup_->code, context_.budget);
  }

  /// `IP:PORT=PREDICATE`
  void addProtocol(const std::string& text) {
    const std::size_t equals = text.find('=');
    const std::size_t colon = text.rfind(':', equals);
    const std::optional<Integer> port =
        equals == std::string::npos || colon == std::string::npos
            ? std::nullopt
            : Integer::parse(std::string_view(text).substr(colon + 1, equals - colon - 1));
    if (!port || port->sign() <= 0) {
      reject({}, fmt::format("--protocol takes IP:PORT=PREDICATE with a port from 1, as in "
                             "'server:7=fun m -> fst m <> \"\"', and not `{}`",
                             text));
    }
    const std::string ip = text.substr(0, colon);
    if (!setup_->code.nodeAt(ip)) {
      context_.report.warn({}, fmt::format("--protocol names the ip {}, which no node has", ip));
    }
    setup_->specification.addProtocol(Value::address(Value::string(ip), Value::integer(*port)),
                                      predicate("--protocol", text.substr(equals + 1)));
  }

  Context& context_;
  Loader loader_;
  Module module_;
  std::unique_ptr<Setup> setup_;
};

std::vector<OptionSpec> optionSpecs() {
  using Kind = OptionSpec::Kind;
  const std::vector<Command> running{Command::Run, Command::Trace, Command::Explore};
  return {
      {"entry", Kind::Text, "NAME", "The definition to run (default for a module: main)", running},
      {"arg", Kind::List, "TERM", "An argument for the entry", running},
      {"drop", Kind::Flag, "", "Let the network lose messages", running},
      {"duplicate", Kind::Number, "N", "Let the network add up to N copies of each send", running},
      {"fail-on-deadlock", Kind::Flag, "", "Fail if the main thread can be kept from finishing",
       running},
      {"post", Kind::Text, "PREDICATE", "Check this function on the main thread's value", running},
      {"protocol", Kind::List, "IP:PORT=PREDICATE",
       "Check this function on the (text, sender) of each message sent there", running},
      {"to", Kind::Text, "FORM", "The form to show", {Command::Translate}, {"core"}},
  };
}

}  // namespace

const Language& language() {
  static const Language kLanguage{
      .name = "aneris",
      .title = "AnerisLang",
      .extensions = {".aneris", ".ml"},
      .rules = &ruleTable(),
      .options = optionSpecs(),
      .load = [](const Input& input, Context& context) -> std::unique_ptr<Program> {
        return std::make_unique<AnerisProgram>(input, context);
      },
  };
  return kLanguage;
}

}  // namespace semlab::aneris
