// Figure 5 and its auxiliary functions as the paper gives them, sharing nothing with the machine.
#include "tests/corerl/literal.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "common/term/integer.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::testing {
namespace {

struct ValueNode;
using Value = std::shared_ptr<const ValueNode>;
using ValueList = std::vector<Value>;
using Gamma = std::vector<std::pair<std::string, Value>>;
using Delta = std::vector<std::pair<std::string, Gamma>>;

/// Figure 4.
struct ValueNode {
  enum class Kind { Literal, Closure, List, Tuple, Map };

  Kind kind;
  std::string literal;
  ValueList parts;  // Of a map: the keys, then the values.
  std::variant<Gamma, std::string> ref;
  const Fun* fun = nullptr;
};

using Kind = ValueNode::Kind;

struct GiveUp {};

Value vLiteral(std::string text) {
  return std::make_shared<ValueNode>(ValueNode{Kind::Literal, std::move(text)});
}

Value vCompound(Kind kind, ValueList parts) {
  return std::make_shared<ValueNode>(ValueNode{kind, "", std::move(parts)});
}

Value vClosure(std::variant<Gamma, std::string> ref, const Fun& fun) {
  return std::make_shared<ValueNode>(ValueNode{Kind::Closure, "", {}, std::move(ref), &fun});
}

std::string show(const Value& value) {
  const ValueList& parts = value->parts;
  std::string text;
  switch (value->kind) {
    case Kind::Literal: return value->literal;
    case Kind::Closure: return "#Fun";
    case Kind::List:
      if (parts[1]->kind == Kind::List) {
        return "[" + show(parts[0]) + "," + show(parts[1]).substr(1);
      }
      return "[" + show(parts[0]) + (parts[1]->literal == "[]" ? "" : "|" + show(parts[1])) + "]";
    case Kind::Tuple:
      for (const Value& part : parts) {
        text += (text.empty() ? "" : ",") + show(part);
      }
      return "{" + text + "}";
    default:
      for (std::size_t i = 0; i < parts.size() / 2; ++i) {
        text += (i == 0 ? "" : ",") + show(parts[i]) + " => " + show(parts[parts.size() / 2 + i]);
      }
      return "#{" + text + "}";
  }
}

template <class Table>
const typename Table::value_type::second_type* lookUp(const Table& table, const std::string& key) {
  const auto found =
      std::find_if(table.begin(), table.end(), [&](const auto& it) { return it.first == key; });
  return found == table.end() ? nullptr : &found->second;
}

/// insert_value and set_closure.
template <class Table>
void insert(Table& table, const std::string& key, typename Table::value_type::second_type value) {
  std::erase_if(table, [&](const auto& it) { return it.first == key; });
  table.emplace_back(key, std::move(value));
}

ValueList getValue(const Gamma& gamma, const std::string& key) {
  const Value* value = lookUp(gamma, key);
  return value != nullptr ? ValueList{*value} : ValueList{};
}

Gamma getEnv(const std::variant<Gamma, std::string>& ref, const Delta& delta) {
  const Gamma* found =
      ref.index() == 0 ? &std::get<Gamma>(ref) : lookUp(delta, std::get<std::string>(ref));
  return found != nullptr ? *found : Gamma{};
}

Gamma appendVarsToEnv(const Binders& variables, const ValueList& values, Gamma gamma) {
  for (std::size_t i = 0; i < std::min(variables.size(), values.size()); ++i) {
    insert(gamma, variables[i]->name.text(), values[i]);
  }
  return gamma;
}

/// Adds the bindings to `gamma` if `value` matches.
bool matches(const Pattern& pattern, const Value& value, Gamma& gamma) {
  if (const auto* variable = pattern.as<VariablePattern>()) {
    insert(gamma, variable->binder->name.text(), value);
    return true;
  }
  if (const auto* literal = pattern.as<Literal>()) {
    return termText(literal->value) == show(value);
  }
  const auto* cons = pattern.as<ConsPattern>();
  const std::vector<Pattern*> parts = cons != nullptr
                                          ? std::vector{cons->head, cons->tail}
                                          : std::get<TuplePattern>(pattern.form).elements;
  bool all = value->kind == (cons != nullptr ? Kind::List : Kind::Tuple) &&
             value->parts.size() == parts.size();
  for (std::size_t i = 0; all && i < parts.size(); ++i) {
    all = matches(*parts[i], value->parts[i], gamma);
  }
  return all;
}

/// The paper's `eval`, with two comparisons of integers for guards to use.
Value evalCall(const std::string& name, const ValueList& values) {
  const std::optional<Integer> a = Integer::parse(values[0]->literal);
  const std::optional<Integer> b = Integer::parse(values[1]->literal);
  if (name == "+") {
    return vLiteral(a && b ? (*a + *b).toString() : "error");
  }
  if (!a || !b) {
    throw GiveUp{};  // Term order is beyond the paper.
  }
  return vLiteral((name == "<" ? *a < *b : *a == *b) ? "true" : "false");
}

class Relation {
 public:
  ValueList eval(const Gamma& gamma, const Delta& delta, const Expr& expr) {
    if (++judgments_ > 2000) {
      throw GiveUp{};
    }
    return std::visit([&](const auto& form) { return rule(gamma, delta, form); }, expr.form);
  }

