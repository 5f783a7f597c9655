#include "aneris/run/run.hpp"

#include <fmt/core.h>

#include "aneris/explore/space.hpp"
#include "aneris/semantics/machine.hpp"
#include "aneris/syntax/builder.hpp"

namespace semlab::aneris {
namespace {

constexpr std::uint64_t kMaxDuplicates = 1'000'000;

Faults faultsOf(const Options& options) {
  const Faults faults{options.flag("drop"), options.number("duplicate").value_or(0)};
  if (faults.duplicates > kMaxDuplicates) {
    reject({}, fmt::format("--duplicate takes at most {}", kMaxDuplicates));
  }
  return faults;
}

const Definition& entryDefinition(const Module& program, const Options& options) {
  const std::string name = options.text("entry").value_or("main");
  const Meaning* meaning = program.scope.find(Symbol(name));
  if (meaning != nullptr && std::holds_alternative<const Definition*>(*meaning)) {
    return *std::get<const Definition*>(*meaning);
  }
  const std::string suggestion = didYouMean(name, namesOf(program.scope));
  reject({}, options.has("entry")
                 ? fmt::format("there is no definition of `{}`{}", name, suggestion)
                 : "there is no final expression to run, and no definition of `main`; name one "
                   "with --entry, or open this module in a program");
}

/// The program, or the definition that `--entry` names, applied to each `--arg`.
const Term& entryTerm(const Module& program, Loader& loader, const Options& options) {
  Builder build(loader.forest(), {});
  const Term* term = program.body;
  if (term == nullptr || options.has("entry")) {
    const Definition& entry = entryDefinition(program, options);
    term = build.call(entry.term->span, &entry, {});
    if (!options.has("arg") && entry.term->form == Form::Rec) {
      term = build.make(Form::Apply, term->span, {term, build.make(Form::Unit, term->span)});
    }
  }
  for (const std::string& text : options.list("arg")) {
    const Term& argument = loader.expression("--arg", text, program);
    term = build.make(Form::Apply, argument.span, {term, &argument});
  }
  return *term;
}

/// `IP:PORT=PREDICATE`
struct ProtocolOption {
  std::string ip;
  Integer port;
  std::string predicate;
};

ProtocolOption readProtocolOption(const std::string& text) {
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
  return {text.substr(0, colon), *port, text.substr(equals + 1)};
}

Specification specificationOf(const Module& program, Loader& loader, Code& code, Context& context) {
  const auto predicate = [&](const std::string& option, const std::string& text) {
    return Predicate::of(loader.expression(option, text, program), code, context.budget);
  };
  Specification specification;
  if (const std::optional<std::string> post = context.options.text("post")) {
    specification.setPostcondition(predicate("--post", *post));
  }
  for (const std::string& text : context.options.list("protocol")) {
    const ProtocolOption protocol = readProtocolOption(text);
    if (!code.nodeAt(protocol.ip)) {
      context.report.warn({}, fmt::format("--protocol names the ip {}, which no node has{}",
                                          protocol.ip, didYouMean(protocol.ip, code.ips())));
    }
    specification.addProtocol(
        code.constant(Value::address(Value::string(protocol.ip), Value::integer(protocol.port))),
        predicate("--protocol", protocol.predicate));
  }
  return specification;
}

}  // namespace

std::unique_ptr<Setup> setupOf(const Module& program, Loader& loader, Context& context) {
  auto setup = std::make_unique<Setup>();
  setup->main = setup->code.compile(entryTerm(program, loader, context.options));
  setup->faults = faultsOf(context.options);
  setup->specification = specificationOf(program, loader, setup->code, context);
  setup->failOnDeadlock = context.options.flag("fail-on-deadlock");
  return setup;
}

std::unique_ptr<Machine> startRun(const Setup& setup, Context& context) {
  SystemMachine::DoomTest doomed;
  if (setup.failOnDeadlock) {
    doomed = [&setup, &context](const System& system, std::uint64_t effort) {
      return canNeverFinish(setup, system, effort, context.budget);
    };
  }
  return std::make_unique<SystemMachine>(setup, context.budget, std::move(doomed));
}

}  // namespace semlab::aneris
