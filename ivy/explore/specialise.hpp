#pragma once

#include "ivy/explore/bits.hpp"
#include "ivy/semantics/protocol.hpp"

namespace semlab::ivy {

/// An exported action, with its arguments filled in if there are few enough tuples of them.
struct Move {
  std::size_t exported = 0;                     ///< Its position among the exports.
  std::optional<std::vector<Value>> arguments;  ///< If none, each is chosen when first read.
  Term body;
  Span span;
};

/// The program partially evaluated for one layout of the state: quantifiers are instantiated, calls
/// inlined, and cells with constant arguments tested and set many at a time. The result is core
/// code for the same Executor, with the same successors from each whole state.
struct Specialised {
  std::vector<Move> moves;
  std::vector<Precheck> prechecks;  ///< One for each move.
  Term safety;                      ///< All of Protocol::claims.
};

Specialised specialise(Protocol& protocol);

}  // namespace semlab::ivy
