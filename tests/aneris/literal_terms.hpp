#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "aneris/syntax/tree.hpp"

namespace semlab::aneris::literal {

struct Expression;
using Expr = std::shared_ptr<const Expression>;

/// A term with names for variables. A location, handle or address is a value of the form that made
/// it (Ref, Socket, MakeAddress), with its node or ip in `text` and its number or port in `number`.
struct Expression {
  Form form = Form::Unit;
  bool isValue = false;
  std::vector<Expr> parts;
  std::string text;  ///< Also the name of a variable or parameter.
  mpz_class number;
  std::string self;
};

Expr parse(const std::string& program);
Expr value(Form form, std::vector<Expr> parts = {}, std::string text = "", mpz_class number = 0);
Expr integer(const mpz_class& number);
Expr truth(bool holds);
Expr withPart(const Expr& whole, std::size_t index, Expr part);

/// Equal exactly for equal terms.
std::string spell(const Expr& term);
/// A value as reports print it, but that every function is "<fun>".
std::string print(const Expr& term);

/// The rule and the result for a pure redex; nothing if it is stuck. Coq's four steps that only
/// turn a term into a value have an empty name.
std::optional<std::pair<std::string, Expr>> pureStep(const Expr& redex);

}  // namespace semlab::aneris::literal
