#include "tests/strata/literal.hpp"

#include <memory>

#include "strata/semantics/value.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata::test {
namespace {

/// expand_fn and eval_fn.
Term reduceCall(const Term& op, const std::vector<Term>& arguments) {
  const auto& [function, types] = op.as<OperatorUse>();
  if (function->kind == Function::Kind::Defined) {
    return instantiate(substituteTypes(function->definition.body, function->typeParameters, types),
                       arguments);
  }
  if (function->builtin != nullptr) {
    bool ready = function->builtin->meaning != nullptr;
    for (const Term& argument : arguments) {
      ready = ready && (argument->value || function->builtin->acceptsOpenTerms);
    }
    Budget budget;
    return ready ? function->builtin->meaning({*function, types, arguments, budget}) : Term();
  }
  if (function->kind == Function::Kind::Constructor || !isConstruction(arguments[0])) {
    return {};
  }
  const bool built = arguments[0].callee()->constructor == function->constructor;
  if (function->kind == Function::Kind::Tester) {
    return term::boolean(built);
  }
  return built ? arguments[0][function->field + 1] : Term();
}

/// beta, or a call; the result gets the arguments that are left.
Term reduceApplication(const Term& term) {
  const std::vector<Term> arguments(term->parts.begin() + 1, term->parts.end());
  const auto taken =
      static_cast<std::ptrdiff_t>(term.callee() != nullptr ? term.callee()->arity() : 1);
  Term result;
  if (term[0].is(Form::Abstraction)) {
    result = instantiate(term[0][0], {arguments[0]});
  } else if (term.callee() != nullptr && taken <= std::ssize(arguments)) {
    result = reduceCall(term[0], {arguments.begin(), arguments.begin() + taken});
  }
  return result ? term::apply(result, {arguments.begin() + taken, arguments.end()}) : result;
}

using Statements = std::span<const Statement>;

struct Config {
  enum class Kind { Stmt, Stmts, Terminal, Exiting, Block, Seq };

  Kind kind;
  Statements statements;
  Symbol label;
  LiteralStore parent;
  std::shared_ptr<const Config> inner;
};
using Kind = Config::Kind;

class LiteralMachine {
 public:
  LiteralRun run;

  Config step(const Config& config) {
    switch (config.kind) {
      case Kind::Stmt: return stepStatement(config.statements);
      case Kind::Stmts:
        if (config.statements.empty()) {
          return by("step_stmts_nil", {Kind::Terminal});
        }
        return by("step_stmts_cons",
                  seq({Kind::Stmt, config.statements.first(1)}, config.statements.subspan(1)));
      case Kind::Seq: return stepSequence(config);
      default: return stepBlock(config);
    }
  }

 private:
  Config by(const char* rule, Config next) {
    run.rules.emplace_back(rule);
    return next;
  }

  static Config seq(const Config& inner, Statements rest, Symbol mark = {}) {
    return {Kind::Seq, rest, mark, {}, std::make_shared<const Config>(inner)};
  }

  Config block(Symbol label, const Block& body) const {
    return {Kind::Block,
            {},
            label,
            run.store,
            std::make_shared<const Config>(Config{Kind::Stmts, body.statements})};
  }

  bool isTrue(const Phrase& condition) const {
    return literalNormalForm(condition.term, run.store).isTrue();
  }

  Config stepStatement(Statements single) {
    const auto& form = single.front().form;
    if (const auto* init = std::get_if<Init>(&form)) {
      run.store.emplace(init->variable, literalNormalForm(init->value->term, run.store));
      return by("eval_init", {Kind::Terminal});
    }
    if (const auto* set = std::get_if<Set>(&form)) {
      run.store.at(set->variable) = literalNormalForm(set->value->term, run.store);
      return by("eval_set", {Kind::Terminal});
    }
    if (const auto* check = std::get_if<Check>(&form)) {
      run.failed = run.failed || !isTrue(check->condition);
      return by(isTrue(check->condition) ? "eval_assert_pass" : "eval_assert_fail",
                {Kind::Terminal});
    }
    if (const auto* labelled = std::get_if<Labelled>(&form)) {
      return by("step_block", block(labelled->label.text, labelled->body));
    }
    if (const auto* choice = std::get_if<If>(&form)) {
      return isTrue(*choice->guard) ? by("step_ite_true", block({}, choice->then))
                                    : by("step_ite_false", block({}, choice->otherwise));
    }
    if (const auto* exit = std::get_if<Exit>(&form)) {
      return by("step_exit", {Kind::Exiting, {}, exit->label.text});
    }
    const auto& loop = std::get<While>(form);
    for (const Clause& invariant : loop.invariants) {
      run.failed = run.failed || !isTrue(invariant.condition);
    }
    return isTrue(*loop.guard)
               ? by("step_loop_enter", seq(block({}, loop.body), single, Symbol("again")))
               : by("step_loop_exit", {Kind::Terminal});
  }

