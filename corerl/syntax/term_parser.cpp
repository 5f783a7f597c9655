#include "common/parse/antlr.hpp"
#include "corerl/syntax/literals.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/text.hpp"
#include "grammars/corerl/ErlangTermLexer.h"
#include "grammars/corerl/ErlangTermParser.h"

namespace semlab::corerl {
namespace {

using Erlang = grammar::ErlangTermParser;

class TermBuilder {
 public:
  explicit TermBuilder(Heap& heap) : heap_(heap) {}

  Term term(Erlang::TermContext* node) {
    if (auto* it = dynamic_cast<Erlang::NumberTermContext*>(node)) {
      return it->sign != nullptr && it->sign->getText() == "-" ? negate(heap_, number(it))
                                                               : number(it);
    }
    if (auto* it = dynamic_cast<Erlang::StringTermContext*>(node)) {
      return string(it);
    }
    if (auto* it = dynamic_cast<Erlang::TupleTermContext*>(node)) {
      return heap_.tuple(terms(it->term_list()));
    }
    if (auto* it = dynamic_cast<Erlang::ListTermContext*>(node)) {
      return heap_.list(terms(it->term_list()),
                        it->term() != nullptr ? term(it->term()) : Term::nil());
    }
    if (auto* it = dynamic_cast<Erlang::MapTermContext*>(node)) {
      return map(it);
    }
    if (auto* it = dynamic_cast<Erlang::BinaryTermContext*>(node)) {
      return binary(it);
    }
    if (auto* it = dynamic_cast<Erlang::FunTermContext*>(node)) {
      return heap_.external(atom(it->atom(0)), atom(it->atom(1)),
                            arityLiteral(spanOf(it->INTEGER())));
    }
    return atom(node);
  }

 private:
  static Term atom(antlr4::ParserRuleContext* node) {
    return atomLiteral(spanOf(node), Escapes::Erlang);
  }

  std::vector<Term> terms(Erlang::Term_listContext* node) {
    std::vector<Term> result;
    for (auto* each : node != nullptr ? node->term() : decltype(node->term()){}) {
      result.push_back(term(each));
    }
    return result;
  }

  Term number(Erlang::NumberTermContext* node) {
    const Span token = spanOf(node->getStop());
    if (node->CHARACTER() != nullptr) {
      return characterLiteral(token, Escapes::Erlang);
    }
    return node->FLOAT() != nullptr ? floatLiteral(heap_, token) : integerLiteral(heap_, token);
  }

  Term string(Erlang::StringTermContext* node) {
    std::string text;
    for (auto* piece : node->STRING()) {
      text += quotedText(spanOf(piece), Escapes::Erlang);
    }
    return makeString(heap_, text);
  }

  Term map(Erlang::MapTermContext* node) {
    const std::vector<Erlang::TermContext*> parts = node->term();
    std::vector<MapEntry> entries;
    for (std::size_t i = 0; i < parts.size(); i += 2) {
      entries.push_back({term(parts[i]), term(parts[i + 1])});
    }
    return makeMap(heap_, std::move(entries));
  }

  Term binary(Erlang::BinaryTermContext* node) {
    BitWriter writer;
    for (auto* segment : node->segment()) {
      const SegmentType type = typeOf(segment);
      const Term size = segment->INTEGER() != nullptr
                            ? integerLiteral(heap_, spanOf(segment->INTEGER()))
                            : defaultSize(type.kind);
      const Term value = term(segment->term());
      const bool isString = dynamic_cast<Erlang::StringTermContext*>(segment->term()) != nullptr;
      try {
        for (const Term each : isString ? elementsOf(value) : std::vector{value}) {
          writeSegment(heap_, writer, type, each, size);
        }
      } catch (const ErlangError&) {
        reject(spanOf(segment), "this value does not suit the size and type of its segment");
      }
    }
    return makeBits(heap_, writer.view());
  }

  static Term defaultSize(SegmentType::Kind kind) {
    if (kind == SegmentType::Kind::Binary) {
      return kAll;
    }
    return Term::small(kind == SegmentType::Kind::Float ? 64 : 8);
  }

  SegmentType typeOf(Erlang::SegmentContext* segment) {
    SegmentType type;
    std::optional<std::uint32_t> unit;
    for (auto* specifier : segment->specifier()) {
      const std::string name = specifier->ATOM()->getText();
      if (name == "unit" && specifier->INTEGER() != nullptr) {
        unit = unitOf(spanOf(specifier->INTEGER()));
      } else if (name == "binary" || name == "bytes" || name == "bitstring" || name == "bits") {
        type.kind = SegmentType::Kind::Binary;
        type.unit = name.starts_with("bit") ? 1 : 8;
      } else if (const auto kind = segmentKindNamed(name)) {
        type.kind = *kind;
      } else if (name == "little" || name == "native") {
        type.isLittle = name == "little" || std::endian::native == std::endian::little;
      } else if (name != "big" && name != "signed" && name != "unsigned") {
        reject(spanOf(specifier),
               "`" + name + "` does not describe a segment" + suggestionFor(name));
      }
    }
    type.unit = unit.value_or(type.unit);
    return type;
  }

  static std::string suggestionFor(const std::string& specifier) {
    return didYouMean(specifier,
                      {"integer", "float", "binary", "bytes", "bitstring", "bits", "utf8", "utf16",
                       "utf32", "signed", "unsigned", "big", "little", "native", "unit"});
  }

  std::uint32_t unitOf(Span token) {
    const Term unit = integerLiteral(heap_, token);
    if (!unit.isSmall() || unit.asSmall() < 1 || unit.asSmall() > 256) {
      reject(token, "a segment's unit must be from 1 to 256");
    }
    return static_cast<std::uint32_t>(unit.asSmall());
  }

  Heap& heap_;
};

}  // namespace

Term parseTerm(Heap& heap, Span text) {
  Parse<grammar::ErlangTermLexer, Erlang> parse(text);
  return TermBuilder(heap).term(parse(&Erlang::term_alone)->term());
}

}  // namespace semlab::corerl
