#include "strata/syntax/printer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/display/layout.hpp"
#include "common/system/threads.hpp"
#include "strata/syntax/function.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

constexpr int kOpenLevel = 0;  // Of the forms that reach as far right as they can.
constexpr int kAtomLevel = 50;

std::string applicationText(std::string head, const Type& type) {
  for (const Type& argument : type->arguments) {
    head += argument->arguments.empty() ? " " + toText(argument) : " (" + toText(argument) + ")";
  }
  return head;
}

/// A term's text with the level of its outermost operator.
struct Printed {
  Doc text;
  int level = kAtomLevel;
};

Printed printConstant(const Term& term) {
  std::string text;
  switch (term->type->kind) {
    case TypeKind::Bool: text = term.isTrue() ? "true" : "false"; break;
    case TypeKind::Int: text = term.as<Integer>().toString(); break;
    case TypeKind::Real: text = writeReal(term.as<Rational>()); break;
    case TypeKind::String: text = writeString(term.as<std::u32string>()); break;
    default: text = fmt::format("bv{{{}}}({})", term->type->number, term.as<Integer>().toString());
  }
  return {doc::literal(text), text.starts_with('-') ? kPrefixLevel : kAtomLevel};
}

Doc operatorName(const OperatorUse& use) {
  const std::string& name = use.function->name.text();
  if (use.function->kind != Function::Kind::Builtin) {
    return writeIdentifier(use.function->name);
  }
  const bool showsType = name == "mapConst" || name == "Sequence.empty";
  return showsType ? fmt::format("{}<{}>", name, toText(use.typeArguments[0])) : name;
}

class TermPrinter {
 public:
  TermPrinter(std::vector<Symbol> bound, const Term& redex)
      : bound_(std::move(bound)), redex_(redex.node()) {}

  /// In parentheses if it binds less tightly than `level`.
  Doc print(const Term& term, int level = kOpenLevel) {
    checkStack();
    const Printed printed = printForm(term);
    const Doc text = term.node() == redex_ ? doc::redex(printed.text) : printed.text;
    return doc::parenthesizeIf(printed.level < level, text);
  }

 private:
  Printed printForm(const Term& term) {
    switch (term->form) {
      case Form::Constant: return printConstant(term);
      case Form::Operator: return printOperator(term);
      case Form::Bound:
        return {writeIdentifier(bound_[bound_.size() - 1 - term.as<BoundIndex>().index])};
      case Form::Variable: return {toText(*term.as<const Variable*>())};
      case Form::Unknown: return printUnknown(term.as<Unknown>());
      case Form::Abstraction:
      case Form::Forall:
      case Form::Exists: return printBinding(term);
      case Form::Application: return printApplication(term);
      case Form::Conditional: return printConditional(term);
      case Form::Equality: return printInfix(term[0], notationOf("==", false), term[1]);
      case Form::Map: return printMap(term);
      case Form::Sequence: return printSequence(term);
    }
    return {};
  }

  static Printed printUnknown(const Unknown& unknown) {
    return {unknown.number >= kFirstWrittenUnknown
                ? writeIdentifier(unknown.name)
                : fmt::format("{}#{}", unknown.name.text(), unknown.number)};
  }

  static Printed printOperator(const Term& term) {
    const Function& function = *term.callee();
    const bool takesParentheses =
        function.arity() == 0 && (function.buildsValues || function.builtin != nullptr);
    return {operatorName(term.as<OperatorUse>()) + (takesParentheses ? "()" : "")};
  }

  Printed printInfix(const Term& left, const Notation& notation, const Term& right) {
    const int level = notation.level;
    const Doc first = print(left, notation.fixity == Fixity::Left ? level : level + 1);
    const Doc second = print(right, notation.fixity == Fixity::Right ? level : level + 1);
    return {doc::group(first + " " + notation.symbol + doc::nest(doc::line() + second)), level};
  }

  Printed printSymbolic(const Term& term, std::string_view symbol) {
    if (symbol == "[]") {
      const Doc update = term.argumentCount() == 3 ? " := " + print(term[3]) : Doc();
      return {print(term[1], kAtomLevel) + "[" + print(term[2]) + update + "]"};
    }
    if (term.argumentCount() == 2) {
      return printInfix(term[1], notationOf(symbol, false), term[2]);
    }
    if (symbol == "!" && term[1].is(Form::Equality) && term[1].node() != redex_) {
      return printInfix(term[1][0], notationOf("!=", false), term[1][1]);
    }
    return {Doc(symbol) + (symbol.size() > 1 ? " " : "") + print(term[1], kAtomLevel),
            kPrefixLevel};
  }

  Printed printApplication(const Term& term) {
    const Function* callee = term.callee();
    if (isCall(term) && !callee->symbol.empty()) {
      return printSymbolic(term, callee->symbol);
    }
    if (callee != nullptr && !callee->symbol.empty() && term.argumentCount() > callee->arity()) {
      // A function that was read from a map.
      const auto rest = term->parts.begin() + static_cast<std::ptrdiff_t>(callee->arity()) + 1;
      return {print(term::apply(term[0], {term->parts.begin() + 1, rest})) +
              printList({rest, term->parts.end()})};
    }
    const auto hidden = static_cast<std::ptrdiff_t>(callee != nullptr ? callee->captured : 0);
    return {print(term[0], kAtomLevel) +
            printList({term->parts.begin() + 1 + hidden, term->parts.end()})};
  }

