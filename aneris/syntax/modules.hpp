#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "aneris/syntax/scope.hpp"
#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// How the names of built-in files begin in messages.
inline constexpr std::string_view kBuiltInFolder = "<built-in>/";

/// Reads a program and the modules that it opens, each once, and owns their syntax.
class Loader {
 public:
  /// Modules are looked for beside the file that opens them, then anywhere below each of `roots`
  /// in turn, then in the built-in library.
  Loader(Sources& sources, std::vector<std::string> roots);

  Module load(const Input& input);
  /// An expression given on the command line, which sees the names of `program`.
  const Term& expression(const std::string& option, const std::string& text, const Module& program);
  Forest& forest() { return forest_; }

 private:
  /// The files in or below a folder, by the name of their module.
  using Index = std::multimap<std::string, std::string>;

  /// `folder` is empty for a built-in file, which opens built-in modules only.
  Module read(const SourceFile& file, const std::string& folder, const Scope& outer = {});
  const Module& open(Span name, const std::string& folder);
  const Module& openOnce(Span name, const std::string& key, FunctionRef<Module()> read);
  const Module& openBuiltIn(Span name);
  const Module& builtIn(std::string_view name);
  std::vector<std::string> homesOf(Symbol name);
  std::optional<std::string> locate(Span name, const std::string& folder);
  const Index& indexOf(const std::string& folder, bool deep);
  [[noreturn]] void rejectMissing(Span name);

  Sources& sources_;
  std::vector<std::string> roots_;
  std::string programFolder_;
  std::string programPath_;
  Forest forest_;
  std::map<std::pair<std::string, bool>, Index> indexes_;
  /// By canonical path. A module is empty while it is being read.
  std::map<std::string, std::optional<Module>> modules_;
};

}  // namespace semlab::aneris
