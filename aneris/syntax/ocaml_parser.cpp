#include <fmt/core.h>

#include <array>

#include "aneris/syntax/literals.hpp"
#include "aneris/syntax/parser.hpp"
#include "aneris/syntax/reader.hpp"
#include "grammars/aneris/OcamlLexer.h"
#include "grammars/aneris/OcamlParser.h"

namespace semlab::aneris {
namespace {

using Ocaml = grammar::OcamlParser;

[[noreturn]] void outsideSubset(Span span, std::string_view what, std::string_view advice) {
  reject(span, fmt::format("{} is outside the OCaml subset of Aneris: {}", what, advice));
}

/// The one record of the subset is a pair.
Form projectionOf(Span field) {
  if (field.text() != "s_ser" && field.text() != "s_deser") {
    outsideSubset(
        field, fmt::format("the field `{}`", field.text()),
        "the only record is `{ s_ser; s_deser }`" + didYouMean(field.text(), {"s_ser", "s_deser"}));
  }
  return field.text() == "s_ser" ? Form::Fst : Form::Snd;
}

Scope ocamlPrelude() {
  Scope scope;
  for (const Intrinsic& word : ocamlWords()) {
    scope.set(Symbol(word.name), &word);
  }
  return scope;
}

class OcamlReader : Reader<OcamlReader, Ocaml> {
 public:
  OcamlReader(Forest& forest, Library library) : Reader(forest, library, ocamlPrelude()) {}

  Module read(Ocaml::Definition_listContext* context) {
    return unbound_.during([&] { return definitions(context); });
  }

 private:
  friend Reader;

  Module definitions(Ocaml::Definition_listContext* context) {
    for (auto* item : context->item()) {
      if (item->opening() != nullptr) {
        build_.open(library_.open(spanOf(item->opening()->MODULE_NAME())));
      } else if (item->definition() != nullptr) {
        define(item->definition());
      }
    }
    return build_.finish(nullptr);
  }

  Pattern pattern(Ocaml::PatternContext* context) {
    if (context->IDENTIFIER() != nullptr) {
      const Span name = spanOf(context->IDENTIFIER());
      return {name, Symbol(name.text())};
    }
    std::vector<Pattern> parts = patterns(context->pattern());
    if (parts.size() > 2) {
      outsideSubset(spanOf(context), "a tuple of more than two", "nest pairs");
    }
    if (parts.size() == 2) {
      return Pattern::pair(spanOf(context), std::move(parts[0]), std::move(parts[1]));
    }
    return parts.empty() ? Pattern{spanOf(context)} : std::move(parts[0]);
  }

  static void checkParameters(std::span<const Pattern> parameters) {
    for (const Pattern& parameter : parameters) {
      if (!parameter.parts.empty()) {
        outsideSubset(parameter.span, "a pair as a parameter", "take it apart with `let`");
      }
    }
  }

  static const Operator& infix(Span spelling, std::span<const Link> before) {
    const Operator* found = findOperator(ocamlOperators(), spelling.text());
    if (found == nullptr) {
      outsideSubset(spelling, fmt::format("`{}`", spelling.text()),
                    "its operators are + - * / mod ^ = <> < <= && || and :=");
    }
    for (; found->form == Form::Pair && !before.empty(); before = before.first(before.size() - 1)) {
      if (before.back().infix == found) {
        outsideSubset(spelling, "a tuple of more than two", "nest pairs");
      }
    }
    return *found;
  }

  const Term* operand(Ocaml::OperandContext* context) {
    const Term* term = unsignedOperand(context);
    for (auto signs = context->minus; !signs.empty(); signs.pop_back()) {
      term = build_.negate(spanOf(signs.back()).to(spanOf(context)), term);
    }
    return term;
  }

  const Term* unsignedOperand(Ocaml::OperandContext* context) {
    if (context->application() != nullptr) {
      return application(context->application()->argument());
    }
    if (context->conditional() != nullptr) {
      return conditional(context->conditional());
    }
    if (context->function() != nullptr) {
      return function(context->function());
    }
    if (context->expression_match() != nullptr) {
      return matching(context->expression_match());
    }
    return build_.make(Form::Unit, spanOf(context->unsafeCode()));
  }

  const Term* function(Ocaml::FunctionContext* context) {
    const std::vector<Pattern> parameters = patterns(context->pattern());
    checkParameters(parameters);
    return build_.function(spanOf(context), {}, parameters,
                           [&] { return sequence(context->sequence()); });
  }

  const Term* matching(Ocaml::Expression_matchContext* context) {
    const Term* scrutinee = sequence(context->sequence());
    const auto arms = context->matchArm();
    if (arms.size() != 2) {
      outsideSubset(spanOf(arms[arms.size() > 2 ? 2 : 0]),
                    fmt::format("a match with {}", counted(arms.size(), "arm")),
                    "it needs exactly two, and an inner match needs parentheses");
    }
    const Arm first = matchArm(arms[0]);
    return build_.match(spanOf(context), scrutinee, first, matchArm(arms[1]));
  }

