#pragma once

#include "strata/typing/checking.hpp"

namespace semlab::strata {

void declareFunction(FunctionDeclaration& declaration, Checking& checking);
void declareRecursiveGroup(RecursiveGroup& group, Checking& checking);
/// Makes a closed function of a local one: the variables that it mentions become its first
/// parameters, and are returned.
std::vector<const Variable*> liftLocalFunction(FunctionDeclaration& declaration, const Scope& scope,
                                               Module& module);

}  // namespace semlab::strata
