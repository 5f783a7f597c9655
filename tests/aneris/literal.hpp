#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "aneris/semantics/soup.hpp"

// The paper's rules to the letter: terms are rewritten by substitution, and the redex is searched
// for at every step. It shares nothing with the machine but the parser.
namespace semlab::aneris::literal {

/// The run of a program with one thread and no `rand`.
struct Reduction {
  std::vector<std::string> rules;
  std::optional<std::string> value;  ///< Nothing if it got stuck.
};

/// Gives nothing if the run is longer than `maxSteps`.
std::optional<Reduction> reduce(const std::string& program, std::size_t maxSteps);

/// All executions of a program, with real buffers and one network step at a time.
struct Behaviours {
  bool stuck = false;
  std::set<std::string> outcomes;
  bool deadlock = false;  ///< Whether a state is reachable from which no outcome is.
};

/// Gives nothing if there are more than `maxStates` states.
std::optional<Behaviours> explore(const std::string& program, Faults faults, std::size_t maxStates);

}  // namespace semlab::aneris::literal
