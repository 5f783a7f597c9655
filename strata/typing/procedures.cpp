#include "strata/typing/procedures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/term/among.hpp"
#include "strata/typing/calls.hpp"
#include "strata/typing/functions.hpp"
#include "strata/typing/inference.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

using Role = Variable::Role;

const Variable* addVariable(Procedure& procedure, Symbol name, Type type, Role role) {
  return &procedure.variables.emplace_back(
      Variable{name, std::move(type), role, procedure.variables.size()});
}

std::string nearestLabel(Name label, const std::vector<Symbol>& labels) {
  std::vector<std::string> known;
  known.reserve(labels.size());
  for (const Symbol other : labels) {
    known.push_back(other.text());
  }
  return didYouMean(label.text.text(), known);
}

/// Goes on after an error, unless that leaves a name undeclared.
class BodyChecker {
 public:
  BodyChecker(Procedure& procedure, Scope scope, Checking& checking)
      : procedure_(procedure),
        scope_(std::move(scope)),
        checking_(checking),
        module_(checking.module) {}

  void checkBlock(Block& block) {
    const Scope outer = scope_;
    checkStatements(block, block.locals);
    scope_ = outer;
  }

  /// A block of a `cfg` body sees the variables of those written above it, and may shadow them.
  void checkGraph(Block& graph, Transfer& entry) {
    for (Statement& statement : graph.statements) {
      auto& node = std::get<Labelled>(statement.form);
      if (!nodes_.emplace(node.label.text, &node.body).second) {
        reject(node.label.span,
               fmt::format("there is already a block named `{}`", node.label.text.text()));
      }
      labels_.push_back(node.label.text);
    }
    check(entry);
    for (Statement& statement : graph.statements) {
      Block& commands = std::get<Labelled>(statement.form).body;
      std::for_each(commands.statements.begin(), commands.statements.end(), requireCommand);
      firstOwnSlot_ = procedure_.variables.size();
      checkStatements(commands, graph.locals);
    }
  }

 private:
  static void requireCommand(const Statement& statement) {
    const auto& form = statement.form;
    if (!std::holds_alternative<Init>(form) && !std::holds_alternative<Set>(form) &&
        !std::holds_alternative<Check>(form) && !std::holds_alternative<Call>(form) &&
        !std::holds_alternative<Transfer>(form)) {
      reject(statement.span, "a block of a `cfg` body holds commands only");
    }
  }

  void checkStatements(Block& block, std::vector<const Variable*>& locals) {
    for (Statement& statement : block.statements) {
      locals_ = &locals;
      std::visit([this](auto& form) { check(form); }, statement.form);
    }
  }

  void expect(Phrase& phrase, const Type& type, std::string_view role) {
    checking_.attempt(phrase.syntax.span,
                      [&] { checkPhrase(phrase, type, role, module_.factory, scope_); });
  }

  void expectGuard(std::optional<Phrase>& guard) {
    if (guard) {
      expect(*guard, Type::boolean(), "the guard");
    }
  }

  void requireUnused(Name name) const {
    const Scope::Local* local = scope_.locals.find(name.text);
    const auto isInherited = [&](const Variable* variable) {
      return variable != nullptr && variable->role == Role::Local && variable->slot < firstOwnSlot_;
    };
    if (local != nullptr && !isInherited(local->variable)) {
      reject(name.span,
             fmt::format("`{}` is already in scope, and cannot be shadowed", name.text.text()));
    }
  }

  const Variable* addLocal(Symbol name, Type type, Role role) {
    locals_->push_back(addVariable(procedure_, name, std::move(type), role));
    return locals_->back();
  }

  void check(Init& init) {
    checking_.attempt(init.name.span, [&] { requireUnused(init.name); });
    Type type = resolveType(init.type, scope_);
    if (init.value) {
      expect(*init.value, type, fmt::format("the value of `{}`", init.name.text.text()));
    }
    init.variable = addLocal(init.name.text, std::move(type), Role::Local);
    scope_.locals.set(init.name.text, {init.variable});
  }

  void check(Set& set) {
    if (checking_.attempt(set.name.span, [&] { set.variable = assignable(set.name, scope_); }) &&
        set.value) {
      expect(*set.value, set.variable->type,
             fmt::format("the value of `{}`", set.name.text.text()));
    }
  }

  void check(Check& check) { expect(check.condition, Type::boolean(), "the condition"); }

  void check(Call& call) {
    checking_.attempt(call.name.span, [&] { checkCall(call, scope_, module_); });
  }

  bool isEnclosing(Symbol label) const { return isAmong(label, labels_); }

  void check(Labelled& block) {
    if (isEnclosing(block.label.text)) {
      checking_.errors.add(
          block.label.span,
          fmt::format("this block is inside another one named `{}`", block.label.text.text()));
    }
    labels_.push_back(block.label.text);
    checkBlock(block.body);
    labels_.pop_back();
  }

