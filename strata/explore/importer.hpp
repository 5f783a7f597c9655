#pragma once

#include <unordered_map>

#include "strata/typing/module.hpp"

namespace semlab::strata {

/// Copies terms that another thread made, from its copy of a module into this thread's. It only
/// reads them and takes no reference, so their owner may go on working, but must keep them.
class Importer {
 public:
  explicit Importer(const Module& module) : module_(module) {}

  /// The term is free of the variables of a store.
  Term copy(const Term& foreign);

 private:
  Type copy(const Type& foreign);
  std::vector<Type> copy(const std::vector<Type>& foreign);
  Payload copy(const Payload& foreign);
  OperatorUse copy(const OperatorUse& foreign);
  Entries copy(const Entries& foreign);

  const Module& module_;
  std::unordered_map<const TermNode*, Term> terms_;
  std::unordered_map<const TypeNode*, Type> types_;
};

}  // namespace semlab::strata
