// From the parse trees of clauses and patterns to their nodes.
#include "corerl/syntax/builder.hpp"
#include "corerl/syntax/constants.hpp"

namespace semlab::corerl {

Pattern* TreeBuilder::add(Pattern pattern) {
  if (const Term value = constantOf(module_.constants, pattern); !value.isNone()) {
    pattern.form = Literal{value};
  }
  return &module_.patterns.emplace_back(std::move(pattern));
}

std::vector<Clause> TreeBuilder::clauses(const std::vector<Core::ClauseContext*>& nodes) {
  std::vector<Clause> result;
  for (auto* annotated : nodes) {
    const std::uint32_t outerLine = enterLine(annotated);
    auto* node = unannotated(annotated);
    result.push_back(
        {node->pattern() != nullptr ? std::vector{pattern(node->pattern())}
                                    : patterns(node->pattern_list()),
         expression(node->expression(0)), expression(node->expression(1)), spanOf(node), line_,
         node != annotated && hasAnnotation(annotated->annotation(), "'compiler_generated'")});
    line_ = outerLine;
  }
  return result;
}

std::vector<Pattern*> TreeBuilder::patterns(Core::Pattern_listContext* node) {
  std::vector<Pattern*> result;
  for (auto* each : node != nullptr ? node->pattern() : decltype(node->pattern()){}) {
    result.push_back(pattern(each));
  }
  return result;
}

Pattern* TreeBuilder::pattern(Core::PatternContext* node) {
  const Span span = spanOf(node);
  if (auto* it = alternative<Core::VariablePatternContext>(node)) {
    return aliased(add({VariablePattern{binder(it->VARIABLE())}, span}), it->pattern());
  }
  if (auto* it = alternative<Core::LiteralPatternContext>(node)) {
    return add({literal(it->literal()), span});
  }
  if (auto* it = alternative<Core::AnnotatedPatternContext>(node)) {
    return aliased(pattern(it->pattern(0)), it->pattern(1));
  }
  if (auto* it = alternative<Core::TuplePatternContext>(node)) {
    return add({TuplePattern{patterns(it->pattern_list())}, span});
  }
  if (auto* it = alternative<Core::ListPatternContext>(node)) {
    return listPattern(it);
  }
  if (auto* it = alternative<Core::MapPatternContext>(node)) {
    return add({mapPattern(it), span});
  }
  return add({binaryPattern(static_cast<Core::BinaryPatternContext*>(node)), span});
}

/// `left`, or `left = right` if there is a right side.
Pattern* TreeBuilder::aliased(Pattern* left, Core::PatternContext* right) {
  if (right == nullptr) {
    return left;
  }
  if (left->as<VariablePattern>() == nullptr) {
    reject(left->span, "only a variable may stand before the `=` of an alias pattern");
  }
  return add({AliasPattern{left->as<VariablePattern>()->binder, pattern(right)},
              left->span.to(spanOf(right))});
}

Pattern* TreeBuilder::listPattern(Core::ListPatternContext* node) {
  const Span span = spanOf(node);
  std::vector<Pattern*> heads = patterns(node->pattern_list());
  restoreLiterals(node, heads, [&](Literal value, Span token) { return add({value, token}); });
  Pattern* rest =
      node->pattern() != nullptr ? pattern(node->pattern()) : add({Literal{Term::nil()}, span});
  for (std::size_t i = heads.size(); i-- > 0;) {
    rest = add({ConsPattern{heads[i], rest}, span});
    checkListLength(rest->as<Literal>() == nullptr ? i : 0, span);
  }
  return rest;
}

MapPattern TreeBuilder::mapPattern(Core::MapPatternContext* node) {
  MapPattern result;
  for (auto* annotated : node->mapPair_pattern()) {
    auto* pair = unannotated(annotated);
    result.pairs.push_back({expression(pair->expression()), pattern(pair->pattern())});
  }
  return result;
}

BinaryPattern TreeBuilder::binaryPattern(Core::BinaryPatternContext* node) {
  BinaryPattern result;
  for (auto* annotated : node->segment_pattern()) {
    auto* segment = unannotated(annotated);
    const Exprs given = arguments(segment->argumentList());
    const SegmentType type = segmentTypeOf(given, spanOf(segment));
    result.segments.push_back({pattern(segment->pattern()), given.front(), type});
  }
  return result;
}

}  // namespace semlab::corerl
