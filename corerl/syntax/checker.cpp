#include "corerl/syntax/checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "corerl/syntax/guards.hpp"

namespace semlab::corerl {
namespace {

/// How many values an expression must give; nothing after `do`, which takes any number.
using ValueCount = std::optional<std::size_t>;

/// The applications of `label` that give the value of `expr`.
std::size_t countJumps(const Expr& expr, const Binder* label) {
  const auto in = [&](const Expr* end) { return countJumps(*end, label); };
  return std::visit(
      Overloaded{
          [&](const Apply& apply) -> std::size_t {
            const auto* reference = apply.function->as<FunctionReference>();
            return reference != nullptr && reference->binder == label ? 1 : 0;
          },
          [&](const Case& choice) {
            std::size_t count = 0;
            for (const Clause& clause : choice.clauses) {
              count += in(clause.body);
            }
            return count;
          },
          [&](const Letrec& letrec) {
            return in(letrec.body) +
                   (letrec.isJump ? in(letrec.definitions.front().fun->as<Fun>()->body) : 0);
          },
          [&](const Let& let) { return in(let.body); },
          [&](const Sequence& sequence) { return in(sequence.second); },
          [&](const Try& attempt) { return in(attempt.body) + in(attempt.handler); },
          [](const auto&) -> std::size_t { return 0; },
      },
      expr.form);
}

class Checker {
 public:
  Checker(Module& module, FreeNames freeNames) : module_(module), freeNames_(freeNames) {}

  void checkDefinitions(const std::vector<Definition>& definitions, ValueCount results = 1) {
    std::unordered_set<std::string> names;
    for (const Definition& definition : definitions) {
      if (!names.insert(definition.name.text()).second) {
        error(definition.span, "`" + definition.name.text() + "` is defined twice");
      }
      checkDefinition(definition, results);
    }
  }

  void checkDefinition(const Definition& definition, ValueCount results = 1) {
    auto* fun = std::get_if<Fun>(&definition.fun->form);
    if (fun == nullptr || fun->parameters.size() != definition.name.arity) {
      reject(definition.span,
             fmt::format("`{}` must be defined as a fun of {}", definition.name.text(),
                         counted(definition.name.arity, "parameter")));
    }
    checkFun(*fun, results);
  }

  /// Rejects if anything was wrong, and returns the free variables.
  Binders finish() {
    if (!errors_.empty()) {
      throw Rejected(std::move(errors_));
    }
    return std::move(freeVariables_);
  }

 private:
  /// erlc does not look for guard forms in the bodies of a `case` that is in a guard.
  enum class Place { Body, Guard, BodyInGuard };

  struct Visible {
    Binder* binder;
    std::size_t funDepth;
  };

  /// Keeps binders visible while it lives.
  class Scope {
   public:
    explicit Scope(Checker& checker, const Binders& binders = {}) : checker_(checker) {
      for (Binder* binder : binders) {
        add(binder);
      }
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      for (const Symbol name : names_) {
        checker_.visible_[name].pop_back();
      }
    }

    void add(Binder* binder) {
      checker_.visible_[binder->name].push_back({binder, checker_.funs_.size()});
      names_.push_back(binder->name);
    }

   private:
    Checker& checker_;
    std::vector<Symbol> names_;
  };

  /// The paper puts no limits on guards, so a bare expression is spared erlc's.
  bool isStrict() const {
    return !module_.isBareExpression && !module_.isLibrary && freeNames_ != FreeNames::Unresolved;
  }

  void error(Span span, std::string message) {
    constexpr std::size_t kMostErrors = 20;
    if (errors_.size() < kMostErrors) {
      errors_.push_back(Diagnostic::error(span, std::move(message)));
    }
  }

  void checkDistinct(const Binders& binders) {
    std::unordered_set<Symbol> names;
    for (const Binder* binder : binders) {
      if (!names.insert(binder->name).second) {
        error(binder->span, "`" + binder->name.text() + "` is bound twice here");
      }
    }
  }

  /// Notes the use in each fun between here and the binder. Null if `name` is not in scope.
  const Binder* use(Symbol name) {
    const std::vector<Visible>& candidates = visible_[name];
    if (candidates.empty()) {
      return nullptr;
    }
    const auto [binder, funDepth] = candidates.back();
    ++binder->uses;
    for (std::size_t depth = funs_.size(); depth-- > funDepth;) {
      std::vector<const Binder*>& free = funs_[depth]->free;
      if (std::find(free.begin(), free.end(), binder) != free.end()) {
        break;
      }
      free.push_back(binder);
    }
    return binder;
  }

