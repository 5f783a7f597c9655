#include "ivy/elaborate/elaborate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ivy/elaborate/signature.hpp"
#include "ivy/elaborate/statements.hpp"

namespace semlab::ivy {
namespace {

/// Reads the definitions, claims and code of a model whose signature is known.
class Elaborator {
 public:
  Elaborator(Expansion& expansion, Model& model)
      : expansion_(expansion), model_(model), shop_{model, expansion.names()} {}

  void run() {
    for (const Placed& placed : expansion_.declarations()) {
      if (const auto* foreign = std::get_if<tree::Foreign>(&placed.declaration->what)) {
        passOver(*foreign, placed);
      }
    }
    declareSignature(expansion_.declarations(), shop_);
    // Definitions go first, as they may decide the types of their symbols.
    for (const Placed& placed : expansion_.declarations()) {
      if (const auto* definition = std::get_if<tree::Definition>(&placed.declaration->what)) {
        define(*definition, placed);
      }
    }
    for (const Placed& placed : expansion_.declarations()) {
      std::visit([&](const auto& what) { read(what, placed); }, placed.declaration->what);
    }
    finish();
  }

 private:
  using ClaimKind = tree::Claim::Kind;

  /// One new variable for each parameter of the enclosing objects.
  std::vector<Term> objectVariables(const Scope& scope) {
    std::vector<Term> variables;
    for (const ObjectParameter& parameter : scope.parameters) {
      const TypeId type = shop_.names.type(parameter.type.name, *parameter.type.scope);
      variables.push_back(model_.variable(model_.add(Variable{parameter.name.text, type})));
    }
    return variables;
  }

  void leaveOut(const Placed& placed, const Gap& gap) {
    model_.gaps.push_back({placed.name, gap});
    model_.unsupported.push_back(gap);
  }

  void passOver(const tree::Foreign& foreign, const Placed& placed) {
    using Effect = tree::Foreign::Effect;
    const Span span = placed.declaration->span;
    if (foreign.effect == Effect::Essential) {
      unsupported(span, foreign.feature);
    }
    if (foreign.effect == Effect::Native) {
      model_.native.insert(placed.scope->object);
    } else if (foreign.effect == Effect::Proof) {
      provedApart_.insert(childName(placed.scope->object, foreign.name.text));
    }
    if (!foreign.feature.empty()) {
      model_.unsupported.push_back({span, foreign.feature});
    }
  }

  /// The symbol or operator of `heading`, applied to new variables that are left bound.
  Term definedHead(const tree::Heading& heading, Expressions& expressions) {
    const tree::Name& name = heading.name;
    std::vector<Term> variables;
    tree::Expression written{tree::Expression::Form::Chain, name.span};
    for (std::size_t start = 0; start <= name.text.size();) {
      const std::size_t dot = std::min(name.text.find('.', start), name.text.size());
      written.operands.push_back(
          {tree::Expression::Form::Member, name.span, name.text.substr(start, dot - start)});
      start = dot + 1;
    }
    for (const tree::Binder& parameter : heading.parameters) {
      const auto isSame = [&](const Term& other) {
        return model_.variables[other.id].name == parameter.name.text;
      };
      if (std::any_of(variables.begin(), variables.end(), isSame)) {
        reject(parameter.name.span,
               fmt::format("there are two parameters `{}`", parameter.name.text));
      }
      variables.push_back(expressions.bindVariable(parameter));
      written.operands.back().operands.push_back(
          {tree::Expression::Form::Variable, parameter.name.span, parameter.name.text});
    }
    Term head = !isOperatorName(name.text) ? expressions.expression(written)
                : variables.empty()        ? expressions.numeral(name.text, name.span)
                                           : expressions.infix(name.text, variables, name.span);
    shop_.inference.require(head, shop_.typeOrUnknown(heading.type, expressions.scope()));
    const bool isOperator = head.isArithmetic() && head.kind != Kind::LessEqual;
    if (head.kind != Kind::Apply && head.kind != Kind::Numeral && !isOperator) {
      throw GapMet({name.span, fmt::format("a definition of `{}`", name.text)});
    }
    return head;
  }

  void define(const tree::Definition& written, const Placed& placed) {
    Expressions expressions(shop_, *placed.scope, objectVariables(*placed.scope));
    try {
      Term head = definedHead(written.heading, expressions);
      Term body = expressions.expect(written.body, head.type);
      for (const Term& variable : expressions.takeFreeVariables({&body})) {
        if (!mentionsVariable(head, variable.id)) {
          reject(variable.span ? variable.span : head.span,
                 fmt::format("`{}` is not a parameter of this definition",
                             model_.variables[variable.id].name));
        }
      }
      shop_.inference.settle(head);
      shop_.inference.settle(body);
      if (head.kind == Kind::Apply) {
        attachDefinition(head, body, written.hasProof);
      }
      model_.definitions.push_back(
          {placed.name, std::move(head), std::move(body), !written.isExplicit});
    } catch (const GapMet& met) {
      leaveOut(placed, met.gap);
    }
  }

