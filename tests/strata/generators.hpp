#pragma once

#include <string>

#include "common/step/random.hpp"

namespace semlab::strata::test {

/// A file that ends in a well-typed lone expression. With `open`, it has the free variables `n` and
/// `p`.
std::string randomExpression(Random& random, bool open);

/// A well-typed file, not meant to run, whose procedures use every form of expression, type and
/// statement between them. `named` chooses among upstream's two syntaxes.
std::string randomSyntax(Random& random, bool named);

/// The same, followed by declarations of every form, and at times a lone expression.
std::string randomFile(Random& random, bool named);

struct Features {
  bool choices = false;  ///< `if *`, `while *` and `havoc`, all finite.
  bool exits = false;
  bool division = false;
  bool calls = false;
};

/// A program whose `main(a : int, b : int, out x : int, out y : int)` always ends.
std::string randomProgram(Random& random, Features features);

}  // namespace semlab::strata::test