  Arm matchArm(Ocaml::MatchArmContext* context) {
    Ocaml::PatternContext* written = context->pattern();
    const Pattern payload = written != nullptr ? pattern(written) : Pattern{};
    if (written != nullptr && payload.name.empty() && payload.span.text() != "_") {
      outsideSubset(payload.span, "a nested pattern", "bind a variable or `_`");
    }
    return arm(spanOf(context->getStart()), ocamlWords(), written != nullptr ? &payload : nullptr,
               context->sequence());
  }

  const Term* application(const std::vector<Ocaml::ArgumentContext*>& arguments) {
    Ocaml::ArgumentContext* head = arguments.front();
    const bool bare = head->children.size() == 1 && isName(head->operand_atom());
    const std::optional<Meaning> meaning =
        bare ? std::optional(meaningOf(spanOf(head))) : std::nullopt;
    const Term* function = bare ? nullptr : argument(head);
    std::vector<Link> operands;
    for (auto* operand : std::span(arguments).subspan(1)) {
      operands.push_back({nullptr, argument(operand), spanOf(operand)});
    }
    return bare ? build_.call(spanOf(head), *meaning, operands)
                : build_.apply(spanOf(head), function, operands);
  }

  static bool isName(Ocaml::Operand_atomContext* context) {
    return context->IDENTIFIER() != nullptr || context->MODULE_NAME() != nullptr;
  }

  Meaning meaningOf(Span name) {
    const Meaning* meaning = build_.lookUp(name);
    return meaning != nullptr ? *meaning : unbound(name);
  }

  static std::string suggest(std::string_view name, const std::vector<std::string>& known) {
    return didYouMean(name, known);
  }

  /// `!` binds tighter than a field.
  const Term* argument(Ocaml::ArgumentContext* context) {
    const Span span = spanOf(context);
    Ocaml::Operand_atomContext* core = context->operand_atom();
    if (core->MODULE_NAME() != nullptr && context->IDENTIFIER(0) != nullptr) {
      outsideSubset(span, "a qualified name", "open the module, or move the code into `unsafe`");
    }
    const Term* term = atom(core);
    for (auto bangs = context->bangs; !bangs.empty(); bangs.pop_back()) {
      term = build_.make(Form::Load, spanOf(bangs.back()).to(spanOf(core)), {term});
    }
    for (auto* field : context->IDENTIFIER()) {
      term = build_.make(projectionOf(spanOf(field)), span.to(spanOf(field)), {term});
    }
    return term;
  }

  const Term* atom(Ocaml::Operand_atomContext* context) {
    const Span span = spanOf(context);
    if (isName(context)) {
      return build_.call(span, meaningOf(span), {});
    }
    if (context->INTEGER() != nullptr) {
      return build_.integer(span, readInteger(span));
    }
    if (context->STRING() != nullptr || context->CHARACTER() != nullptr) {
      return build_.string(span, readString(span));
    }
    if (context->QUOTED_STRING() != nullptr) {
      return build_.string(span, std::string(span.text().substr(2, span.text().size() - 4)));
    }
    if (context->recordField(0) != nullptr) {
      return serializer(span, context->recordField());
    }
    return context->sequence() != nullptr ? sequence(context->sequence())
                                          : build_.make(Form::Unit, span);
  }

  const Term* serializer(Span span, const std::vector<Ocaml::RecordFieldContext*>& fields) {
    std::vector<Form> sides;
    sides.reserve(fields.size());
    for (auto* field : fields) {
      sides.push_back(projectionOf(spanOf(field->IDENTIFIER())));
    }
    if (sides.size() != 2 || sides[0] == sides[1]) {
      reject(
          span,
          "a serializer has the fields `s_ser` and `s_deser`, once each; a `fun` or `let` in the "
          "first needs parentheses");
    }
    const Term* first = branch(fields[0]->expression_branch());
    const Term* second = branch(fields[1]->expression_branch());
    return sides[0] == Form::Fst ? build_.make(Form::Pair, span, {first, second})
                                 : build_.make(Form::Pair, span, {second, first});
  }
};

}  // namespace

Module parseOcaml(const SourceFile& file, Forest& forest, Library library) {
  Parse<WithoutComments<grammar::OcamlLexer, StringsInComments::Lexed>, Ocaml> parse(file);
  constexpr auto kBlockWords = std::to_array<std::string_view>({"begin", "struct"});
  return OcamlReader(forest, library)
      .read(parseGuided(parse, &Ocaml::definition_list, kBlockWords, ocamlHints()));
}

}  // namespace semlab::aneris
