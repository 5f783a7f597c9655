#include "corerl/loading/cache.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>

#include "common/source/diagnostic.hpp"
#include "common/system/files.hpp"
#include "common/term/hash.hpp"

namespace semlab::corerl {
namespace {

/// The first line of an entry: the version of the format, and a checksum of the rest.
std::string cacheHeader(std::string_view text) {
  return fmt::format("semlab-core 1 {:016x}\n", hashBytes(text));
}

bool tryToStore(const std::string& path, const std::string& text) {
  std::error_code error;
  std::filesystem::create_directories(std::filesystem::path(path).parent_path(), error);
  try {
    writeFile(path, cacheHeader(text) + text);
    return true;
  } catch (const Rejected&) {
    return false;
  }
}

}  // namespace

std::string defaultCacheFolder() {
  if (const char* cache = std::getenv("XDG_CACHE_HOME"); cache != nullptr && *cache == '/') {
    return std::string(cache) + "/semlab/otp";
  }
  const char* home = std::getenv("HOME");
  return home != nullptr && *home == '/' ? std::string(home) + "/.cache/semlab/otp" : "";
}

std::string throughCache(const std::string& folder, std::string_view key,
                         FunctionRef<std::string()> make) {
  if (folder.empty()) {
    return make();
  }
  const std::string path = fmt::format("{}/{}", folder, key);
  if (const std::optional<std::string> stored = readFile(path)) {
    std::string text = stored->substr(stored->find('\n') + 1);
    if (stored->starts_with(cacheHeader(text))) {
      return text;
    }
  }
  std::string text = make();
  tryToStore(path, text);
  return text;
}

}  // namespace semlab::corerl
