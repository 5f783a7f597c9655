#include "aneris/syntax/parser.hpp"

#include <fmt/core.h>

#include <array>

#include "aneris/syntax/literals.hpp"
#include "aneris/syntax/reader.hpp"
#include "grammars/aneris/AnerisLexer.h"
#include "grammars/aneris/AnerisParser.h"

namespace semlab::aneris {
namespace {

using Notation = grammar::AnerisParser;

class NotationReader : Reader<NotationReader, Notation> {
 public:
  NotationReader(Forest& forest, Library library, Scope outer)
      : Reader(forest, library, std::move(outer)) {}

  Module read(Notation::ProgramContext* context) {
    return unbound_.during([&] { return program(context); });
  }

 private:
  friend Reader;

  Module program(Notation::ProgramContext* context) {
    for (auto* opening : context->opening()) {
      build_.open(library_.open(spanOf(opening->IDENTIFIER())));
    }
    if (context->expression() != nullptr) {
      return build_.finish(expressionThen(context->expression(), context->sequence()));
    }
    if (context->sequence() != nullptr) {
      return build_.finish(letIn(context->definition(0), context->sequence()));
    }
    for (auto* binding : context->definition()) {
      define(binding);
    }
    return build_.finish(nullptr);
  }

  const Term* expressionThen(Notation::ExpressionContext* first, Notation::SequenceContext* rest) {
    if (rest == nullptr) {
      return expression(first);
    }
    Builder::Block block(build_);
    block.discard(expression(first));
    return block.close(sequence(rest));
  }

  Pattern pattern(Notation::PatternContext* context) {
    const Span span = spanOf(context);
    if (context->IDENTIFIER() != nullptr) {
      if (isReserved(span.text())) {
        reject(span, fmt::format("`{}` is a keyword, and cannot name a variable", span.text()));
      }
      return {span, Symbol(span.text())};
    }
    // As in Coq, (a, b, c) is ((a, b), c).
    std::optional<Pattern> whole;
    for (Pattern& part : patterns(context->pattern())) {
      whole = whole ? Pattern::pair(span, std::move(*whole), std::move(part)) : std::move(part);
    }
    return std::move(whole).value_or(Pattern{span});
  }

  static void checkParameters(std::span<const Pattern> /*parameters*/) {}

  static const Operator& infix(Span spelling, std::span<const Link> /*before*/) {
    const Operator* found = findOperator(notationOperators(), spelling.text());
    if (found == nullptr) {
      reject(spelling, fmt::format("AnerisLang has no `{}`; write {}", spelling.text(),
                                   counterpartOf(spelling.text())));
    }
    return *found;
  }

  static std::string suggest(std::string_view name, std::vector<std::string> known) {
    for (const Intrinsic& word : notationWords()) {
      known.emplace_back(word.name);
    }
    known.insert(known.end(), grammarWords().begin(), grammarWords().end());
    return didYouMean(name, known);
  }

  const Term* operand(Notation::OperandContext* context) {
    const Term* term = unprefixed(context);
    for (auto prefixes = context->prefixOperator(); !prefixes.empty(); prefixes.pop_back()) {
      const Span prefix = spanOf(prefixes.back());
      const Span span = prefix.to(spanOf(context));
      const bool minus = prefix.text() == "-" || prefix.text() == "−";
      term = minus ? build_.negate(span, term) : build_.make(Form::Not, span, {term});
    }
    return term;
  }

  const Term* unprefixed(Notation::OperandContext* context) {
    if (context->conditional() != nullptr) {
      return conditional(context->conditional());
    }
    if (context->function() != nullptr) {
      return function(context->function());
    }
    return application(context->operand_atom());
  }

  const Term* function(Notation::FunctionContext* context) {
    const std::vector<Pattern> written = patterns(context->pattern());
    if (context->armArrow != nullptr) {
      reject(spanOf(context->armArrow), "`=>` is for the arms of a match; a function has `->`");
    }
    const bool recursive = context->recursive != nullptr;
    if (recursive && !written.front().parts.empty()) {
      reject(written.front().span, "a function needs a name here");
    }
    return build_.function(spanOf(context), recursive ? written.front() : Pattern{},
                           std::span(written).subspan(recursive ? 1 : 0),
                           [&] { return sequence(context->sequence()); });
  }