 private:
  std::vector<ValueList> evalAll(const Gamma& gamma, const Delta& delta, const Exprs& exprs) {
    std::vector<ValueList> all{{}};
    for (const Expr* expr : exprs) {
      std::vector<ValueList> longer;
      for (const Value& value : eval(gamma, delta, *expr)) {
        for (const ValueList& start : all) {
          longer.emplace_back(start).push_back(value);
        }
      }
      all = std::move(longer);
    }
    return all;
  }

  ValueList compounds(Kind kind, const Gamma& gamma, const Delta& delta, const Exprs& exprs) {
    ValueList results;
    for (ValueList& values : evalAll(gamma, delta, exprs)) {
      results.push_back(vCompound(kind, std::move(values)));
    }
    return results;
  }

  bool gives(const Gamma& gamma, const Delta& delta, const Expr& guard, const std::string& truth) {
    const ValueList values = eval(gamma, delta, guard);
    return std::any_of(values.begin(), values.end(),
                       [&](const Value& it) { return it->literal == truth; });
  }

  bool noPreviousMatch(std::size_t i, const Delta& delta, const Gamma& gamma, const Case& form,
                       const Value& value) {
    for (std::size_t j = 0; j < i; ++j) {
      Gamma extended = gamma;
      if (matches(*form.clauses[j].patterns.at(0), value, extended) &&
          !gives(extended, delta, *form.clauses[j].guard, "false")) {
        return false;
      }
    }
    return true;
  }

  static void append(ValueList& results, const ValueList& more) {
    results.insert(results.end(), more.begin(), more.end());
  }

  // 3.1 to 3.12, in order.

  static ValueList rule(const Gamma& /*gamma*/, const Delta& /*delta*/, const Literal& form) {
    return {vLiteral(termText(form.value))};
  }

  static ValueList rule(const Gamma& gamma, const Delta& /*delta*/, const Variable& form) {
    return getValue(gamma, form.name.text());
  }

  static ValueList rule(const Gamma& gamma, const Delta& /*delta*/, const FunctionReference& form) {
    return getValue(gamma, form.name.text());
  }

  static ValueList rule(const Gamma& gamma, const Delta& /*delta*/, const Fun& form) {
    return {vClosure(gamma, form)};
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Tuple& form) {
    return compounds(Kind::Tuple, gamma, delta, form.elements);
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Cons& form) {
    return compounds(Kind::List, gamma, delta, {form.head, form.tail});
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Case& form) {
    ValueList results;
    for (const Value& value : eval(gamma, delta, *form.subject)) {
      for (std::size_t i = 0; i < form.clauses.size(); ++i) {
        const Clause& clause = form.clauses[i];
        Gamma extended = gamma;
        if (matches(*clause.patterns.at(0), value, extended) &&
            noPreviousMatch(i, delta, gamma, form, value) &&
            gives(extended, delta, *clause.guard, "true")) {
          append(results, eval(extended, delta, *clause.body));
        }
      }
    }
    return results;
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Call& form) {
    ValueList results;
    for (const ValueList& values : evalAll(gamma, delta, form.arguments)) {
      results.push_back(evalCall(form.name->constant().asAtom().text(), values));
    }
    return results;
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Apply& form) {
    ValueList results;
    for (const ValueList& values : evalAll(gamma, delta, form.arguments)) {
      for (const Value& closure : eval(gamma, delta, *form.function)) {
        if (closure->kind == Kind::Closure) {
          append(results, eval(appendVarsToEnv(closure->fun->parameters, values,
                                               getEnv(closure->ref, delta)),
                               delta, *closure->fun->body));
        }
      }
    }
    return results;
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Let& form) {
    const auto* list = form.value->as<Values>();
    ValueList results;
    for (const ValueList& values :
         evalAll(gamma, delta, list != nullptr ? list->elements : Exprs{form.value})) {
      append(results, eval(appendVarsToEnv(form.variables, values, gamma), delta, *form.body));
    }
    return results;
  }

  ValueList rule(Gamma gamma, Delta delta, const Letrec& form) {
    for (const Definition& definition : form.definitions) {
      insert(gamma, definition.name.text(),
             vClosure(definition.name.text(), *definition.fun->as<Fun>()));
    }
    for (const Definition& definition : form.definitions) {
      insert(delta, definition.name.text(), gamma);
    }
    return eval(gamma, delta, *form.body);
  }

  ValueList rule(const Gamma& gamma, const Delta& delta, const Map& form) {
    Exprs parts(2 * form.pairs.size());
    for (std::size_t i = 0; i < form.pairs.size(); ++i) {
      parts[i] = form.pairs[i].key;
      parts[form.pairs.size() + i] = form.pairs[i].value;
    }
    return compounds(Kind::Map, gamma, delta, parts);
  }

  template <class Other>
  static ValueList rule(const Gamma& /*gamma*/, const Delta& /*delta*/, const Other& /*form*/) {
    throw std::logic_error("Figure 3 has no such expression");
  }

  int judgments_ = 0;
};

}  // namespace

std::optional<std::vector<std::string>> deriveByFigure5(const Expr& expr) {
  try {
    std::vector<std::string> texts;
    for (const Value& value : Relation().eval({}, {}, expr)) {
      texts.push_back(show(value));
    }
    return texts;
  } catch (const GiveUp&) {
    return std::nullopt;
  }
}

}  // namespace semlab::corerl::testing
