#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/source/source.hpp"

namespace semlab::corerl {

/// If `message` is erlc's word that the variable, function, record, field, type or macro at `place`
/// is unknown: "; did you mean …?" for the nearest that `files` define. Else empty.
std::string suggestionFor(std::string_view message, Span place,
                          const std::vector<const SourceFile*>& files);

}  // namespace semlab::corerl
