#include "corerl/syntax/checker.hpp"

#include <fmt/core.h>

#include <optional>
#include <unordered_set>
#include <utility>

#include "common/system/threads.hpp"
#include "corerl/syntax/guards.hpp"
#include "corerl/syntax/jumps.hpp"

namespace semlab::corerl {
namespace {

/// How many values an expression must give; nothing after `do`, which takes any number.
using ValueCount = std::optional<std::size_t>;

class Checker {
 public:
  Checker(Module& module, FreeNames freeNames) : module_(module), freeNames_(freeNames) {}

  void checkExports() {
    for (const Export& exported : module_.exports) {
      resolver_.resolve(exported);
    }
  }

  void checkDefinitions(const std::vector<Definition>& definitions, ValueCount results = 1) {
    std::unordered_set<std::string> names;
    for (const Definition* each : inSourceOrder(definitions)) {
      const Definition& definition = *each;
      if (!names.insert(definition.name.text()).second) {
        errors_.add(definition.span, "`" + definition.name.text() + "` is defined twice");
      }
      checkDefinition(definition, results);
    }
  }

  void checkDefinition(const Definition& definition, ValueCount results = 1) {
    auto* fun = std::get_if<Fun>(&definition.fun->form);
    if (fun == nullptr || fun->parameters.size() != definition.name.arity) {
      errors_.add(definition.span,
                  fmt::format("`{}` must be defined as a fun of {}", definition.name.text(),
                              counted(definition.name.arity, "parameter")));
    }
    if (fun != nullptr) {
      checkFun(*fun, results);
    }
  }

  /// Rejects if anything was wrong, and returns the free variables.
  Binders finish() {
    errors_.rejectIfAny();
    return resolver_.takeFreeVariables();
  }

 private:
  /// erlc does not look for guard forms in the bodies of a `case` that is in a guard.
  enum class Place { Body, Guard, BodyInGuard };

  /// The paper puts no limits on guards, so a bare expression is spared erlc's.
  bool isStrict() const {
    return !module_.isBareExpression && !module_.isLibrary && freeNames_ != FreeNames::Unresolved;
  }

  void checkDistinct(const Binders& binders) {
    std::unordered_set<Symbol> names;
    for (const Binder* binder : binders) {
      if (!names.insert(binder->name).second) {
        errors_.add(binder->span, "`" + binder->name.text() + "` is bound twice here");
      }
    }
  }

  void checkFun(Fun& fun, ValueCount results) {
    names_.enterFun(fun);
    checkIn(fun.parameters, fun.body, results);
    names_.leaveFun();
  }

  void checkIn(const Binders& binders, Expr* expr, ValueCount wanted) {
    checkDistinct(binders);
    const Names::Scope scope(names_, binders);
    check(expr, wanted);
  }

  void checkAll(const Exprs& exprs) {
    for (Expr* expr : exprs) {
      check(expr);
    }
  }

  void check(Expr* expr, ValueCount wanted = 1) {
    checkStack();
    if (place_ == Place::Guard && isStrict() && !isGuardForm(*expr)) {
      errors_.add(expr->span,
                  "a guard may call only operators, type tests and the other guard functions");
    }
    const ValueCount given =
        std::visit([&](auto& form) { return checkForm(form, *expr, wanted); }, expr->form);
    if (wanted && given && wanted != given) {
      errors_.add(expr->span,
                  fmt::format("this gives {} where {} needed", counted(*given, "value"),
                              *wanted == 1 ? "1 is" : std::to_string(*wanted) + " are"));
    }
  }

  // Each of these returns the number of values of its form, or nothing if that is up to its parts.

  static ValueCount checkForm(Literal& /*literal*/, Expr& /*expr*/, ValueCount /*wanted*/) {
    return 1;
  }

  ValueCount checkForm(Variable& variable, Expr& expr, ValueCount /*wanted*/) {
    resolver_.resolve(variable, expr.span);
    return 1;
  }

