#pragma once

#include <map>
#include <memory>

#include "ivy/syntax/core.hpp"

namespace semlab::ivy {

/// For each function, the one that stands for it at some point of a run.
using Versions = std::vector<FunctionId>;

/// The store of a symbolic run. Each change adds a version of a symbol, defined from earlier ones.
class SymbolicState {
 public:
  /// Takes a fact about new versions that no definition can give.
  using Assume = FunctionRef<void(Term)>;

  /// `vocabulary` holds that of `core`, and gains the versions.
  SymbolicState(const Core& core, Vocabulary& vocabulary);

  const Versions& versions() const { return versions_; }
  /// A copy of `versions`, which is shared for as long as they stay the same.
  std::shared_ptr<const Versions> snapshot();
  /// `term` in the present state.
  Term now(const Term& term);

  void assign(const Term& command, Assume assume);
  void set(FunctionId id, FunctionId version);
  void forget(FunctionId id);
  void restore(Versions versions);
  /// Takes the versions of `other` where `condition` holds.
  void merge(const Term& condition, const Versions& other);

  FunctionId defined(const std::string& name, const std::vector<Term>& parameters, Term body);
  /// Any value, which may depend on `variables`.
  Term anyValue(const std::string& name, TypeId type, const std::vector<Term>& variables,
                Span span);

 private:
  FunctionId arbitrary(const std::string& name, std::vector<TypeId> domain, TypeId range);
  FunctionId versionOf(FunctionId id);
  FunctionId updated(const std::string& name, const Term& target, const Term& value,
                     const std::vector<Term>& placeholders, Assume assume);

  const Core& core_;
  Vocabulary& words_;
  Versions versions_;
  std::shared_ptr<const Versions> snapshot_;
  std::map<FunctionId, FunctionId> definitions_;  // Their versions in the present state.
  std::vector<Term> open_;                        // The variables around the term being renamed.
};

}  // namespace semlab::ivy