  std::string suggestionFor(Symbol name) const {
    std::vector<std::string> names;
    for (const auto& [known, binders] : visible_) {
      if (!binders.empty()) {
        names.push_back(known.text());
      }
    }
    for (const Definition& definition : module_.definitions) {
      names.push_back(definition.name.text());
    }
    std::sort(names.begin(), names.end());
    return didYouMean(name.text(), names);
  }

  void checkFun(Fun& fun, ValueCount results) {
    funs_.push_back(&fun);
    checkIn(fun.parameters, fun.body, results);
    funs_.pop_back();
  }

  void checkIn(const Binders& binders, Expr* expr, ValueCount wanted) {
    checkDistinct(binders);
    const Scope scope(*this, binders);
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
      error(expr->span,
            "a guard may call only operators, type tests and the other guard functions");
    }
    const ValueCount given =
        std::visit([&](auto& form) { return checkForm(form, *expr, wanted); }, expr->form);
    if (wanted && given && wanted != given) {
      error(expr->span, fmt::format("this gives {} where {} needed", counted(*given, "value"),
                                    *wanted == 1 ? "1 is" : std::to_string(*wanted) + " are"));
    }
  }

  // Each of these returns the number of values of its form, or nothing if that is up to its parts.

  static ValueCount checkForm(Literal& /*literal*/, Expr& /*expr*/, ValueCount /*wanted*/) {
    return 1;
  }

  ValueCount checkForm(Variable& variable, Expr& expr, ValueCount /*wanted*/) {
    if (visible_[variable.name].empty() && freeNames_ == FreeNames::Parameters &&
        module_.isBareExpression) {
      freeVariables_.push_back(&module_.binders.emplace_back(Binder{variable.name, expr.span}));
      visible_[variable.name].push_back({freeVariables_.back(), 1});
    }
    variable.binder = use(variable.name);
    if (variable.binder == nullptr && freeNames_ != FreeNames::Unresolved) {
      error(expr.span, fmt::format("the variable `{}` is unbound{}", variable.name.text(),
                                   suggestionFor(variable.name)));
    }
    return 1;
  }

  ValueCount checkForm(FunctionReference& reference, Expr& expr, ValueCount /*wanted*/) {
    const Symbol name(reference.name.text());
    reference.binder = use(name);
    const bool inModule = !module_.isBareExpression && module_.find(reference.name) != nullptr;
    if (reference.binder == nullptr && !inModule && freeNames_ != FreeNames::Unresolved) {
      error(expr.span,
            fmt::format("the function `{}` is not defined{}", name.text(), suggestionFor(name)));
    }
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
      error(expr.span, fmt::format("`{}` is applied to {}", reference->name.text(),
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
    Scope scope(*this);
    for (Definition& definition : letrec.definitions) {
      definition.binder = &module_.binders.emplace_back(
          Binder{Symbol(definition.name.text()), definition.span, &expr});
      scope.add(definition.binder);
    }
    checkDefinitions(letrec.definitions, letrec.isGoto ? wanted : 1);
    check(letrec.body, wanted);
    if (letrec.isGoto && letrec.definitions.size() == 1) {
      const Binder* label = letrec.definitions.front().binder;
      letrec.isJump = countJumps(*letrec.body, label) == label->uses;
    }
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
      error(expr.span, "a handler binds class, reason and stack trace; in a guard, the first two");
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
        error(clause.span,
              fmt::format("this clause has {} for {}", counted(clause.patterns.size(), "pattern"),
                          counted(count, "value")));
      }
      Binders bound;
      for (Pattern* pattern : clause.patterns) {
        checkPattern(*pattern, bound);
      }
      checkDistinct(bound);
      const Scope scope(*this, bound);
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
    Scope earlierSegments(*this);
    for (const BinaryPattern::Segment& segment : binary.segments) {
      if (segment.size->as<Literal>() == nullptr && segment.size->as<Variable>() == nullptr) {
        error(segment.size->span, "a size in a pattern must be a constant or a variable");
      }
      if (segment.size->constant() == kAll && &segment != &binary.segments.back()) {
        error(segment.size->span, "only the last segment of a pattern may take 'all'");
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
  std::unordered_map<Symbol, std::vector<Visible>> visible_;
  std::vector<Fun*> funs_;
  Binders freeVariables_;
  std::vector<Diagnostic> errors_;
};

}  // namespace

void checkModule(Module& module, FreeNames freeNames) {
  Checker checker(module, freeNames);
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
