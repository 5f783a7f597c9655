#pragma once

#include "ivy/semantics/value.hpp"

namespace semlab::ivy {

/// Reads `connect(client1, server1)` as a call of an exported action.
Term readCall(const Universe& universe, std::string_view text, Span span);

}  // namespace semlab::ivy
