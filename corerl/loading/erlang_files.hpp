#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "common/source/source.hpp"
#include "common/system/files.hpp"

namespace semlab::corerl {

/// An Erlang module and the files that it includes. erlc takes only plain UTF-8, in a file whose
/// name ends in `.erl`. If any was saved otherwise, it is given copies, in a folder that mirrors
/// their paths.
class ErlangFiles {
 public:
  /// `source` is the decoded text of `input`, and `includeFolders` are those of `-I`.
  ErlangFiles(const Input& input, const SourceFile& source,
              const std::vector<std::string>& includeFolders);

  /// The file for erlc to compile.
  const std::filesystem::path& toCompile() const { return toCompile_; }
  /// The folders for erlc to search, in order.
  const std::vector<std::filesystem::path>& toSearch() const { return toSearch_; }
  /// What erlc is to call the module's file, in `?FILE` and in messages.
  const std::string& nameOfModule() const { return nameOfModule_; }

  /// The file that erlc calls `name`; null if it is none of these.
  const SourceFile* named(std::string_view name) const;
  /// The module first.
  std::vector<const SourceFile*> all() const;

 private:
  struct File {
    std::filesystem::path path;  ///< Absolute.
    const SourceFile* source;
    bool isPlain;
  };

  void addIncludesOf(const File& file);
  void addHeader(const std::filesystem::path& path);
  std::filesystem::path mirrorOf(const std::filesystem::path& path) const;
  void makeCopies();

  std::deque<SourceFile> headers_;
  std::deque<File> files_;
  TemporaryFolder mirror_;
  std::filesystem::path toCompile_;
  std::vector<std::filesystem::path> toSearch_;
  std::string nameOfModule_;
};

}  // namespace semlab::corerl
