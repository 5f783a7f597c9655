#include "common/term/hash.hpp"

#include <xxhash.h>

namespace semlab {

std::uint64_t hashBytes(std::string_view bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

}  // namespace semlab