  const Term* application(const std::vector<Notation::Operand_atomContext*>& atoms) {
    Notation::Operand_atomContext* head = atoms.front();
    const bool beforeString = atoms.size() > 1 && atoms[1]->STRING() != nullptr;
    const std::optional<Meaning> meaning = meaningOf(head, beforeString);
    const Term* function = meaning ? nullptr : unnamed(head);
    std::vector<Link> operands;
    for (auto* operand : std::span(atoms).subspan(1)) {
      operands.push_back({nullptr, application({operand}), spanOf(operand)});
    }
    return meaning ? build_.call(spanOf(head), *meaning, operands)
                   : build_.apply(spanOf(head), function, operands);
  }

  /// Nothing if the atom is not a name.
  std::optional<Meaning> meaningOf(Notation::Operand_atomContext* context, bool beforeString) {
    const Span name = spanOf(context);
    if (context->QUALIFIED_NAME() != nullptr) {
      return qualified(name);
    }
    if (context->IDENTIFIER() == nullptr) {
      return std::nullopt;
    }
    const Meaning* bound = build_.lookUp(name);
    const Intrinsic* word = findWord(notationWords(), name.text());
    // Upstream's databases define a `start` of their own, which never takes a string literal.
    if (word != nullptr && (word->form != Form::Start || beforeString || bound == nullptr)) {
      return word;
    }
    if (bound != nullptr) {
      return *bound;
    }
    // What follows another language's keyword would only bring more names that mean nothing.
    if (const std::string_view ours = counterpartOf(name.text()); !ours.empty()) {
      reject(name, fmt::format("`{}` is not bound; write {}", name.text(), ours));
    }
    return unbound(name);
  }

  Meaning qualified(Span name) {
    const std::size_t dot = name.begin + name.text().find('.');
    const Span module = name.file->span(name.begin, dot);
    const Span member = name.file->span(dot + 1, name.end);
    const Scope& exports = library_.open(module).exports;
    if (const Meaning* meaning = exports.find(Symbol(member.text()))) {
      return *meaning;
    }
    unbound_.note(member, [&] {
      return fmt::format("`{}` does not define `{}`{}", module.text(), member.text(),
                         didYouMean(member.text(), namesOf(exports)));
    });
    return build_.standIn(member);
  }

  const Term* unnamed(Notation::Operand_atomContext* context) {
    const Span span = spanOf(context);
    if (context->INTEGER() != nullptr) {
      return build_.integer(span, readInteger(span));
    }
    if (context->STRING() != nullptr) {
      return build_.string(span, readString(span));
    }
    if (context->bang != nullptr) {
      return build_.make(Form::Load, span, {application({context->operand_atom()})});
    }
    if (context->sequence() == nullptr) {
      return build_.make(Form::Unit, span);
    }
    const Term* inner = sequence(context->sequence());
    if (context->fork != nullptr) {
      return build_.make(Form::Fork, span, {inner});
    }
    if (context->matchArm(0) == nullptr) {
      return inner;
    }
    const Arm first = matchArm(context->matchArm(0));
    return build_.match(span, inner, first, matchArm(context->matchArm(1)));
  }

  Arm matchArm(Notation::MatchArmContext* context) {
    const bool binds = context->pattern() != nullptr;
    const Pattern payload = binds ? pattern(context->pattern()) : Pattern{};
    return arm(spanOf(context->getStart()), notationWords(), binds ? &payload : nullptr,
               context->sequence());
  }
};

}  // namespace

Module parseNotation(const SourceFile& file, Forest& forest, Library library, Scope outer) {
  Parse<WithoutComments<grammar::AnerisLexer, StringsInComments::Ignored>, Notation> parse(file);
  constexpr auto kBlockWords = std::to_array<std::string_view>({"match"});
  return NotationReader(forest, library, std::move(outer))
      .read(parseGuided(parse, &Notation::program, kBlockWords, notationHints()));
}

}  // namespace semlab::aneris