  void attachDefinition(const Term& head, const Term& body, bool hasProof) {
    Function& function = model_.functions[head.id];
    if (function.role == Function::Role::Defined) {
      reject(head.span, fmt::format("`{}` is defined twice", function.name));
    }
    shop_.inference.settle(function);
    std::vector<bool> used(model_.functions.size());
    model_.markMentioned(body, used);
    if (used[head.id]) {
      if (hasProof) {
        throw GapMet({head.span, "a recursive definition"});
      }
      reject(head.span, fmt::format("the definition of `{}` depends on itself", function.name));
    }
    function.role = Function::Role::Defined;
    function.definition = body;
  }

  void read(const tree::Claim& written, const Placed& placed) {
    Claim claim{.label = written.label.text,
                .span = placed.declaration->span,
                .hasProof = written.hasProof || provedApart_.contains(placed.name),
                .usable = !written.isExplicit};
    Expressions expressions(shop_, *placed.scope, objectVariables(*placed.scope));
    std::optional<Claim> witness;
    try {
      claim.formula = expressions.closedFormula(written.formula);
      shop_.inference.settle(claim.formula);
      if (written.named) {
        witness = witnessOf(claim, *written.named, *placed.scope);
      }
      if (written.hasProof) {
        model_.unsupported.push_back({claim.span, "a tactic"});
      }
    } catch (const GapMet& met) {
      claim.gap = met.gap;
      // An invariant that cannot be assumed may be what the others need.
      written.kind == ClaimKind::Property || met.gap.feature == tree::kTemporalFeature
          ? model_.unsupported.push_back(met.gap)
          : leaveOut(placed, met.gap);
    }
    file(written.kind, {placed.name, std::move(claim)});
    if (witness) {
      model_.properties.push_back({placed.name, std::move(*witness), true});
    }
  }

  void file(ClaimKind kind, NamedClaim named) {
    const Claim& claim = named.claim;
    const auto asCommand = [&](Kind form, Assertion::Word word) {
      return assertion(form, model_.add(Assertion{word, claim.label}), claim.formula, claim.span);
    };
    if (kind == ClaimKind::Property || kind == ClaimKind::Invariant) {
      (kind == ClaimKind::Property ? model_.properties : model_.invariants)
          .push_back(std::move(named));
    } else if (claim.gap) {
      return;
    } else if (kind == ClaimKind::Initially) {
      initially_.push_back({named.name, claim.span, tree::Placement::Before,
                            asCommand(Kind::Assume, Assertion::Word::Assume)});
    } else if (model_.dialect.fragment && !commands_.empty()) {
      commands_.push_back(asCommand(Kind::Axiom, Assertion::Word::Axiom));
    } else {
      model_.axioms.push_back(std::move(named));
    }
  }

  /// For `property forall X. exists Y. F named f(X)`, the claim `forall X. F[Y ↦ f(X)]`.
  Claim witnessOf(const Claim& property, const tree::Heading& heading, const Scope& scope) {
    std::vector<Term> universals;
    const Term* body = &property.formula;
    for (; body->kind == Kind::Forall; body = &(*body)[0]) {
      universals.push_back(model_.variable(body->id, heading.name.span));
    }
    if (body->kind != Kind::Exists) {
      reject(heading.name.span, "only a property that begins with `exists` can be `named`");
    }
    const FunctionId id = shop_.names.find(childName(scope.object, heading.name.text))->function;
    Term witness = model_.apply(id, {}, heading.name.span);
    const auto pass = [&](const tree::Name& name) {
      const auto found = std::find_if(universals.begin(), universals.end(), [&](const Term& each) {
        return model_.variables[each.id].name == name.text;
      });
      if (found == universals.end()) {
        reject(name.span, fmt::format("the property has no variable `{}`", name.text));
      }
      shop_.inference.require(*found, model_.functions[id].domain[witness.size()]);
      witness.children.push_back(*found);
    };
    for (const ObjectParameter& parameter : scope.parameters) {
      pass(parameter.name);
    }
    for (const tree::Binder& parameter : heading.parameters) {
      pass(parameter.name);
    }
    for (const Term& variable : universals) {
      if (!mentionsVariable(witness, variable.id)) {
        reject(witness.span, fmt::format("`{}` must take the variable `{}`", heading.name.text,
                                         model_.variables[variable.id].name));
      }
    }
    shop_.inference.require(witness, model_.variables[body->id].type);
    shop_.inference.settle(witness);
    Claim claim = property;
    claim.formula = bound(Kind::Forall, universals, substitute((*body)[0], {body->id}, {witness}));
    return claim;
  }

