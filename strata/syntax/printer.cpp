#include "strata/syntax/printer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <unordered_map>

#include "common/display/layout.hpp"
#include "common/system/threads.hpp"
#include "strata/syntax/function.hpp"
#include "strata/syntax/operator_layout.hpp"
#include "strata/syntax/substitution.hpp"

namespace semlab::strata {
namespace {

/// What lies deeper cannot be told apart in one line.
constexpr std::size_t kExcerptDepth = 64;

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

/// Enough of a long constant for an excerpt. Even the first digits of a number are costly.
Printed printStartOf(const Term& constant) {
  if (const auto* text = std::get_if<std::u32string>(&constant->payload)) {
    return {doc::literal(writeString(text->substr(0, kExcerptDepth)))};
  }
  return {doc::faint(fmt::format("‹a number of {} bits›", constant.as<Integer>().bitLength()))};
}

bool takesTypeArgument(const Term& term) {
  return term.is(Form::Operator) && term.callee()->builtin != nullptr &&
         (term.callee()->name.text() == "mapConst" ||
          term.callee()->name.text() == "Sequence.empty");
}

class TermPrinter {
 public:
  enum class Manner {
    Whole,
    /// Keeps annotations, and leaves out the type variables that only inference has names for.
    Source,
    Shown,    ///< Cuts large values short.
    Excerpt,  ///< Leaves out what cannot be in the first line.
  };

  explicit TermPrinter(Manner manner, std::vector<Symbol> bound = {}, const Term& redex = {})
      : manner_(manner),
        bound_(std::move(bound)),
        redex_(redex.node()),
        depthLeft_(manner == Manner::Excerpt ? kExcerptDepth : SIZE_MAX) {}

  /// In parentheses if it binds less tightly than `level`.
  Doc print(const Term& term, int level = kOpenLevel) {
    checkStack();
    if (depthLeft_ == 0) {
      return doc::faint("…");
    }
    --depthLeft_;
    const Printed printed = printOnce(term);
    ++depthLeft_;
    if (asSource() && term->annotated && !takesTypeArgument(term)) {
      return "(" + printed.text + " : " + toText(term->type) + ")";
    }
    const Doc text = term.node() == redex_ ? doc::redex(printed.text) : printed.text;
    return doc::parenthesizeIf(printed.level < level, text);
  }

 private:
  bool asSource() const { return manner_ == Manner::Source; }

  /// A part that is shared has one text, so the work does not grow with the paths to it.
  Printed printOnce(const Term& term) {
    if (term->size < kExcerptDepth || term->looseIndices > 0 || term->unique()) {
      return printForm(term);
    }
    auto known = shared_.find(term.node());
    if (known == shared_.end()) {
      known = shared_.emplace(term.node(), std::pair(term, printForm(term))).first;
    }
    return known->second.second;
  }

