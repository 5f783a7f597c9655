#pragma once

#include <map>

#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// Gives operators and numerals the meaning of their type. At an uninterpreted type each is a state
/// symbol like any other, which is added to the vocabulary on first use.
class Operators {
 public:
  explicit Operators(Vocabulary& vocabulary) : words_(vocabulary) {}

  /// For a term that `isArithmetic`, and whose operands have their meaning.
  Term arithmetic(Term use);
  Term numeral(const Term& use);

 private:
  Term asSymbol(const std::string& name, TypeId at, Term use);

  Vocabulary& words_;
  std::map<std::pair<std::string, TypeId>, FunctionId> symbols_;
  std::size_t doubled_ = 0;  // Nodes that were written twice.
};

}  // namespace semlab::ivy
