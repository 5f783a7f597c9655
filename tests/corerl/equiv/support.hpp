#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corerl/language.hpp"
#include "tests/support/harness.hpp"

namespace semlab::corerl::equiv::testing {

using Texts = std::vector<std::string>;
/// The name and the body of each.
using Functions = std::vector<std::pair<std::string, std::string>>;

/// Unless the options set one, there is no timeout to speak of.
Report compareInputs(std::vector<Input> inputs, Options options = {}, Hooks hooks = {});
/// Two modules `m` that export all their functions whose names start with `f`.
Report compareErlang(const std::string& before, const std::string& after, Options options = {});
/// Core Erlang needs no compiler, so these are quick. Each function is `fun (X) -> BODY`.
Input coreModule(const Functions& functions);
/// A module `m` of these forms, on the lines from 2.
std::string moduleOf(const std::string& forms);

/// Null if there is no such fact.
const Fact* findFact(const Facts& facts, std::string_view key);

template <class T>
const T& factAt(const Facts& facts, std::string_view key) {
  const Fact* fact = findFact(facts, key);
  return std::get<T>(fact != nullptr ? fact->value : throw std::out_of_range(std::string(key)));
}

/// The facts about one function.
const Facts& functionIn(const Report& report, std::string_view entry);
/// Its verdict, and the call that shows a difference: "proved", "differs m:f(0).".
std::string verdictOf(const Facts& function);

/// Checks that on the BEAM each counterexample of the report tells the two files apart.
void checkOnBeam(const Report& report, const std::string& oldPath, const std::string& newPath);

}  // namespace semlab::corerl::equiv::testing
