#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"

namespace semlab {

/// A YAML value that knows where it was written. Asking it for the wrong thing rejects the file at
/// that place. Scalars are text, whatever they look like.
class Yaml {
 public:
  enum class Kind { Nothing, Scalar, List, Mapping };

  /// Hands the file's value to `use`. Rejects bad syntax, a repeated key, and a file that aliases
  /// would blow up. YAML takes a curly quote for a letter, so a rejection on its line names it.
  static void read(const SourceFile& file, FunctionRef<void(const Yaml&)> use);

  Kind kind() const { return kind_; }
  Span span() const { return span_; }
  /// Of a value in a mapping.
  const std::string& key() const { return key_; }
  Span keySpan() const { return keySpan_; }

  const std::string& text() const;
  const std::vector<Yaml>& items() const;
  /// The items of a list of scalars, or a scalar alone.
  std::vector<std::string> texts() const;
  /// The values of a mapping, in the order written.
  const std::vector<Yaml>& entries() const;

  /// Null if the mapping lacks the key.
  const Yaml* find(std::string_view key) const;
  const Yaml& at(std::string_view key) const;
  /// "" if the mapping lacks the key.
  std::string textAt(std::string_view key) const;
  /// Rejects any other key, naming the nearest of these.
  void allowKeys(const std::vector<std::string>& keys) const;
  /// Rejects a `version` other than `known`. A file without the key is of version 1.
  void requireVersion(int known) const;

 private:
  class Builder;

  static Yaml parse(const SourceFile& file);
  [[noreturn]] void rejectKind(std::string_view wanted) const;

  Kind kind_ = Kind::Nothing;
  Span span_;
  std::string key_;
  Span keySpan_;
  std::string text_;
  std::vector<Yaml> children_;
};

/// `text` as a scalar that reads back the same.
std::string quoteYaml(std::string_view text);

}  // namespace semlab
