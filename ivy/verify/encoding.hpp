#pragma once

#include <unordered_map>

#include "common/smt/script.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// Writes core expressions as SMT-LIB terms, and declares what they mention on first meeting it.
class Encoder {
 public:
  explicit Encoder(const Vocabulary& vocabulary);

  smt::Term encode(const Term& term);
  smt::Term apply(FunctionId function, std::vector<smt::Term> arguments);
  smt::Term constant(TypeId type, Value value);
  smt::Sort sortOf(TypeId type);

  /// The declarations made since the last time.
  smt::Script takeDeclarations();
  bool hasDeclared(FunctionId function) const { return functions_.contains(function); }
  /// The uninterpreted types that have been declared.
  std::vector<TypeId> openSorts() const;

  /// Declares `count` constants, and gives them and the formula that `type` has no other values.
  std::pair<std::vector<smt::Term>, smt::Term> sizeBound(TypeId type, std::size_t count);

 private:
  struct Symbol {
    smt::Term name;
    std::size_t depth = 0;  // Of the macros that it expands to, one within the other.
  };

  Symbol declared(FunctionId id);
  Symbol defined(const Function& function, const smt::Term& name);
  void declare(const smt::Term& name, const std::vector<smt::Variable>& places, TypeId range);
  smt::Variable variable(VariableId id);
  std::vector<smt::Variable> placesOf(const std::vector<TypeId>& types);
  /// What is true of each value of a natural or range type.
  smt::Term withinType(TypeId type, const smt::Term& value);
  void declareStruct(TypeId type);
  smt::Term quantifier(const Term& term);
  smt::Term arithmetic(const Term& term, std::vector<smt::Term> operands);

  const Vocabulary& vocabulary_;
  std::vector<smt::Sort> sorts_;
  std::unordered_map<FunctionId, Symbol> functions_;
  std::size_t depth_ = 0;  // The greatest among the symbols in the definition in hand.
  smt::Script declarations_;
  std::size_t bounds_ = 0;
};

}  // namespace semlab::ivy
