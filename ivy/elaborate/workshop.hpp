#pragma once

#include "common/step/budget.hpp"
#include "ivy/elaborate/inference.hpp"
#include "ivy/elaborate/names.hpp"

namespace semlab::ivy {

/// One declaration in one instance of its module.
struct Placed {
  const tree::Declaration* declaration = nullptr;
  const Scope* scope = nullptr;
  std::string name;  ///< Full; made up for a declaration without a name.
};

/// Thrown on meeting an expression without a meaning here, up to the statement or claim that
/// holds it.
struct GapMet : std::exception {
  explicit GapMet(Gap met) : gap(std::move(met)) {}
  Gap gap;
};

/// A symbol that is defined by `some`.
struct ChosenSymbol {
  FunctionId symbol = kNone;
  Term exists;     ///< That there is a value to choose.
  NamedClaim law;  ///< That the symbol then is one.
};

/// What all parts of elaboration share.
struct Workshop {
  Model& model;
  Budget& budget;
  Names names;
  ErrorList errors;
  Inference inference{model, errors};
  std::vector<ChosenSymbol> choices;

  /// Does one part of the work, after an error in which the others can go on.
  bool attempt(FunctionRef<void()> work);
  /// The type so named, or an unknown one if the name was left out or is an error.
  TypeId typeOrUnknown(const tree::Name& name, const Scope& scope);
  FunctionId addLocal(const tree::Name& name, TypeId type, std::vector<TypeId> domain = {});
  /// One new variable for each parameter of the enclosing objects.
  std::vector<Term> objectVariables(const Scope& scope);
  /// Notes that a constraint is missing from the model.
  void leaveOut(const std::string& name, const Gap& gap);
};

}  // namespace semlab::ivy
