#include "strata/typing/procedures.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "strata/syntax/substitution.hpp"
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

class BodyChecker {
 public:
  BodyChecker(Procedure& procedure, Scope scope, Module& module, Report& report)
      : procedure_(procedure), scope_(std::move(scope)), module_(module), report_(report) {}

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
    }
    check(entry);
    for (Statement& statement : graph.statements) {
      Block& commands = std::get<Labelled>(statement.form).body;
      std::for_each(commands.statements.begin(), commands.statements.end(), requireCommand);
      inherited_ = graph.locals;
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
    checkPhrase(phrase, type, role, module_.factory, scope_);
  }

  void expectGuard(std::optional<Phrase>& guard) {
    if (guard) {
      expect(*guard, Type::boolean(), "the guard");
    }
  }

  void requireUnused(Name name) const {
    const Scope::Local* local = scope_.locals.find(name.text);
    if (local != nullptr &&
        std::find(inherited_.begin(), inherited_.end(), local->variable) == inherited_.end()) {
      reject(name.span,
             fmt::format("`{}` is already in scope, and cannot be shadowed", name.text.text()));
    }
  }

  const Variable* addLocal(Symbol name, Type type, Role role) {
    locals_->push_back(addVariable(procedure_, name, std::move(type), role));
    return locals_->back();
  }

  const Variable* assignable(Name name) const {
    const Scope::Local* local = scope_.locals.find(name.text);
    if (local == nullptr || local->variable == nullptr) {
      std::vector<std::string> known;
      scope_.locals.forEach(
          [&](Symbol other, const Scope::Local& /*local*/) { known.push_back(other.text()); });
      reject(name.span, fmt::format("there is no variable `{}` to assign to{}", name.text.text(),
                                    didYouMean(name.text.text(), known)));
    }
    if (local->variable->role == Role::Input) {
      reject(name.span,
             fmt::format("`{}` is an input, and cannot be assigned to", name.text.text()));
    }
    return local->variable;
  }

  void check(Init& init) {
    requireUnused(init.name);
    Type type = resolveType(init.type, scope_);
    if (init.value) {
      expect(*init.value, type, fmt::format("the value of `{}`", init.name.text.text()));
    }
    init.variable = addLocal(init.name.text, std::move(type), Role::Local);
    scope_.locals.set(init.name.text, {init.variable});
  }

  void check(Set& set) {
    set.variable = assignable(set.name);
    if (set.value) {
      expect(*set.value, set.variable->type,
             fmt::format("the value of `{}`", set.name.text.text()));
    }
  }

  void check(Check& check) { expect(check.condition, Type::boolean(), "the condition"); }

  const Procedure& procedureNamed(Name name) const {
    std::vector<std::string> known;
    for (const Procedure* procedure : module_.procedures) {
      if (procedure->name.text == name.text) {
        return *procedure;
      }
    }
    known.reserve(module_.procedures.size());
    for (const Procedure* procedure : module_.procedures) {
      known.push_back(procedure->name.text.text());
    }
    reject(name.span, fmt::format("unknown procedure `{}`{}", name.text.text(),
                                  didYouMean(name.text.text(), known)));
  }

  static void checkCounts(const Call& call) {
    const auto allBut = [&](Role role) {
      return static_cast<std::size_t>(
          std::count_if(call.arguments.begin(), call.arguments.end(),
                        [&](const Call::Argument& argument) { return argument.role != role; }));
    };
    const Procedure& callee = *call.callee;
    if (allBut(Role::Output) != callee.inputs.size() ||
        allBut(Role::Input) != callee.outputs.size()) {
      reject(call.name.span,
             fmt::format("`{}` has {} and {}, but the call has {} and {}", call.name.text.text(),
                         counted(callee.inputs.size(), "input"),
                         counted(callee.outputs.size(), "output"), allBut(Role::Output),
                         allBut(Role::Input)));
    }
  }

  /// The arguments form two lists, inputs and outputs; an `inout` argument is in both.
  void check(Call& call) {
    call.callee = &procedureNamed(call.name);
    checkCounts(call);
    const Procedure& callee = *call.callee;
    Inference inference(module_.factory, scope_);
    call.typeArguments.resize(callee.typeParameters.size());
    std::generate(call.typeArguments.begin(), call.typeArguments.end(),
                  [&] { return inference.fresh(); });
    const auto pass = [&](Phrase& argument, const Variable& parameter) {
      argument.term = inference.check(
          argument.syntax, substitute(parameter.type, callee.typeParameters, call.typeArguments),
          fmt::format("the argument for `{}`", parameter.name.text()));
    };
    std::size_t inputs = 0;
    for (Call::Argument& argument : call.arguments) {
      if (argument.role != Role::Output) {
        pass(argument.value, *callee.inputs[inputs++]);
      }
      if (argument.role != Role::Input) {
        addTarget(call, argument.value.syntax.name);
        pass(argument.value, *callee.outputs[call.targets.size() - 1]);
      }
    }
    for (Call::Argument& argument : call.arguments) {
      argument.value.term = inference.finish(argument.value.term);
      argument.value.reads = variablesOf(argument.value.term);
    }
    for (Type& type : call.typeArguments) {
      type = inference.finish(type);
    }
  }

  void addTarget(Call& call, Name name) const {
    const Variable* target = assignable(name);
    if (std::find(call.targets.begin(), call.targets.end(), target) != call.targets.end()) {
      reject(name.span, fmt::format("`{}` receives two outputs of this call", name.text.text()));
    }
    call.targets.push_back(target);
  }

  bool isEnclosing(Symbol label) const {
    return std::find(labels_.begin(), labels_.end(), label) != labels_.end();
  }

  void check(Labelled& block) {
    if (isEnclosing(block.label.text)) {
      reject(block.label.span,
             fmt::format("this block is inside another one named `{}`", block.label.text.text()));
    }
    labels_.push_back(block.label.text);
    checkBlock(block.body);
    labels_.pop_back();
  }

  void check(Exit& exit) const {
    if (!isEnclosing(exit.label.text)) {
      reject(exit.label.span,
             fmt::format("no enclosing block is named `{}`", exit.label.text.text()));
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
        reject(loop.measure->syntax.span,
               "`while *` may repeat any number of times, so it cannot have a measure");
      }
      report_.warn(loop.measure->syntax.span, "the measure of a `while *` is ignored");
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
      const auto found = nodes_.find(label.text);
      if (found == nodes_.end()) {
        reject(label.span,
               fmt::format("this `cfg` body has no block named `{}`", label.text.text()));
      }
      transfer.targets.push_back(found->second);
    }
  }

  Procedure& procedure_;
  Scope scope_;
  Module& module_;
  Report& report_;
  std::vector<const Variable*>* locals_ = nullptr;
  std::vector<Symbol> labels_;
  std::map<Symbol, const Block*> nodes_;
  std::vector<const Variable*> inherited_;  ///< From the blocks above, in a `cfg` body.
};

}  // namespace

Scope checkHeader(Procedure& procedure, const Module& module) {
  Scope scope = module.globals;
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
  for (Clause& clause : procedure.preconditions) {
    checkPhrase(clause.condition, Type::boolean(), "a precondition", module.factory, onEntry);
  }
  for (Clause& clause : procedure.postconditions) {
    checkPhrase(clause.condition, Type::boolean(), "a postcondition", module.factory, scope);
  }
  return scope;
}

void checkBody(Procedure& procedure, const Scope& scope, Module& module, Report& report) {
  BodyChecker checker(procedure, scope, module, report);
  if (procedure.graphEntry) {
    checker.checkGraph(*procedure.body, *procedure.graphEntry);
  } else if (procedure.body) {
    checker.checkBlock(*procedure.body);
  }
}

}  // namespace semlab::strata
