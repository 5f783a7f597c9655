// Rule 3.7 and the rules for patterns.
#include <algorithm>
#include <array>

#include "common/system/threads.hpp"
#include "corerl/semantics/lowering.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

// From this many clauses in a row that start with a constant, a table beats trying each.
constexpr std::size_t kLeastClausesToSelect = 8;

constexpr Bif kNoClause{
    "", [](Process& process, Terms) { return process.raise({kError, Term::atom("if_clause")}); }};

/// The test that does the work of a call of a comparison operator.
std::optional<Op> comparisonIn(const Expr& expr) {
  constexpr auto kComparisons = std::to_array<std::pair<std::string_view, Op>>({
      {"=:=", Op::IfIdentical},
      {"=/=", Op::IfDifferent},
      {"<", Op::IfLess},
      {"=<", Op::IfAtMost},
      {">", Op::IfGreater},
      {">=", Op::IfAtLeast},
  });
  const auto* call = expr.as<Call>();
  if (call == nullptr || call->arguments.size() != 2 || !call->name->constant().isAtom() ||
      call->module->constant() != Term::atom("erlang")) {
    return std::nullopt;
  }
  for (const auto& [name, op] : kComparisons) {
    if (name == call->name->constant().asAtom().text()) {
      return op;
    }
  }
  return std::nullopt;
}

/// The first pattern of a clause if that is an atom, a small integer or `[]`; else no term.
Term leadingConstant(const Clause& clause) {
  const auto* literal = clause.patterns.empty() ? nullptr : clause.patterns.front()->as<Literal>();
  return literal != nullptr && literal->value.isImmediate() ? literal->value : Term::none();
}

}  // namespace

/// 3.7
void Lowering::ruleCase(const Case& choice, Target target) {
  if (lowerAsBranch(choice, target)) {
    return;
  }
  const std::vector<Clause>& clauses = choice.clauses;
  const std::vector<Slot> subjects =
      valuesOf(*choice.subject, clauses.empty() ? 1 : clauses.front().patterns.size());
  std::vector<Label> labels(clauses.size() + 1);
  std::generate(labels.begin(), labels.end(), [&] { return code_.newLabel(); });
  const Label end = code_.newLabel();
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    code_.place(labels[i]);
    if (!subjects.empty() && (i == 0 || leadingConstant(clauses[i - 1]).isNone())) {
      selectClause(choice, i, subjects.front(), labels);
    }
    lowerClause(clauses[i], subjects, labels[i + 1], target);
    leaveBranch(end, target);
  }
  code_.place(labels.back());
  noClauseLeft(subjects);
  code_.place(end);
}

void Lowering::noClauseLeft(const std::vector<Slot>& /*subjects*/) { compute(kNoClause, {}); }

/// `case a < b of 'true' -> ... 'false' -> ...`, which is what `andalso` becomes, needs no boolean.
bool Lowering::lowerAsBranch(const Case& choice, Target target) {
  const auto takes = [&](std::size_t index, Term truth) {
    const Clause& clause = choice.clauses[index];
    return leadingConstant(clause) == truth && clause.guard->constant() == kTrue;
  };
  if (reportsClauses_ || choice.clauses.size() < 2) {
    return false;
  }
  const std::size_t onTrue = takes(0, kTrue) ? 0 : 1;
  const Label otherwise = code_.newLabel();
  if (!takes(onTrue, kTrue) || !takes(1 - onTrue, kFalse) ||
      !testComparison(*choice.subject, otherwise)) {
    return false;
  }
  const Label end = code_.newLabel();
  lower(*choice.clauses[onTrue].body, target);
  leaveBranch(end, target);
  code_.place(otherwise);
  lower(*choice.clauses[1 - onTrue].body, target);
  code_.place(end);
  return true;
}

void Lowering::selectClause(const Case& choice, std::size_t first, Slot subject,
                            const std::vector<Label>& labels) {
  std::size_t end = first;
  while (end < choice.clauses.size() && !leadingConstant(choice.clauses[end]).isNone()) {
    ++end;
  }
  if (end - first < kLeastClausesToSelect) {
    return;
  }
  const Label firstClause = code_.newLabel();
  std::vector<std::pair<Term, Label>> cases;
  for (std::size_t i = first; i < end; ++i) {
    cases.emplace_back(leadingConstant(choice.clauses[i]), i == first ? firstClause : labels[i]);
  }
  code_.emitSelect(subject, std::move(cases), labels[end]);
  code_.place(firstClause);
}

void Lowering::lowerClause(const Clause& clause, const std::vector<Slot>& subjects, Label failure,
                           Target target) {
  const Block block(*this);
  auto outerMatched = std::exchange(matched_, {});  // The key of a map pattern may hold a case.
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    match(*clause.patterns[i], subjects[i], failure);
  }
  const auto bound = std::exchange(matched_, std::move(outerMatched));
  if (derives_ && !subjects.empty()) {
    routine_.matches.push_back({function_.source, &clause, subjects, bound});
    code_.emit({.op = Op::Matched, .detail = &routine_.matches.back()});
  }
  for (const auto& [binder, slot] : bound) {
    bind(*binder, slot);
  }
  if (derives_ || clause.guard->constant() != kTrue) {
    const Block guard(*this);
    testGuard(*clause.guard, failure);
  }
  if (reportsClauses_) {
    code_.emit({.op = Op::Took, .detail = &clause});
  }
  lower(*clause.body, target);
}

