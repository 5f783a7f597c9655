#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/command/execute.hpp"
#include "common/render/text_page.hpp"

namespace semlab {

/// Shows the prompt and reads a line; nothing at the end of the input.
using LineReader = std::function<std::optional<std::string>(const std::string& prompt)>;

/// `step`: lets the user take a run forward and back, and make its choices. Gives the report of the
/// run if the user left it at its end, and an empty one otherwise.
Report stepByHand(const Language& language, const Invocation& invocation, const LineReader& read,
                  const TextPage& page);

}  // namespace semlab
