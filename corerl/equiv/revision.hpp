#pragma once

#include <filesystem>
#include <string>

#include "common/system/files.hpp"
#include "corerl/loading/loader.hpp"

namespace semlab::corerl::equiv {

/// The Erlang files of a git repository at some revision, in a temporary folder. So the old
/// version gets its own headers and neighbours too. The repository is only read.
class Revision {
 public:
  /// Rejects, saying why, unless `current` is a file that the revision has.
  Revision(const std::string& name, const Input& current);

  const Input& input() const { return input_; }
  /// `options` with each folder that the revision has replaced by its copy.
  LoadOptions redirect(LoadOptions options) const;

 private:
  void checkOut(const std::string& commit);
  std::filesystem::path copyOf(const std::filesystem::path& path) const;

  TemporaryFolder folder_;
  std::filesystem::path root_;
  Input input_;
};

}  // namespace semlab::corerl::equiv
