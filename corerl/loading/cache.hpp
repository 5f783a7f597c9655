#pragma once

#include <string>
#include <string_view>

#include "common/system/function_ref.hpp"

namespace semlab::corerl {

/// `$XDG_CACHE_HOME/semlab/otp`, or the same below `~/.cache`; empty if there is no home.
std::string defaultCacheFolder();

/// The text stored under `key` in `folder`. One that is missing or damaged is made anew, and is
/// stored if the folder allows it.
std::string throughCache(const std::string& folder, std::string_view key,
                         FunctionRef<std::string()> make);

}  // namespace semlab::corerl
