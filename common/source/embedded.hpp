#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace semlab {

/// A file built into the binary. The build gathers those below LIBRARY/builtin/ into
/// `semlab::LIBRARY::builtinFiles()`, declared in "generated/LIBRARY/builtin_files.h".
struct EmbeddedFile {
  std::string_view path;  ///< Relative to the embedded folder.
  std::string_view text;
};

inline std::optional<std::string_view> findEmbedded(std::span<const EmbeddedFile> files,
                                                    std::string_view path) {
  for (const EmbeddedFile& file : files) {
    if (file.path == path) {
      return file.text;
    }
  }
  return std::nullopt;
}

}  // namespace semlab
