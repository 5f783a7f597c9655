#pragma once

#include <map>
#include <set>

#include "ivy/syntax/core.hpp"
#include "ivy/syntax/tree.hpp"

// A file after modules are instantiated, names resolved and types inferred. Monitors still stand
// beside their actions, and each part keeps the full name that decides which isolates see it.

namespace semlab::ivy {

/// The body of an action, a monitor, or an initialiser.
struct Routine {
  std::string name;
  Span span;
  tree::Placement placement = tree::Placement::Implement;
  Term body;
};

/// An action with all the code attached to it, written over the same parameters.
struct Procedure {
  std::string name;
  Span span;
  std::vector<FunctionId> parameters;
  std::vector<FunctionId> results;
  Routine body;  ///< Its own, or that of its `implement`.
  std::vector<Routine> monitors;

  /// The body, and then each monitor.
  void forEachPart(FunctionRef<void(const Routine&)> visit) const;
};

struct NamedClaim {
  std::string name;
  Claim claim;
  bool definesWitness = false;  ///< What `named` adds to a property.
};

struct NamedInterpretation {
  std::string name;
  TypeId type = kBool;
  Type meaning;
};

struct NamedDefinition {
  std::string name;
  Term head;  ///< A symbol or operator, applied to variables.
  Term body;
  bool usable = true;
};

struct NamedGap {
  std::string name;
  Gap gap;
};

struct Isolate {
  std::string name;
  Span span;
  std::vector<std::string> verified;
  std::vector<std::string> present;
  bool trusted = false;
};

struct Model : Vocabulary {
  Dialect dialect;
  std::vector<Procedure> procedures;
  std::vector<Routine> initialisers;
  std::vector<ActionId> exports;
  Term commands;            ///< Those at the top level of a fragment.
  std::vector<Span> trace;  ///< The calls at the top level of a `#lang` file.
  std::vector<NamedClaim> axioms;
  std::vector<NamedClaim> properties;
  std::vector<NamedClaim> invariants;
  std::vector<NamedInterpretation> interpretations;
  std::vector<NamedDefinition> definitions;
  std::vector<NamedGap> gaps;
  std::vector<Isolate> isolates;
  std::set<std::string> isolated;                ///< What any isolate verifies.
  std::vector<std::string> globals;              ///< What every isolate sees.
  std::set<std::string> hidden;                  ///< Declared under `implementation` or `private`.
  std::set<std::string> specified;               ///< Declared under `specification`.
  std::set<std::string> native;                  ///< Objects that hold native code.
  std::map<std::string, std::string> delegates;  ///< To whom; empty for the caller.
  std::vector<Gap> unsupported;                  ///< All that was read but has no meaning here.

  /// The initialisers come first.
  void forEachRoutine(FunctionRef<void(const Routine&)> visit) const;
  /// Visits what this one assignment or call writes to, below any fields.
  void forEachTarget(const Term& command, FunctionRef<void(const Term&)> visit) const;
};

/// `a.b` for `a.b.c`, and `this` for a name without dots.
std::string parentName(const std::string& name);
std::string childName(const std::string& parent, const std::string& child);

}  // namespace semlab::ivy
