#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "common/smt/script.hpp"
#include "strata/syntax/type.hpp"

namespace semlab::strata {

/// How sequences and recursive functions are put to the solver.
enum class Encoding {
  Native,     ///< As Z3's sequences and recursive definitions, of which it can find models.
  Axiomatic,  ///< As uninterpreted symbols with triggered axioms, which prove more and refute
              ///< nothing.
};

/// The names and sorts of one script: the definition's SortDenote. Each instance of a polymorphic
/// type is a sort of its own, and maps and functions are arrays.
class Vocabulary {
 public:
  struct ConstructorNames {
    smt::Term builder;
    std::vector<smt::Term> accessors;
  };

  Vocabulary(smt::Script& script, Encoding encoding) : script_(script), encoding_(encoding) {}

  /// Resembles `hint`, and differs from all earlier names.
  smt::Term freshName(const std::string& hint);
  /// Declares the sort if it is new.
  smt::Sort sortOf(const Type& type);
  const ConstructorNames& namesOf(const Type& datatype, const Constructor& constructor);
  /// The sequence types that have been declared as uninterpreted sorts.
  const std::vector<Type>& abstractSequences() const { return abstractSequences_; }

 private:
  struct Declared {
    smt::Sort sort;
    std::vector<ConstructorNames> constructors;
  };

  smt::Sort declareSort(const Type& type);
  void declareDatatypes(const Type& first);
  smt::Term declareConstructors(const Type& datatype);

  smt::Script& script_;
  Encoding encoding_;
  std::unordered_map<std::string, std::size_t> uses_;
  std::unordered_map<Type, Declared, TypeHash> declared_;
  std::vector<Type> abstractSequences_;
};

/// `name<int, bool>`, or `name` alone.
std::string instanceName(Symbol name, const std::vector<Type>& typeArguments);

}  // namespace semlab::strata