  /// Gives the formals from `skipped` on the names that `written` has for them, or their own.
  void bindFormals(const std::vector<FunctionId>& formals, std::size_t skipped,
                   const std::vector<tree::Binder>& written, Expressions& expressions) {
    for (std::size_t index = skipped; index < formals.size(); ++index) {
      if (index - skipped >= written.size()) {
        expressions.bind(model_.functions[formals[index]].name, model_.apply(formals[index]));
        continue;
      }
      const tree::Binder& binder = written[index - skipped];
      const Term formal = model_.apply(formals[index], {}, binder.name.span);
      shop_.inference.require(formal, shop_.typeOrUnknown(binder.type, expressions.scope()));
      expressions.bind(binder.name.text, formal);
    }
  }

  Term code(const tree::Statement& body, Expressions& expressions) {
    Term command = Statements(shop_, expressions).command(body);
    shop_.inference.settle(command);
    return command;
  }

  /// The body of `routine`, over the parameters of the action that it belongs to.
  Term codeFor(ActionId action, const tree::Action& routine, const Scope& scope) {
    const Procedure& procedure = model_.procedures[action];
    const std::size_t leading = scope.parameters.size();
    if (leading + routine.parameters.size() > procedure.parameters.size() ||
        routine.results.size() > procedure.results.size()) {
      reject(routine.name.span, fmt::format("`{}` has only {} and {}", procedure.name,
                                            counted(procedure.parameters.size(), "parameter"),
                                            counted(procedure.results.size(), "result")));
    }
    std::vector<Term> objectArguments;
    for (const Term& variable : objectVariables(scope)) {
      objectArguments.push_back(
          model_.apply(procedure.parameters[objectArguments.size()], {}, routine.name.span));
      shop_.inference.require(objectArguments.back(), variable.type);
    }
    Expressions expressions(shop_, scope, std::move(objectArguments));
    bindFormals(procedure.results, 0, routine.results, expressions);
    bindFormals(procedure.parameters, leading, routine.parameters, expressions);
    return routine.body ? code(*routine.body, expressions) : Term{};
  }

  void implement(ActionId action, Routine routine) {
    Procedure& procedure = model_.procedures[action];
    if (!implemented_.insert(action).second) {
      reject(routine.span, fmt::format("`{}` already has a body, on line {}", procedure.name,
                                       procedure.body.span.line()));
    }
    procedure.body = std::move(routine);
  }

  void read(const tree::Action& written, const Placed& placed) {
    const ActionId action = shop_.names.find(placed.name)->action;
    met_.insert(action);
    Term body = codeFor(action, written, *placed.scope);
    if (!body.isSkip()) {
      implement(action,
                {placed.name, written.name.span, tree::Placement::Implement, std::move(body)});
    }
  }

  void attach(tree::Placement placement, const tree::Name& to, const Scope& scope,
              const tree::Action& routine, const Placed& home) {
    const ActionId action = shop_.names.action(to, scope);
    Routine attached{home.name, to.span, placement, codeFor(action, routine, *home.scope)};
    if (placement == tree::Placement::Implement) {
      implement(action, std::move(attached));
    } else {
      model_.procedures[action].monitors.push_back(std::move(attached));
    }
  }

  void read(const tree::Monitor& written, const Placed& placed) {
    const tree::Action& routine = written.routine;
    if (routine.name.text != "init") {
      attach(written.placement, routine.name, *placed.scope, routine, placed);
      return;
    }
    if (written.placement != tree::Placement::After) {
      reject(routine.name.span, "an initialiser is written `after init`");
    }
    // An initialiser runs for all values of its parameters at once, so they are placeholders.
    std::vector<Term> variables = objectVariables(*placed.scope);
    for (const tree::Binder& parameter : routine.parameters) {
      const TypeId type = shop_.typeOrUnknown(parameter.type, *placed.scope);
      variables.push_back(model_.variable(model_.add(Variable{parameter.name.text, type})));
    }
    Expressions expressions(shop_, *placed.scope, variables);
    for (std::size_t index = placed.scope->parameters.size(); index < variables.size(); ++index) {
      expressions.bind(model_.variables[variables[index].id].name, variables[index]);
    }
    model_.initialisers.push_back(
        {placed.name, routine.name.span, written.placement, code(*routine.body, expressions)});
  }

