#include "corerl/syntax/printer.hpp"

#include <fmt/core.h>

#include "common/system/threads.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

using doc::group;
using doc::keyword;
using doc::line;
using doc::nest;

constexpr std::size_t kWordsPerDoc = sizeof(Doc::Part) / sizeof(Word);

/// The parts of `+` are evaluated in no fixed order, and the budget must run out from the left.
Doc inOrder(std::initializer_list<Doc> parts) {
  Doc result;
  for (const Doc& part : parts) {
    result += part;
  }
  return result;
}

class Printer {
 public:
  explicit Printer(std::size_t budget)
      : budget_(budget),
        literalWidth_(budget == kWholeExpression ? budget : 120),
        mostItems_(budget == kWholeExpression ? budget : 64) {}

  Doc print(const Expr* expr) {
    checkStack();
    const bool isLeaf = expr->as<Variable>() != nullptr || expr->constant().isAtom();
    if (!isLeaf && !spend()) {
      return doc::faint("…");
    }
    return std::visit([&](const auto& form) { return this->form(form); }, expr->form);
  }

  Doc print(const Pattern* pattern) {
    checkStack();
    return std::visit([&](const auto& form) { return this->form(form); }, pattern->form);
  }

  static Doc print(const Binder* binder) { return binder->name.text(); }

  template <class Item>
  std::vector<Doc> each(const std::vector<Item>& items) {
    std::vector<Doc> docs;
    for (const Item& item : items) {
      if (docs.size() == mostItems_) {
        docs.push_back(doc::faint("…"));
        break;
      }
      noteWork(kWordsPerDoc);
      docs.push_back(print(item));
    }
    return docs;
  }

 private:
  bool spend() {
    const bool hasSome = budget_ != 0;
    budget_ -= hasSome ? 1 : 0;
    return hasSome;
  }

  Doc print(const Map::Pair& pair) {
    return inOrder({print(pair.key), pair.mustExist ? " := " : " => ", print(pair.value)});
  }
  Doc print(const MapPattern::Pair& pair) {
    return inOrder({print(pair.key), " := ", print(pair.value)});
  }
  Doc print(const Binary::Segment& it) { return segment(it); }
  Doc print(const BinaryPattern::Segment& it) { return segment(it); }
  Doc print(const Definition& definition) {
    return group(definition.name.text() + " =" + nest(line() + print(definition.fun)));
  }

  template <class Segment>
  Doc segment(const Segment& it) {
    const std::string flags = fmt::format("'{}', '{}'", it.type.isSigned ? "signed" : "unsigned",
                                          it.type.isLittle ? "little" : "big");
    const std::string unit = it.type.isUtf() ? "'undefined'" : std::to_string(it.type.unit);
    return inOrder({"#<", print(it.value), ">(", print(it.size),
                    fmt::format(", {}, '{}', [{}])", unit, nameOf(it.type.kind), flags)});
  }

  Doc clauses(const std::vector<Clause>& all) {
    Doc result;
    for (const Clause& clause : all) {
      if (!spend()) {
        return nest(result + line() + doc::faint("…"));
      }
      result += line() + group(inOrder({printValueList(each(clause.patterns)), keyword(" when "),
                                        print(clause.guard), " ->", indented(clause.body)}));
    }
    return nest(result);
  }

  Doc indented(const Expr* expr) { return nest(line() + print(expr)); }
  Doc arguments(const Exprs& exprs) { return doc::list("(", each(exprs), ")"); }
  Doc variables(const Binders& binders) { return printValueList(each(binders)); }

  template <class Cell>
  Doc cells(const Cell& first) {
    std::vector<Doc> heads{print(first.head)};
    const auto* rest = first.tail;
    for (; rest->template as<Cell>() != nullptr && spend();
         rest = rest->template as<Cell>()->tail) {
      heads.push_back(print(rest->template as<Cell>()->head));
    }
    const auto* literal = rest->template as<Literal>();
    if (literal == nullptr || !literal->value.isNil()) {
      heads.back() += " | " + print(rest);
    }
    return doc::list("[", heads, "]");
  }

