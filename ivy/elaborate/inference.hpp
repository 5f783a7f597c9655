#pragma once

#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// Finds types by unification. A type that is not known yet has a number below `kNone`.
class Inference {
 public:
  explicit Inference(Vocabulary& vocabulary) : vocabulary_(vocabulary) {}

  TypeId unknownType();
  static bool isKnown(TypeId type) { return type >= 0; }
  /// What `type` has been found to be so far.
  TypeId current(TypeId type) const;
  /// Rejects `term` unless it can have the type `wanted`.
  void require(const Term& term, TypeId wanted);

  /// Writes the types found into `term` and its variables; rejects it if one is still open.
  void settle(Term& term);
  void settle(Function& function);

 private:
  TypeId settled(TypeId type, Span span, std::string_view what) const;

  Vocabulary& vocabulary_;
  std::vector<TypeId> found_;  // For each unknown, itself or what it was unified with.
};

}  // namespace semlab::ivy
