#pragma once

// Heavy: include this from the parser's .cpp files only.
#include "corerl/syntax/lexer.hpp"
#include "grammars/corerl/CoreParser.h"

namespace semlab::corerl {

using Core = grammar::CoreParser;

/// The parse of one text of Core Erlang, in linear time however its annotations are nested.
class CoreParse : public Parse<FlatListLexer, Core> {
 public:
  explicit CoreParse(Span text);
};

}  // namespace semlab::corerl