  Doc printList(std::span<const Term> terms, const Doc& open = "(", const Doc& close = ")") {
    std::vector<Doc> items;
    for (const Term& item : terms) {
      items.push_back(print(item));
    }
    return doc::list(open, items, close);
  }

  Printed printConditional(const Term& term) {
    const Doc branches = doc::line() + doc::keyword("then") + " " + print(term[1]) + doc::line() +
                         doc::keyword("else") + " " + print(term[2]);
    return {doc::group(doc::keyword("if") + " " + print(term[0]) + doc::nest(branches)),
            kOpenLevel};
  }

  /// The binder's own name, with primes if its body means something else by that name.
  Symbol freshName(const Term& binding) const {
    std::set<Symbol> taken;
    open(binding, [&](std::uint32_t index) {
      taken.insert(bound_[bound_.size() - 1 - index]);
      return term::bound(0, Type::boolean());
    });
    anySubterm(binding, [&](const Term& part) {
      if (part.is(Form::Variable)) {
        taken.insert(part.as<const Variable*>()->name);
      } else if (part.is(Form::Unknown) && part.as<Unknown>().number >= kFirstWrittenUnknown) {
        taken.insert(part.as<Unknown>().name);
      } else if (part.is(Form::Operator)) {
        taken.insert(part.callee()->name);
      }
      return false;
    });
    Symbol name = binding.as<Binder>().variable.name;
    while (taken.contains(name)) {
      name = Symbol(name.text() + "'");
    }
    return name;
  }

  Printed printBinding(const Term& term) {
    const std::size_t outer = bound_.size();
    std::vector<Doc> variables;
    Term innermost = term;
    for (;; innermost = Term(innermost[0])) {
      bound_.push_back(freshName(innermost));
      variables.emplace_back(writeIdentifier(bound_.back()) + " : " +
                             toText(innermost.as<Binder>().variable.type));
      if (!innermost[0].is(term->form) || innermost->parts.size() > 1) {
        break;
      }
    }
    const bool isLambda = term.is(Form::Abstraction);
    const char* quantifier = term.is(Form::Forall) ? "forall" : "exists";
    Doc text = doc::keyword(isLambda ? "fun" : quantifier) + " " + doc::join(variables, ", ") +
               (isLambda ? " =>" : " ::");
    std::size_t next = 1;
    for (const std::uint32_t size : innermost.as<Binder>().triggerSizes) {
      text += printList(std::span(innermost->parts).subspan(next, size), " { ", " }");
      next += size;
    }
    text += doc::nest(doc::line() + print(innermost[0]));
    bound_.resize(outer);
    return {doc::group(text), kOpenLevel};
  }

  Printed printMap(const Term& term) {
    Doc text = print(term[0], kAtomLevel);
    term.as<Entries>().table.forEach([&](const Term& key, const Term& value) {
      text += "[" + print(key) + " := " + print(value) + "]";
    });
    return {text};
  }

  Printed printSequence(const Term& term) {
    Doc text = fmt::format("Sequence.empty<{}>()", toText(term->type->arguments[0]));
    term.as<Entries>().table.forEach([&](const Term& /*key*/, const Term& element) {
      text = "Sequence.build(" + text + ", " + print(element) + ")";
    });
    return {text};
  }

  std::vector<Symbol> bound_;
  const TermNode* redex_;
};

}  // namespace

std::string toText(const Type& type) {
  checkStack();
  switch (type->kind) {
    case TypeKind::Bool: return "bool";
    case TypeKind::Int: return "int";
    case TypeKind::Real: return "real";
    case TypeKind::String: return "string";
    case TypeKind::Regex: return "regex";
    case TypeKind::BitVector: return fmt::format("bv{}", type->number);
    case TypeKind::Map: return applicationText("Map", type);
    case TypeKind::Sequence: return applicationText("Sequence", type);
    case TypeKind::Declared: return applicationText(writeIdentifier(type->constructor->name), type);
    case TypeKind::Variable: return writeIdentifier(type->name);
    case TypeKind::Meta: return "_";
    case TypeKind::Arrow: break;
  }
  const Type& from = type->arguments[0];
  return (from.is(TypeKind::Arrow) ? "(" + toText(from) + ")" : toText(from)) + " -> " +
         toText(type->arguments[1]);
}

std::string toText(const Variable& variable) {
  return (variable.role == Variable::Role::Old ? "old " : "") + writeIdentifier(variable.name);
}

Doc toDoc(const Term& term, std::vector<Symbol> bound, const Term& redex) {
  return TermPrinter(std::move(bound), redex).print(term);
}

std::string toText(const Term& term) { return renderFlat(toDoc(term)); }

std::string quoted(const Term& term) { return "`" + renderExcerpt(toDoc(term)) + "`"; }

}  // namespace semlab::strata
