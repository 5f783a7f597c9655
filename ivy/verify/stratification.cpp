#include "ivy/verify/stratification.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "common/system/threads.hpp"

namespace semlab::ivy {
namespace {

/// The analysis only explains, so it may stop early on huge formulas.
constexpr std::int64_t kMaxVisits = 500'000;

/// A graph whose nodes are sets of ground terms: those that a universal variable is instantiated
/// with, and those that reach an argument of a function. Where a variable is the argument, the two
/// are one node; where it lies deeper inside the argument, an arc leads from the one to the other.
class Stratification {
 public:
  explicit Stratification(const Vocabulary& vocabulary) : words_(vocabulary) {}

  void add(const Term& formula, bool positive) {
    visit(formula, positive ? Sign::Positive : Sign::Negative);
  }

  std::optional<Undecidability> verdict() {
    outgoing_.resize(parent_.size());
    for (const Arc& arc : arcs_) {
      outgoing_[root(arc.from)].push_back(&arc);
    }
    finished_.resize(parent_.size());
    for (Vertex start = 0; start < parent_.size(); ++start) {
      if (std::vector<const Arc*> path; findCycle(root(start), path)) {
        return explain(path);
      }
    }
    return arithmetic_;
  }

 private:
  using Vertex = std::size_t;
  enum class Sign { Positive, Negative, Both };

  /// The universal variables in a term: those that it may be, and those inside it.
  struct Variables {
    std::set<Vertex> whole;
    std::map<Vertex, const Term*> inside;  // With the function or `exists` that wraps each.

    auto operator<=>(const Variables&) const = default;
  };
  struct Arc {
    Vertex from = 0;
    Vertex to = 0;
    const Term* cause = nullptr;
  };

  static Sign flipped(Sign sign) {
    return sign == Sign::Both ? sign : sign == Sign::Positive ? Sign::Negative : Sign::Positive;
  }

  bool isFinite(TypeId type) const {
    const Theory theory = words_.types[type].theory;
    return theory != Theory::Uninterpreted && theory != Theory::Int && theory != Theory::Nat;
  }

  Vertex addVertex(TypeId type) {
    types_.push_back(type);
    return parent_.emplace_back(parent_.size());
  }

  Vertex root(Vertex vertex) {
    while (parent_[vertex] != vertex) {
      vertex = parent_[vertex] = parent_[parent_[vertex]];
    }
    return vertex;
  }

  /// `function` is kNone for equality, whose position is its type.
  void flowInto(FunctionId function, std::size_t position, TypeId type, const Variables& argument) {
    const auto [entry, added] = positions_.try_emplace({function, position}, 0);
    entry->second = added ? addVertex(type) : entry->second;
    for (const Vertex variable : argument.whole) {
      parent_[root(variable)] = root(entry->second);
    }
    for (const auto& [variable, cause] : argument.inside) {
      arcs_.push_back({variable, entry->second, cause});
    }
  }

  static void wrap(const Variables& inner, const Term& wrapper, Variables& outer) {
    for (const Vertex variable : inner.whole) {
      outer.inside.emplace(variable, &wrapper);
    }
    for (const auto& entry : inner.inside) {
      outer.inside.emplace(entry.first, &wrapper);
    }
  }

  Variables visit(const Term& term, Sign sign) {
    checkStack();
    if (++visits_ > kMaxVisits) {
      return {};
    }
    switch (term.kind) {
      case Kind::Variable: return meaning_[term.id];
      case Kind::Not: return visit(term[0], flipped(sign));
      case Kind::Implies: visit(term[0], flipped(sign)); return visit(term[1], sign);
      case Kind::And:
      case Kind::Or:
        for (const Term& operand : term.children) {
          visit(operand, sign);
        }
        return {};
      case Kind::Forall:
      case Kind::Exists: quantifier(term, sign); return {};
      case Kind::Conditional: {
        visit(term[1], Sign::Both);
        Variables either = visit(term[0], sign);
        Variables other = visit(term[2], sign);
        either.whole.merge(other.whole);
        either.inside.merge(other.inside);
        return either;
      }
      default: return application(term, sign);
    }
  }

  void quantifier(const Term& term, Sign sign) {
    if (sign == Sign::Both) {
      quantifier(term, Sign::Positive);
      quantifier(term, Sign::Negative);
      return;
    }
    const TypeId type = words_.variables[term.id].type;
    Variables meaning;
    if (!isFinite(type) && (term.kind == Kind::Forall) == (sign == Sign::Positive)) {
      meaning.whole.insert(addVertex(type));
    } else if (!isFinite(type)) {
      // The witness is a function of the variables that are free in the formula.
      std::set<VariableId> inner{term.id};
      forEachSubterm(term[0], [&](const Term& part) {
        ++visits_;
        if (part.binds()) {
          inner.insert(part.id);
        } else if (part.kind == Kind::Variable && !inner.contains(part.id)) {
          wrap(meaning_[part.id], term, meaning);
        }
      });
    }
    std::swap(meaning_[term.id], meaning);
    visit(term[0], sign);
    std::swap(meaning_[term.id], meaning);
  }

