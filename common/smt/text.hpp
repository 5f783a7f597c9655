#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/smt/term.hpp"

namespace semlab::smt {

/// SMT-LIB text on one line, with shared subterms named by `let`.
std::string toText(const Term& term);

/// Reads the solver's answers, expanding their `let`s. A value can be compared with, and used
/// in, terms built by `apply`.
std::vector<Term> parse(std::string_view text);

}  // namespace semlab::smt
