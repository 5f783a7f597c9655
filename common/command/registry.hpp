#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/command/language.hpp"

namespace semlab {

/// The languages that a build offers.
class Registry {
 public:
  explicit Registry(std::vector<const Language*> languages) : languages_(std::move(languages)) {}

  const std::vector<const Language*>& all() const { return languages_; }
  std::vector<std::string> names() const;
  /// Rejects an unknown name, pointing to `where` it was written.
  const Language& named(std::string_view name, Span where = {}) const;
  /// By the longest extension that fits, whatever the case of its letters. Rejects if none does.
  const Language& forFile(std::string_view fileName, Span where = {}) const;

 private:
  std::vector<const Language*> languages_;
};

}  // namespace semlab
