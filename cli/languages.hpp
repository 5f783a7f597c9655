#pragma once

#include "common/command/registry.hpp"

namespace semlab::cli {

/// The languages of SEMLAB_LANGUAGES in CMakeLists.txt.
const Registry& languages();

}  // namespace semlab::cli
