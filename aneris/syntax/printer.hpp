#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>

#include "aneris/syntax/tree.hpp"
#include "common/display/doc.hpp"

namespace semlab::aneris {

/// A printed term, and how tightly it binds.
struct Printed {
  Doc doc;
  Level level = Level::Atom;

  /// In parentheses unless it binds at least as tightly as `least`.
  Doc at(Level least) const;
};

/// Operands that are printed already. The others are taken from the term.
using GivenOperands = std::array<std::optional<Printed>, 3>;

/// Prints terms in the paper's notation, so that they read back as the same terms.
class Printer {
 public:
  virtual ~Printer() = default;

  virtual Printed print(const Term& term) { return print(term, {}); }
  Printed print(const Term& term, const GivenOperands& given);
  /// `let name = value`, with the parameters of a function before the `=`.
  Doc binding(const std::string& name, const Term& value);

 protected:
  virtual std::string nameOf(const Binder& binder) { return binder.name.text(); }
  virtual std::string nameOf(const Definition& definition) { return definition.name.text(); }

 private:
  std::string patternOf(const Binder* binder) { return binder != nullptr ? nameOf(*binder) : "_"; }
  Printed operand(const Term& term, const GivenOperands& given, std::size_t index);
  /// `head x y separator body`, for a function and the nameless ones directly inside it.
  Doc curried(Doc head, const Term& function, const char* separator);
  Printed function(const Term& term);
  Printed application(const Term& term, const GivenOperands& given);
  Printed conditional(const Term& term, const GivenOperands& given);
  Printed match(const Term& term, const GivenOperands& given);
  Printed primitive(const Term& term, const GivenOperands& given);
};

Printed printInteger(const Integer& value);
Printed printString(std::string_view bytes);
Printed printPair(const Printed& first, const Printed& second);
/// `word operand`, such as `inl 1`.
Printed printKeyword(std::string_view word, const Printed& operand);

}  // namespace semlab::aneris
