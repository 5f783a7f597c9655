#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace semlab {

/// Nothing if the file cannot be read. For the user's files, `readInput` explains why.
std::optional<std::string> readFile(const std::string& path);

/// Writes the file whole or not at all. Rejects, saying why, if it cannot.
void writeFile(const std::string& path, std::string_view bytes);

/// A fresh private folder that is removed with its contents.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }
  /// Makes a file below the folder, and any folders on the way. Returns its path.
  std::string write(std::string_view name, std::string_view bytes) const;

 private:
  std::string path_;
};

}  // namespace semlab