  ValueCount checkForm(FunctionReference& reference, Expr& expr, ValueCount /*wanted*/) {
    resolver_.resolve(reference, expr.span);
    return 1;
  }

  ValueCount checkForm(Fun& fun, Expr& /*expr*/, ValueCount /*wanted*/) {
    checkFun(fun, 1);
    return 1;
  }

  ValueCount checkForm(Tuple& tuple, Expr& /*expr*/, ValueCount /*wanted*/) {
    checkAll(tuple.elements);
    return 1;
  }

  ValueCount checkForm(Values& values, Expr& /*expr*/, ValueCount /*wanted*/) {
    checkAll(values.elements);
    return values.elements.size();
  }

  ValueCount checkForm(Cons& cons, Expr& /*expr*/, ValueCount /*wanted*/) {
    checkAll({cons.head, cons.tail});
    return 1;
  }

  ValueCount checkForm(Map& map, Expr& /*expr*/, ValueCount /*wanted*/) {
    for (const Map::Pair& pair : map.pairs) {
      checkAll({pair.key, pair.value});
    }
    if (map.base != nullptr) {
      check(map.base);
    }
    return 1;
  }

  ValueCount checkForm(Binary& binary, Expr& /*expr*/, ValueCount /*wanted*/) {
    for (const Binary::Segment& segment : binary.segments) {
      checkAll({segment.value, segment.size});
    }
    return 1;
  }

  ValueCount checkForm(Case& choice, Expr& /*expr*/, ValueCount wanted) {
    const std::size_t count = choice.clauses.empty() ? 1 : choice.clauses.front().patterns.size();
    check(choice.subject, count);
    checkClauses(choice.clauses, count, wanted);
    return std::nullopt;
  }

  ValueCount checkForm(Receive& receive, Expr& /*expr*/, ValueCount wanted) {
    checkClauses(receive.clauses, 1, wanted);
    check(receive.timeout);
    check(receive.action, wanted);
    return std::nullopt;
  }

  // A call or primop that raises stands wherever values are wanted, so their number is left open.
  ValueCount checkForm(Call& call, Expr& /*expr*/, ValueCount /*wanted*/) {
    checkAll({call.module, call.name});
    checkAll(call.arguments);
    return givesOneValue(call) ? ValueCount(1) : std::nullopt;
  }

  ValueCount checkForm(Primop& primop, Expr& /*expr*/, ValueCount /*wanted*/) {
    checkAll(primop.arguments);
    return std::nullopt;
  }

  ValueCount checkForm(Apply& apply, Expr& expr, ValueCount /*wanted*/) {
    check(apply.function);
    checkAll(apply.arguments);
    const auto* reference = apply.function->as<FunctionReference>();
    if (reference != nullptr && reference->name.arity != apply.arguments.size() &&
        freeNames_ != FreeNames::Unresolved) {
      errors_.add(expr.span, fmt::format("`{}` is applied to {}", reference->name.text(),
                                         counted(apply.arguments.size(), "argument")));
    }
    return std::nullopt;
  }

  ValueCount checkForm(Let& let, Expr& /*expr*/, ValueCount wanted) {
    check(let.value, let.variables.size());
    checkIn(let.variables, let.body, wanted);
    return std::nullopt;
  }

  ValueCount checkForm(Letrec& letrec, Expr& expr, ValueCount wanted) {
    const Names::Scope scope(names_, resolver_.declareFunctions(expr));
    checkDefinitions(letrec.definitions, letrec.isGoto ? wanted : 1);
    check(letrec.body, wanted);
    letrec.isJump = errors_.empty() && runsAsJump(letrec);
    return std::nullopt;
  }

  ValueCount checkForm(Sequence& sequence, Expr& /*expr*/, ValueCount wanted) {
    check(sequence.first, std::nullopt);
    check(sequence.second, wanted);
    return std::nullopt;
  }

