#pragma once

#include <set>
#include <string>

#include "aneris/syntax/modules.hpp"

namespace semlab::aneris {

/// A text that has been read. `name` carries the extension.
struct Parsed {
  explicit Parsed(std::string text, std::string name = "test");

  Sources sources;
  Loader loader{sources, {}};
  Module module;
};

/// Compares syntax trees node by node: forms, abbreviations, literals, and what each name refers
/// to.
class TreeComparison {
 public:
  /// Printing renames what the notation cannot call by its OCaml name.
  enum class Names { Same, MayDiffer };

  explicit TreeComparison(Names names) : names_(names) {}

  bool same(const Module& a, const Module& b);
  const std::set<Form>& formsMet() const { return forms_; }

 private:
  bool same(const Term& a, const Term& b);
  bool pairUp(const Binder* a, const Binder* b);

  Names names_;
  std::set<std::pair<const void*, const void*>> partners_;  // Of binders and of definitions.
  std::set<Form> forms_;
};

}  // namespace semlab::aneris