  void read(const tree::Mixin& written, const Placed& placed) {
    const std::string& name =
        model_.procedures[shop_.names.action(written.monitor, *placed.scope)].name;
    for (const Placed& home : expansion_.declarations()) {
      const auto* routine = std::get_if<tree::Action>(&home.declaration->what);
      if (routine != nullptr && home.name == name) {
        attach(written.placement, written.action, *placed.scope, *routine, home);
      }
    }
  }

  void read(const tree::Mark& written, const Placed& placed) {
    const Scope& scope = *placed.scope;
    if (written.kind == tree::Mark::Kind::Private) {
      model_.hidden.insert(shop_.names.resolve(written.name, scope, "name"));
      return;
    }
    const ActionId action = shop_.names.action(written.name, scope);
    if (written.kind != tree::Mark::Kind::Delegate && !met_.contains(action)) {
      reject(written.name.span,
             fmt::format("`{}` must be declared before it is exported or imported",
                         written.name.text));
    }
    if (written.kind == tree::Mark::Kind::Delegate) {
      model_.delegates[model_.procedures[action].name] =
          written.delegate.empty() ? "" : shop_.names.resolve(written.delegate, scope, "object");
    } else if (written.kind == tree::Mark::Kind::Export &&
               std::count(model_.exports.begin(), model_.exports.end(), action) == 0) {
      model_.exports.push_back(action);
    }
  }

  void read(const tree::Isolate& written, const Placed& placed) {
    Isolate isolate{placed.name, written.name.span, {}, model_.globals, written.trusted};
    for (const tree::Name& name : written.verified) {
      isolate.verified.push_back(shop_.names.resolve(name, *placed.scope, "name"));
    }
    for (const tree::Name& name : written.present) {
      isolate.present.push_back(shop_.names.resolve(name, *placed.scope, "name"));
    }
    model_.isolates.push_back(std::move(isolate));
  }

  void read(const tree::Statement& written, const Placed& placed) {
    const bool isCall =
        written.form == tree::Statement::Form::Call && written.span.text().starts_with("call");
    if (!model_.dialect.fragment && !isCall) {
      reject(written.span, "expected a declaration; under `#lang`, statements belong in an action");
    }
    if (!model_.dialect.fragment) {
      // Its arguments name elements, which exist only once the types have sizes.
      model_.trace.push_back(written.expressions.back().span);
      return;
    }
    if (!topLevel_) {
      topLevel_.emplace(shop_, *placed.scope, std::vector<Term>{});
    }
    commands_.push_back(Statements(shop_, *topLevel_).command(written));
  }

  /// The others are part of the signature, or were expanded.
  template <class What>
  void read(const What& /*written*/, const Placed& /*placed*/) {}

  void finish() {
    model_.commands = sequence(std::move(commands_));
    shop_.inference.settle(model_.commands);
    for (Function& function : model_.functions) {
      shop_.inference.settle(function);
    }
    model_.initialisers.insert(model_.initialisers.begin(), initially_.begin(), initially_.end());
    if (model_.dialect.minor >= 7 && !model_.dialect.fragment) {
      refuseAssignmentsToAxiomSymbols();
    }
  }

  void refuseAssignmentsToAxiomSymbols() const {
    std::vector<const Claim*> boundBy(model_.functions.size());
    for (const NamedClaim& axiom : model_.axioms) {
      std::vector<bool> mentioned(model_.functions.size());
      model_.markMentioned(axiom.claim.formula, mentioned);
      for (std::size_t id = 0; id < mentioned.size(); ++id) {
        boundBy[id] = mentioned[id] ? &axiom.claim : boundBy[id];
      }
    }
    const auto refuse = [&](const Term& target) {
      if (target.kind == Kind::Apply && boundBy[target.id] != nullptr) {
        reject(target.span,
               fmt::format("`{}` cannot be assigned, as the axiom on line {} mentions it",
                           model_.functions[target.id].name, boundBy[target.id]->span.line()));
      }
    };
    model_.forEachRoutine([&](const Routine& routine) {
      forEachSubterm(routine.body, [&](const Term& term) { model_.forEachTarget(term, refuse); });
    });
  }

  Expansion& expansion_;
  Model& model_;
  Workshop shop_;
  std::set<std::string> provedApart_;
  std::set<ActionId> met_;
  std::set<ActionId> implemented_;
  std::vector<Routine> initially_;
  std::optional<Expressions> topLevel_;
  std::vector<Term> commands_;
};

}  // namespace

Model elaborate(const Input& input, Context& context) {
  Model model;
  Expansion expansion(input, context, model);
  Elaborator(expansion, model).run();
  return model;
}

}  // namespace semlab::ivy
