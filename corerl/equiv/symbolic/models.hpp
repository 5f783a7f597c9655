#pragma once

#include <span>
#include <string_view>

#include "corerl/equiv/symbolic/relations.hpp"

namespace semlab::corerl::equiv {

/// What becomes of recursion over an input.
enum class Mode {
  Unfold,    ///< It is followed, so there may be no end to the paths.
  Lockstep,  ///< A recursive call is kept by name, and both versions must make the same ones.
};

/// What a model works with.
struct Theory {
  Store& store;
  Operations& operations;
  Relations& relations;
  Mode mode;

  /// Null if all its operands are constants, since the machine can do better then.
  Value* byName(const Operation& operation) const;
};

/// The exact meaning of a pure built-in function. It gives null for arguments that it leaves to
/// the machine, or to be kept by name.
struct Model {
  std::string_view signature;
  Value* (*code)(const Theory& theory, const ValueList& given);
};

std::span<const Model> numberModels();
std::span<const Model> testModels();
std::span<const Model> collectionModels();

}  // namespace semlab::corerl::equiv