  Variables application(const Term& term, Sign sign) {
    std::vector<Variables> arguments;
    arguments.reserve(term.size());
    for (const Term& argument : term.children) {
      arguments.push_back(visit(argument, Sign::Both));
    }
    const bool isSymbol = term.kind == Kind::Apply || term.kind == Kind::Field;
    if (isSymbol && words_.functions[term.id].role == Function::Role::Defined) {
      return unfolded(term.id, sign, std::move(arguments));
    }
    Variables result;
    for (std::size_t position = 0; position < term.size(); ++position) {
      const TypeId type = term[position].type;
      if (isFinite(type)) {
        continue;
      }
      if (isSymbol) {
        flowInto(term.id, position, type, arguments[position]);
      } else if (!words_.types[type].isNumeric()) {
        // An equation that is only ever denied makes no two terms the same.
        if (sign != Sign::Negative || !arguments[position].whole.empty()) {
          flowInto(kNone, type, type, arguments[position]);
        }
      } else if (!arguments[position].whole.empty() && !arithmetic_ &&
                 (term.kind >= Kind::Add || !arguments[1 - position].inside.empty())) {
        arithmetic_ = {term.span, "this does arithmetic on a universally quantified variable"};
      }
      if (!isFinite(term.type)) {
        wrap(arguments[position], term, result);
      }
    }
    return result;
  }

  Variables unfolded(FunctionId id, Sign sign, std::vector<Variables> arguments) {
    const auto key = std::tuple(id, sign, arguments);
    if (const auto known = unfolded_.find(key); known != unfolded_.end()) {
      return known->second;
    }
    const Function& function = words_.functions[id];
    const auto exchange = [&] {
      for (std::size_t index = 0; index < arguments.size(); ++index) {
        std::swap(meaning_[function.parameters[index]], arguments[index]);
      }
    };
    exchange();
    Variables result = visit(function.definition, sign);
    exchange();
    return unfolded_[key] = std::move(result);
  }

  /// Leaves the cycle in `path`.
  bool findCycle(Vertex vertex, std::vector<const Arc*>& path) {
    checkStack();
    const auto closing = std::find_if(path.begin(), path.end(),
                                      [&](const Arc* arc) { return root(arc->from) == vertex; });
    if (closing != path.end()) {
      path.erase(path.begin(), closing);
      return true;
    }
    for (std::size_t index = 0; !finished_[vertex] && index < outgoing_[vertex].size(); ++index) {
      path.push_back(outgoing_[vertex][index]);
      if (findCycle(root(path.back()->to), path)) {
        return true;
      }
      path.pop_back();
    }
    finished_[vertex] = true;
    return false;
  }

  Undecidability explain(const std::vector<const Arc*>& cycle) const {
    std::string text = words_.types[types_[cycle[0]->from]].name;
    for (const Arc* arc : cycle) {
      const Term& cause = *arc->cause;
      const std::string by = cause.binds() ? "the quantifier on " + words_.variables[cause.id].name
                             : cause.isArithmetic() ? std::string(spellingOf(cause.kind))
                                                    : words_.functions[cause.id].name;
      text += fmt::format(" → {} (by {}, line {})", words_.types[types_[arc->to]].name, by,
                          cause.span.line());
    }
    return {cycle[0]->cause->span, "new terms arise in the cycle " + text};
  }

  const Vocabulary& words_;
  std::unordered_map<VariableId, Variables> meaning_;  // Of each bound variable.
  std::vector<Vertex> parent_;
  std::vector<TypeId> types_;
  std::map<std::pair<FunctionId, std::size_t>, Vertex> positions_;
  std::map<std::tuple<FunctionId, Sign, std::vector<Variables>>, Variables> unfolded_;
  std::vector<Arc> arcs_;
  std::vector<std::vector<const Arc*>> outgoing_;
  std::vector<bool> finished_;
  std::optional<Undecidability> arithmetic_;
  std::int64_t visits_ = 0;
};

}  // namespace

std::optional<Undecidability> findUndecidability(const Passage& passage) {
  Stratification graph(passage.vocabulary);
  for (const Premise& premise : passage.premises) {
    if (!premise.isLemma) {
      graph.add(premise.formula, true);
    }
  }
  for (const Goal& goal : passage.goals) {
    if (goal.needsSolver()) {
      graph.add(goal.formula, false);
    }
  }
  return graph.verdict();
}

}  // namespace semlab::ivy