  ValueCount checkForm(Try& attempt, Expr& expr, ValueCount wanted) {
    check(attempt.attempt, attempt.variables.size());
    checkIn(attempt.variables, attempt.body, wanted);
    const bool mayBindTwo = place_ != Place::Body || !isStrict();
    if (attempt.exception.size() != 3 && (attempt.exception.size() != 2 || !mayBindTwo)) {
      errors_.add(expr.span,
                  "a handler binds class, reason and stack trace; in a guard, the first two");
    }
    checkIn(attempt.exception, attempt.handler, wanted);
    return std::nullopt;
  }

  ValueCount checkForm(CatchExpr& guarded, Expr& /*expr*/, ValueCount /*wanted*/) {
    check(guarded.attempt);
    return 1;
  }

  void checkClauses(std::vector<Clause>& clauses, std::size_t count, ValueCount wanted) {
    for (Clause& clause : clauses) {
      if (clause.patterns.size() != count) {
        errors_.add(clause.span, fmt::format("this clause has {} for {}",
                                             counted(clause.patterns.size(), "pattern"),
                                             counted(count, "value")));
      }
      Binders bound;
      for (Pattern* pattern : clause.patterns) {
        checkPattern(*pattern, bound);
      }
      checkDistinct(bound);
      const Names::Scope scope(names_, bound);
      const Place outer = std::exchange(place_, Place::Guard);
      check(clause.guard);
      place_ = outer == Place::Body ? outer : Place::BodyInGuard;
      check(clause.body, wanted);
      place_ = outer;
    }
  }

  void checkPattern(Pattern& pattern, Binders& bound) {
    checkStack();
    if (const auto* binary = pattern.as<BinaryPattern>()) {
      checkSegments(*binary, bound);
      return;
    }
    if (const auto* variable = pattern.as<VariablePattern>()) {
      bound.push_back(variable->binder);
    } else if (const auto* alias = pattern.as<AliasPattern>()) {
      bound.push_back(alias->binder);
    } else if (const auto* map = pattern.as<MapPattern>()) {
      for (const MapPattern::Pair& pair : map->pairs) {
        check(pair.key);
      }
    }
    forEachPart(pattern, [&](Pattern& part) { checkPattern(part, bound); });
  }

  void checkSegments(const BinaryPattern& binary, Binders& bound) {
    Names::Scope earlierSegments(names_);
    for (const BinaryPattern::Segment& segment : binary.segments) {
      if (segment.size->as<Literal>() == nullptr && segment.size->as<Variable>() == nullptr) {
        errors_.add(segment.size->span, "a size in a pattern must be a constant or a variable");
      }
      if (segment.size->constant() == kAll && &segment != &binary.segments.back()) {
        errors_.add(segment.size->span, "only the last segment of a pattern may take 'all'");
      }
      check(segment.size);
      checkPattern(*segment.value, bound);
      if (const auto* variable = segment.value->as<VariablePattern>()) {
        earlierSegments.add(variable->binder);
      }
    }
  }

  Module& module_;
  FreeNames freeNames_;
  Place place_ = Place::Body;
  Names names_;
  ErrorList errors_;
  Resolver resolver_{module_, freeNames_, names_, errors_};
};

}  // namespace

void checkModule(Module& module, FreeNames freeNames) {
  Checker checker(module, freeNames);
  checker.checkExports();
  checker.checkDefinitions(module.definitions);
  Binders free = checker.finish();
  if (!free.empty()) {
    Definition& main = module.definitions.front();
    main.name.arity = static_cast<std::uint32_t>(free.size());
    std::get<Fun>(main.fun->form).parameters = std::move(free);
  }
}

void checkDefinition(Module& module, const Definition& definition) {
  Checker checker(module, FreeNames::Rejected);
  checker.checkDefinition(definition);
  checker.finish();
}

}  // namespace semlab::corerl