  void check(Exit& exit) {
    if (!isEnclosing(exit.label.text)) {
      checking_.errors.add(exit.label.span,
                           fmt::format("no enclosing block is named `{}`{}", exit.label.text.text(),
                                       nearestLabel(exit.label, labels_)));
    }
  }

  void check(If& choice) {
    expectGuard(choice.guard);
    checkBlock(choice.then);
    checkBlock(choice.otherwise);
  }

  void check(While& loop) {
    expectGuard(loop.guard);
    if (loop.measure) {
      expect(*loop.measure, Type::integer(), "the measure of a loop");
    }
    if (loop.measure && !loop.guard) {
      if (!module_.file.dialect.onlyInfix()) {
        checking_.errors.add(
            loop.measure->syntax.span,
            "`while *` may repeat any number of times, so it cannot have a measure");
      } else {
        checking_.report.warn(loop.measure->syntax.span, "the measure of a `while *` is ignored");
      }
      loop.measure.reset();
    }
    for (Clause& invariant : loop.invariants) {
      expect(invariant.condition, Type::boolean(), "an invariant");
    }
    checkBlock(loop.body);
  }

  void check(LocalFunction& local) {
    const Name name = local.declaration.name;
    requireUnused(name);
    if (const auto* global = scope_.functions.find(name.text)) {
      rejectRedeclaration(name, (*global)->span);
    }
    Scope::Local entry{.inheritedTypes = scope_.typeParameters.size()};
    for (const Variable* source : liftLocalFunction(local.declaration, scope_, module_)) {
      entry.captured.push_back(addLocal(source->name, source->type, Role::Captured));
      local.captures.push_back({source, entry.captured.back()});
    }
    entry.function = local.declaration.function;
    scope_.locals.set(name.text, std::move(entry));
  }

  void check(TypeDeclaration& type) {
    if (type.synonym) {
      reject(type.name.span, "a synonym cannot be declared inside a procedure");
    }
    declareType(type, module_, scope_);
  }

  void check(Transfer& transfer) {
    expectGuard(transfer.guard);
    for (const Name& label : transfer.labels) {
      if (const auto found = nodes_.find(label.text); found != nodes_.end()) {
        transfer.targets.push_back(found->second);
      } else {
        checking_.errors.add(
            label.span, fmt::format("this `cfg` body has no block named `{}`{}", label.text.text(),
                                    nearestLabel(label, labels_)));
      }
    }
  }

  Procedure& procedure_;
  Scope scope_;
  Checking& checking_;
  Module& module_;
  std::vector<const Variable*>* locals_ = nullptr;
  std::vector<Symbol> labels_;  ///< Of the enclosing blocks, or of all in a `cfg` body.
  std::map<Symbol, const Block*> nodes_;
  std::size_t firstOwnSlot_ = 0;  ///< In a `cfg` body, earlier locals are of the blocks above.
};

void checkClauses(std::vector<Clause>& clauses, std::string_view role, const Scope& scope,
                  Checking& checking) {
  for (Clause& clause : clauses) {
    checking.attempt(clause.span, [&] {
      checkPhrase(clause.condition, Type::boolean(), role, checking.module.factory, scope);
    });
  }
}

}  // namespace

Scope checkHeader(Procedure& procedure, Checking& checking) {
  Scope scope = checking.module.globals;
  scope.typeParameters = procedure.typeParameters =
      distinctNames(procedure.typeParameterNames, "type parameter");
  const std::vector<TypedName> parameters = resolveParameters(procedure.parameters, scope);
  Scope onEntry = scope;
  for (std::size_t position = 0; position < parameters.size(); ++position) {
    const auto& [name, type] = parameters[position];
    const Role role = procedure.parameters[position].role;
    const Variable* variable = addVariable(procedure, name, type, role);
    scope.locals.set(name, {variable});
    if (role != Role::Output) {
      onEntry.locals.set(name, {variable});
      procedure.inputs.push_back(variable);
      procedure.olds.push_back(role == Role::InOut ? addVariable(procedure, name, type, Role::Old)
                                                   : nullptr);
    }
    if (role != Role::Input) {
      procedure.outputs.push_back(variable);
    }
    if (role == Role::InOut) {
      scope.olds.set(name, procedure.olds.back());
    }
  }
  checkClauses(procedure.preconditions, "a precondition", onEntry, checking);
  checkClauses(procedure.postconditions, "a postcondition", scope, checking);
  return scope;
}

void checkBody(Procedure& procedure, const Scope& scope, Checking& checking) {
  BodyChecker checker(procedure, scope, checking);
  if (procedure.graphEntry) {
    checker.checkGraph(*procedure.body, *procedure.graphEntry);
  } else if (procedure.body) {
    checker.checkBlock(*procedure.body);
  }
}

}  // namespace semlab::strata
