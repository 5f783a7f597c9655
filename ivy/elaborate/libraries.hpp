#pragma once

#include <deque>

#include "common/command/context.hpp"
#include "ivy/elaborate/workshop.hpp"

namespace semlab::ivy {

/// Finds, parses and keeps the files of one program.
class Libraries {
 public:
  /// Parses `input`, and gives the model its dialect.
  Libraries(const Input& input, Context& context, Workshop& workshop);

  const tree::File& main() const { return files_.front(); }
  /// What `include name` brings in, which is nothing the second time.
  std::vector<const tree::File*> read(const tree::Name& name);

 private:
  std::vector<const tree::File*> readBuiltIn(const std::string& file);
  void noteMissing(const tree::Name& name);

  Sources& sources_;
  Workshop& shop_;
  std::string mainPath_;
  std::vector<std::string> folders_;
  std::deque<tree::File> files_;
  std::set<std::string> included_;
};

/// Whether `span` lies in a library that is part of semlab.
bool isBuiltIn(Span span);

}  // namespace semlab::ivy
