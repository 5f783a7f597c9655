#pragma once

#include "ivy/verify/counterexample.hpp"
#include "ivy/verify/verify.hpp"

// What `verify` tells the user about a failure.

namespace semlab::ivy {

/// The sizes, the state before, the call, and what it changed.
std::vector<Section> describe(const Counterexample& counterexample, const Passage& passage,
                              const Goal& goal);

/// Explores briefly, at least at the sizes of the counterexamples, and says whether the protocol is
/// wrong or the invariant may be too weak.
void reportReachability(Explorer explore, const std::map<std::string, std::size_t>& sizes,
                        Context& context);

}  // namespace semlab::ivy