  Doc form(const Literal& it) const {
    const bool isWholeString = it.isString && lengthOf(it.value) <= literalWidth_;
    return doc::literal(isWholeString ? coreStringText(stringText(it.value))
                                      : coreText(it.value, literalWidth_));
  }
  static Doc form(const Variable& it) { return it.name.text(); }
  static Doc form(const FunctionReference& it) { return it.name.text(); }
  Doc form(const Tuple& it) { return doc::list("{", each(it.elements), "}"); }
  Doc form(const Values& it) { return doc::list("<", each(it.elements), ">"); }
  Doc form(const Cons& it) { return cells(it); }
  Doc form(const Binary& it) { return doc::list("#{", each(it.segments), "}#"); }
  Doc form(const Map& it) {
    const std::vector<Doc> pairs = each(it.pairs);
    return doc::list("~{", pairs, it.base != nullptr ? " | " + print(it.base) + "}~" : "}~");
  }
  Doc form(const Fun& it) {
    return group(inOrder(
        {keyword("fun "), doc::list("(", each(it.parameters), ")"), " ->", indented(it.body)}));
  }
  Doc form(const Case& it) {
    return group(inOrder({keyword("case "), doc::align(print(it.subject)), keyword(" of"),
                          clauses(it.clauses), line(), keyword("end")}));
  }
  Doc form(const Call& it) {
    return inOrder(
        {keyword("call "), print(it.module), ":", print(it.name), arguments(it.arguments)});
  }
  Doc form(const Apply& it) {
    return inOrder({keyword("apply "), print(it.function), arguments(it.arguments)});
  }
  Doc form(const Primop& it) {
    return keyword("primop ") + coreAtomText(it.name) + arguments(it.arguments);
  }
  Doc form(const Let& it) {
    const Doc binding =
        group(keyword("let ") + variables(it.variables) + " =" + indented(it.value));
    return group(binding + keyword(" in") + line() + print(it.body));
  }
  Doc form(const Letrec& it) {
    const Doc definitions = doc::align(doc::join(each(it.definitions), line()));
    const Doc whole = group(keyword("letrec ") + definitions + line() + keyword("in ") +
                            doc::align(print(it.body)));
    return it.isGoto ? "(" + doc::align(whole) + " -| ['letrec_goto'])" : whole;
  }
  Doc form(const Sequence& it) {
    return group(inOrder({keyword("do "), doc::align(print(it.first)), line(), print(it.second)}));
  }
  Doc form(const Try& it) {
    return group(inOrder(
        {group(keyword("try") + indented(it.attempt)), line(),
         group(keyword("of ") + variables(it.variables) + " ->" + indented(it.body)), line(),
         group(keyword("catch ") + variables(it.exception) + " ->" + indented(it.handler))}));
  }
  Doc form(const CatchExpr& it) { return group(keyword("catch") + indented(it.attempt)); }
  Doc form(const Receive& it) {
    return group(inOrder({keyword("receive"), clauses(it.clauses), line(), keyword("after "),
                          print(it.timeout), " ->", indented(it.action)}));
  }

  static Doc form(const VariablePattern& it) { return print(it.binder); }
  Doc form(const AliasPattern& it) { return print(it.binder) + " = " + print(it.pattern); }
  Doc form(const TuplePattern& it) { return doc::list("{", each(it.elements), "}"); }
  Doc form(const ConsPattern& it) { return cells(it); }
  Doc form(const MapPattern& it) { return doc::list("~{", each(it.pairs), "}~"); }
  Doc form(const BinaryPattern& it) { return doc::list("#{", each(it.segments), "}#"); }

  std::size_t budget_;
  std::size_t literalWidth_;
  std::size_t mostItems_;
};

}  // namespace

Doc printExpression(const Expr& expr, std::size_t budget) { return Printer(budget).print(&expr); }

Doc printPatterns(const std::vector<Pattern*>& patterns) {
  return printValueList(Printer(kWholeExpression).each(patterns));
}

Doc printValueList(const std::vector<Doc>& items) {
  return items.size() == 1 ? items.front() : doc::list("<", items, ">");
}

}  // namespace semlab::corerl
