#pragma once

#include <string>
#include <variant>
#include <vector>

#include "aneris/syntax/tree.hpp"
#include "aneris/syntax/vocabulary.hpp"
#include "common/term/environment.hpp"

namespace semlab::aneris {

/// What a name stands for.
using Meaning = std::variant<const Binder*, const Definition*, const Intrinsic*>;
/// The names that are visible somewhere.
using Scope = Environment<Meaning>;

/// For suggestions.
inline std::vector<std::string> namesOf(const Scope& scope) {
  std::vector<std::string> names;
  scope.forEach([&](Symbol name, const Meaning&) { names.push_back(name.text()); });
  return names;
}

/// A file that has been read: a module, or a program if it has a body.
struct Module {
  std::vector<const Definition*> definitions;
  const Term* body = nullptr;
  Scope exports;  ///< What the file itself defines: `open` is not transitive.
  Scope scope;    ///< What is visible at its end.
};

}  // namespace semlab::aneris
