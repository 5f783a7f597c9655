#pragma once

#include <string>
#include <string_view>

#include "common/source/source.hpp"

namespace semlab::ivy {

/// The paper's fragment, or the version of Ivy that a `#lang` line names.
struct Dialect {
  bool fragment = false;
  int minor = 7;  ///< The N of `ivy1.N`.

  /// Reads the first line. A version that semlab does not know is unsupported.
  static Dialect of(const SourceFile& file);

  /// Whether the grammar's keyword `word` is an ordinary name in this dialect.
  bool frees(std::string_view word) const;
};

/// "; did you mean `relation`?" if `word` is near a keyword that starts a declaration or a
/// statement, and otherwise "".
std::string keywordMeantBy(std::string_view word);

}  // namespace semlab::ivy
