#pragma once

#include "strata/typing/module.hpp"

namespace semlab::strata {

void declareFunction(FunctionDeclaration& declaration, Module& module);
void declareRecursiveGroup(RecursiveGroup& group, Module& module);
/// Makes a closed function of a local one: the variables that it mentions become its first
/// parameters, and are returned.
std::vector<const Variable*> liftLocalFunction(FunctionDeclaration& declaration, const Scope& scope,
                                               Module& module);

}  // namespace semlab::strata
