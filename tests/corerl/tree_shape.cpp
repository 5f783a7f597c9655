#include "tests/corerl/tree_shape.hpp"

#include "corerl/term/text.hpp"

namespace semlab::corerl::testing {
namespace {

class Shape {
 public:
  std::string of(const Expr* expr) { return expr != nullptr ? alternative("e", expr->form) : "-"; }

 private:
  template <class Variant>
  std::string alternative(const std::string& sort, const Variant& form) {
    return sort + std::to_string(form.index()) +
           std::visit([&](const auto& it) { return of(it); }, form);
  }

  template <class... Parts>
  std::string node(const Parts&... parts) {
    return "(" + ((of(parts) + " ") + ...) + ")";
  }

  template <class Item>
  std::string of(const std::vector<Item>& items) {
    std::string text = "[";
    for (const Item& item : items) {
      text += of(item) + " ";
    }
    return text + "]";
  }

  static std::string of(std::uint32_t number) { return std::to_string(number); }
  static std::string of(bool flag) { return flag ? "yes" : "no"; }
  static std::string of(Symbol name) { return "«" + name.text() + "»"; }
  static std::string of(const Binder* binder) { return of(binder->name); }
  std::string of(const Pattern* pattern) { return alternative("p", pattern->form); }
  std::string of(FunctionName it) { return node(it.name, it.arity); }
  std::string of(const Definition& it) { return node(it.name, it.fun); }
  std::string of(const Clause& it) { return node(it.patterns, it.guard, it.body); }
  std::string of(const SegmentType& it) {
    return node(static_cast<std::uint32_t>(it.kind), it.unit, it.isSigned, it.isLittle);
  }

  static std::string of(const Literal& it) { return "(" + termText(it.value) + ")"; }
  std::string of(const Variable& it) { return node(it.name); }
  std::string of(const FunctionReference& it) { return node(it.name); }
  std::string of(const Fun& it) { return node(it.parameters, it.body); }
  std::string of(const Tuple& it) { return node(it.elements); }
  std::string of(const Cons& it) { return node(it.head, it.tail); }
  std::string of(const Case& it) { return node(it.subject, it.clauses); }
  std::string of(const Call& it) { return node(it.module, it.name, it.arguments); }
  std::string of(const Apply& it) { return node(it.function, it.arguments); }
  std::string of(const Let& it) { return node(it.variables, it.value, it.body); }
  std::string of(const Letrec& it) { return node(it.definitions, it.body, it.isGoto); }
  std::string of(const Map::Pair& it) { return node(it.key, it.value, it.mustExist); }
  std::string of(const Map& it) { return node(it.pairs, it.base); }
  std::string of(const Values& it) { return node(it.elements); }
  std::string of(const Binary::Segment& it) { return node(it.value, it.size, it.type); }
  std::string of(const Binary& it) { return node(it.segments); }
  std::string of(const Primop& it) { return node(it.name, it.arguments); }
  std::string of(const Sequence& it) { return node(it.first, it.second); }
  std::string of(const CatchExpr& it) { return node(it.attempt); }
  std::string of(const Receive& it) { return node(it.clauses, it.timeout, it.action); }
  std::string of(const Try& it) {
    return node(it.attempt, it.variables, it.body, it.exception, it.handler);
  }

  std::string of(const VariablePattern& it) { return node(it.binder); }
  std::string of(const AliasPattern& it) { return node(it.binder, it.pattern); }
  std::string of(const TuplePattern& it) { return node(it.elements); }
  std::string of(const ConsPattern& it) { return node(it.head, it.tail); }
  std::string of(const MapPattern::Pair& it) { return node(it.key, it.value); }
  std::string of(const MapPattern& it) { return node(it.pairs); }
  std::string of(const BinaryPattern::Segment& it) { return node(it.value, it.size, it.type); }
  std::string of(const BinaryPattern& it) { return node(it.segments); }
};

}  // namespace

std::string shapeOf(const Expr& expr) { return Shape().of(&expr); }

}  // namespace semlab::corerl::testing
