#pragma once

#include "strata/syntax/tree.hpp"

namespace semlab::strata {

File parseFile(const SourceFile& source);
Expression parseExpression(const SourceFile& source);

}  // namespace semlab::strata