  Config stepSequence(const Config& config) {
    if (config.inner->kind == Kind::Terminal) {
      return by("step_seq_done",
                {config.label.empty() ? Kind::Stmts : Kind::Stmt, config.statements});
    }
    if (config.inner->kind == Kind::Exiting) {
      return by("step_seq_exit", *config.inner);
    }
    return seq(step(*config.inner), config.statements, config.label);
  }

  Config stepBlock(Config config) {
    const Config inner = *config.inner;
    if (inner.kind != Kind::Terminal && inner.kind != Kind::Exiting) {
      config.inner = std::make_shared<const Config>(step(inner));
      return config;
    }
    std::erase_if(run.store,
                  [&](const auto& binding) { return !config.parent.contains(binding.first); });
    if (inner.kind == Kind::Terminal) {
      return by("step_block_done", inner);
    }
    return inner.label == config.label ? by("step_block_exit_match", {Kind::Terminal})
                                       : by("step_block_exit_mismatch", inner);
  }
};

}  // namespace

Term literalStep(const Term& term, const LiteralStore& store) {
  if (term.is(Form::Variable)) {
    return store.at(term.as<const Variable*>());
  }
  if (term.is(Form::Conditional) && term[0]->value) {
    return term[term[0].isTrue() ? 1 : 2];
  }
  for (std::size_t part = 0; !isBinding(term) && part < term->parts.size(); ++part) {
    if (const Term next = literalStep(term[part], store)) {
      std::vector<Term> parts = term->parts;
      parts[part] = next;
      return term.is(Form::Application) ? term::apply(parts[0], {parts.begin() + 1, parts.end()})
                                        : term::withParts(term, parts);
    }
  }
  if (term.is(Form::Equality)) {
    const std::optional<bool> same = equal(term[0], term[1]);
    return same ? term::boolean(*same) : Term();
  }
  if (term.is(Form::Operator) && isCall(term) && !term->value) {
    return reduceCall(term, {});
  }
  return term.is(Form::Application) ? reduceApplication(term) : Term();
}

Term literalNormalForm(Term term, const LiteralStore& store) {
  while (const Term next = literalStep(term, store)) {
    term = next;
  }
  return term;
}

Type literalType(const Term& term, std::vector<Type> bound) {
  if (isBinding(term)) {
    bound.push_back(term.as<Binder>().variable.type);
  }
  std::vector<Type> parts;
  for (const Term& part : term->parts) {
    parts.push_back(literalType(part, bound));
    if (!parts.back()) {
      return {};
    }
  }
  switch (term->form) {
    case Form::Bound: return bound.at(bound.size() - 1 - term.as<BoundIndex>().index);
    case Form::Operator:
      return substitute(term.callee()->type(), term.callee()->typeParameters,
                        term.as<OperatorUse>().typeArguments);
    case Form::Abstraction: return Type::arrow(bound.back(), parts[0]);
    case Form::Conditional:
      return parts[0] == Type::boolean() && parts[1] == parts[2] ? parts[1] : Type();
    case Form::Equality: return parts[0] == parts[1] ? Type::boolean() : Type();
    case Form::Application: break;
    default: return term->type;
  }
  Type type = parts[0];
  for (std::size_t argument = 1; type && argument < parts.size(); ++argument) {
    type = type.is(TypeKind::Arrow) && type->arguments[0] == parts[argument]
               ? Type(type->arguments[1])
               : Type();
  }
  return type;
}

LiteralRun literalRun(const Block& body, LiteralStore store) {
  LiteralMachine machine;
  machine.run.store = std::move(store);
  for (Config config{Kind::Stmts, body.statements}; config.kind != Kind::Terminal;) {
    config = machine.step(config);
  }
  return machine.run;
}

}  // namespace semlab::strata::test
