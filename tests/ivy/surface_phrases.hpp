#pragma once

#include <string>
#include <vector>

#include "ivy/syntax/tree.hpp"

namespace semlab::ivy {

/// The part of `printSurface` that writes names, expressions and statements.
class SurfacePhrases {
 public:
  explicit SurfacePhrases(Dialect dialect) : dialect_(dialect) {}

  /// `a, b, c`, with each item as `write` gives it.
  template <class Item, class Write>
  static std::string commas(const std::vector<Item>& items, Write write) {
    std::string text;
    for (const Item& item : items) {
      text += (&item == items.data() ? "" : ", ") + write(item);
    }
    return text;
  }
  static std::string names(const std::vector<tree::Name>& names);
  /// ` [name]`, or nothing.
  static std::string label(const tree::Name& name);
  static std::string proof(bool hasProof) { return hasProof ? " proof { }" : ""; }
  /// `(x:t, y)`, or nothing.
  static std::string parameters(const std::vector<tree::Binder>& binders);
  static bool isOperator(const tree::Name& name);
  static std::string heading(const tree::Heading& heading);

  std::string expression(const tree::Expression& written) const;
  std::string statement(const tree::Statement& written) const;

 private:
  int tightness(const tree::Expression& written) const;
  /// In parentheses, unless it binds at least so tightly.
  std::string operand(const tree::Expression& written, int least) const;
  std::string infix(const tree::Expression& written) const;
  std::string chain(const tree::Expression& written) const;
  std::string call(const tree::Statement& written) const;
  std::string conditional(const tree::Statement& written) const;

  Dialect dialect_;
};

}  // namespace semlab::ivy
