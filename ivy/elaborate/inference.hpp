#pragma once

#include "common/source/error_list.hpp"
#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// Finds types by unification. A type that is not known yet has a number below `kNone`.
class Inference {
 public:
  Inference(Vocabulary& vocabulary, const ErrorList& errors)
      : vocabulary_(vocabulary), errors_(errors) {}

  TypeId unknownType();
  static bool isKnown(TypeId type) { return type >= 0; }
  /// What `type` has been found to be so far.
  TypeId current(TypeId type) const;
  /// Rejects `term` unless it can have the type `wanted`.
  void require(const Term& term, TypeId wanted);

  /// Writes the types found into `term` and its variables; rejects it if one is still open.
  /// After an error, which may be why, they do nothing.
  void settle(Term& term);
  void settle(Function& function);

 private:
  TypeId settled(TypeId type, Span span, std::string_view what) const;

  Vocabulary& vocabulary_;
  const ErrorList& errors_;
  std::vector<TypeId> found_;  // For each unknown, itself or what it was unified with.
};

}  // namespace semlab::ivy