  Printed printForm(const Term& term) {
    const bool isLarge = term->size > kLargestShownValue;
    if (isLarge && manner_ == Manner::Shown && term->value) {
      return {excerpt(term)};
    }
    switch (term->form) {
      case Form::Constant:
        return isLarge && manner_ == Manner::Excerpt ? printStartOf(term) : printConstant(term);
      case Form::Operator: return printOperator(term);
      case Form::Bound:
        return {writeIdentifier(bound_[bound_.size() - 1 - term.as<BoundIndex>().index])};
      case Form::Variable: return {toText(*term.as<const Variable*>())};
      case Form::Unknown: return printUnknown(term.as<Unknown>());
      case Form::Abstraction:
      case Form::Forall:
      case Form::Exists: return printBinding(term);
      case Form::Application: return printApplication(term);
      case Form::Conditional: return conditionalDoc(print(term[0]), print(term[1]), print(term[2]));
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

  Doc operatorName(const Term& term) const {
    const auto& [function, typeArguments] = term.as<OperatorUse>();
    if (function->builtin == nullptr) {
      return writeIdentifier(function->name);
    }
    const bool showsType =
        takesTypeArgument(term) && (!asSource() || term->annotated || typeArguments[0]->ground);
    return function->name.text() + (showsType ? typeArgumentText(toText(typeArguments[0])) : "");
  }

  Printed printOperator(const Term& term) const {
    const Function& function = *term.callee();
    const bool takesParentheses =
        function.arity() == 0 && (function.buildsValues || function.builtin != nullptr);
    return {operatorName(term) + (takesParentheses ? "()" : "")};
  }

  Printed printInfix(const Term& left, const Notation& notation, const Term& right) {
    return infixDoc(print(left, notation.levelOf(Fixity::Left)), notation,
                    print(right, notation.levelOf(Fixity::Right)));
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
    return prefixDoc(symbol, print(term[1], kAtomLevel));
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

  /// The names by which the body of a binder means something outside it.
  std::set<Symbol> namesUsedIn(const Term& binding) const {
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
    return taken;
  }

  /// The binder's own name if that is free, or else `x'`, or that with a number. It is then taken.
  static Symbol takeName(const Term& binding, std::set<Symbol>& taken) {
    const Symbol own = binding.as<Binder>().variable.name;
    Symbol name = own;
    for (std::size_t tries = 0; !taken.insert(name).second; ++tries) {
      name = Symbol(own.text() + "'" + (tries == 0 ? "" : std::to_string(taken.size() + tries)));
    }
    return name;
  }

  std::string typeOf(const Binder& binder) const {
    const Type& type = binder.variable.type;
    return asSource() && binder.typeInferred && !type->ground ? "" : " : " + toText(type);
  }

  Printed printBinding(const Term& term) {
    const std::size_t outer = bound_.size();
    std::vector<Doc> variables;
    std::set<Symbol> taken = namesUsedIn(term);
    Term innermost = term;
    for (;; innermost = Term(innermost[0])) {
      bound_.push_back(takeName(innermost, taken));
      variables.emplace_back(writeIdentifier(bound_.back()) + typeOf(innermost.as<Binder>()));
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

  void forEachEntry(const Term& term, FunctionRef<void(const Term&, const Term&)> visit) const {
    const auto& table = term.as<Entries>().table;
    const std::size_t most = manner_ == Manner::Excerpt ? kExcerptDepth : SIZE_MAX;
    for (std::size_t index = 0; index < std::min(table.size(), most); ++index) {
      const auto [key, value] = table.at(index);
      visit(key, value);
    }
  }

  Printed printMap(const Term& term) {
    Doc text = print(term[0], kAtomLevel);
    forEachEntry(term, [&](const Term& key, const Term& value) {
      text += "[" + print(key) + " := " + print(value) + "]";
    });
    return {text};
  }

  Printed printSequence(const Term& term) {
    Doc text = "Sequence.empty" + typeArgumentText(toText(term->type->arguments[0])) + "()";
    forEachEntry(term, [&](const Term& /*key*/, const Term& element) {
      text = "Sequence.build(" + text + ", " + print(element) + ")";
    });
    return {text};
  }

  Manner manner_;
  std::vector<Symbol> bound_;
  const TermNode* redex_;
  std::size_t depthLeft_;
  std::unordered_map<const TermNode*, std::pair<Term, Printed>> shared_;
};

void requirePrintable(const Term& term) {
  if (term->size > kMaxPrintedSize) {
    limitReached(
        {}, fmt::format("a term of more than {} parts is too large to print", kMaxPrintedSize));
  }
}

}  // namespace

std::string toText(const Variable& variable) {
  return (variable.role == Variable::Role::Old ? "old " : "") + writeIdentifier(variable.name);
}

Doc toDoc(const Term& term, std::vector<Symbol> bound) {
  requirePrintable(term);
  return TermPrinter(TermPrinter::Manner::Whole, std::move(bound)).print(term);
}

Doc toShownDoc(const Term& term, const Term& redex) {
  requirePrintable(term);
  return TermPrinter(TermPrinter::Manner::Shown, {}, redex).print(term);
}

Doc toSourceDoc(const Term& term) { return TermPrinter(TermPrinter::Manner::Source).print(term); }

std::string toText(const Term& term) { return renderFlat(toDoc(term)); }

std::string excerpt(const Term& term, std::vector<Symbol> bound) {
  return renderExcerpt(TermPrinter(TermPrinter::Manner::Excerpt, std::move(bound)).print(term));
}

std::string quoted(const Term& term, std::vector<Symbol> bound) {
  return "`" + excerpt(term, std::move(bound)) + "`";
}

}  // namespace semlab::strata