void Lowering::testGuard(const Expr& guard, Label failure) {
  if (!testComparison(guard, failure)) {
    matchForm(Literal{kTrue}, slotOf(guard), failure);
  }
}

bool Lowering::testComparison(const Expr& expr, Label failure) {
  const std::optional<Op> test = comparisonIn(expr);
  if (!test || derives_) {
    return false;
  }
  const Block block(*this);
  const Slot left = slotOf(*expr.as<Call>()->arguments[0]);
  const Operand right = operandOf(*expr.as<Call>()->arguments[1]);
  code_.emit({.op = *test, .b = left, .c = right.slot, .constant = right.constant}, failure);
  return true;
}

bool Lowering::ignores(const Pattern& pattern) const {
  const auto* variable = pattern.as<VariablePattern>();
  return variable != nullptr && !isNeeded(*variable->binder);
}

void Lowering::match(const Pattern& pattern, Slot subject, Label failure) {
  checkStack();
  std::visit([&](const auto& form) { matchForm(form, subject, failure); }, pattern.form);
}

void Lowering::matchForm(const Literal& literal, Slot subject, Label failure) {
  code_.emit({.op = Op::IfIdentical, .b = subject, .constant = literal.value}, failure);
}

void Lowering::matchForm(const VariablePattern& variable, Slot subject, Label /*failure*/) {
  matched_.emplace_back(variable.binder, subject);
}

/// Match-Alias
void Lowering::matchForm(const AliasPattern& alias, Slot subject, Label failure) {
  matched_.emplace_back(alias.binder, subject);
  match(*alias.pattern, subject, failure);
}

void Lowering::matchForm(const TuplePattern& tuple, Slot subject, Label failure) {
  const std::size_t arity = tuple.elements.size();
  code_.emit({.op = Op::MatchTuple, .b = subject, .constant = Term::count(arity)}, failure);
  for (std::size_t i = 0; i < arity; ++i) {
    if (!ignores(*tuple.elements[i])) {
      const Slot element = code_.reserve();
      code_.emit({.op = Op::Element, .a = element, .b = subject, .constant = Term::count(i)});
      match(*tuple.elements[i], element, failure);
    }
  }
}

void Lowering::matchForm(const ConsPattern& cons, Slot subject, Label failure) {
  const Slot head = code_.reserve(2);
  code_.emit({.op = Op::MatchCons, .a = head, .b = subject}, failure);
  match(*cons.head, head, failure);
  match(*cons.tail, head + 1, failure);
}

/// Match-Map
void Lowering::matchForm(const MapPattern& map, Slot subject, Label failure) {
  code_.emit({.op = Op::MatchMap, .b = subject}, failure);
  for (const MapPattern::Pair& pair : map.pairs) {
    const Operand key = operandOf(*pair.key);
    const Slot value = code_.reserve();
    code_.emit(
        {.op = Op::MatchKey, .a = value, .b = subject, .c = key.slot, .constant = key.constant},
        failure);
    match(*pair.value, value, failure);
  }
}

/// Match-Binary
void Lowering::matchForm(const BinaryPattern& binary, Slot subject, Label failure) {
  const Slot cursor = code_.reserve(2);
  code_.emit({.op = Op::MatchBits, .a = cursor, .b = subject}, failure);
  for (const BinaryPattern::Segment& segment : binary.segments) {
    const Operand size = sizeOf(segment);
    if (size.slot != kNoSlot) {  // Only the literal 'all' stands for the rest.
      code_.emit({.op = Op::IfDifferent, .b = size.slot, .constant = kAll}, failure);
    }
    const Slot value = code_.reserve();
    code_.emit({.op = Op::MatchSegment,
                .a = value,
                .b = cursor,
                .c = size.slot,
                .constant = size.constant,
                .detail = &segment.type},
               failure);
    // The BEAM lets an integer in a float segment of a pattern stand for the float.
    const auto* literal = segment.value->as<Literal>();
    if (literal != nullptr && segment.type.kind == SegmentType::Kind::Float) {
      code_.emit({.op = Op::IfAtMost, .b = value, .constant = literal->value}, failure);
      code_.emit({.op = Op::IfAtLeast, .b = value, .constant = literal->value}, failure);
    } else {
      match(*segment.value, value, failure);
    }
  }
  code_.emit({.op = Op::MatchEnd, .b = cursor}, failure);
}

Lowering::Operand Lowering::sizeOf(const BinaryPattern::Segment& segment) {
  const auto* variable = segment.size->as<Variable>();
  if (variable == nullptr) {
    return {kNoSlot, segment.size->constant()};
  }
  noteWork(matched_.size());
  for (const auto& [binder, slot] : matched_) {
    if (binder == variable->binder) {
      return {slot};
    }
  }
  return lookUp(*variable);
}

}  // namespace semlab::corerl
