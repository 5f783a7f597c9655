#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/source/yaml.hpp"
#include "corerl/equiv/code/version.hpp"
#include "corerl/equiv/inputs/trial.hpp"

namespace semlab::corerl::equiv {

/// An input in a file.
struct ListedTrial {
  std::string entry;  ///< `f/2`; empty if the file leaves it to the arity.
  Trial trial;
  Span place;
  Span entryPlace;
};

/// The file that `--inputs` names. Its terms live as long as it does.
class InputFile {
 public:
  /// Hands each input to `take`. Rejects with the mistakes in the file and those that `take` finds.
  InputFile(const std::string& path, Context& context, FunctionRef<void(const ListedTrial&)> take);

 private:
  ListedTrial readTrial(const Yaml& item);
  Term readTuple(const Yaml& list, bool& hasCode);
  Term readTerm(const Yaml& scalar, bool& hasCode);
  Term evaluate(const std::string& expression);

  Context& context_;
  Heap heap_;
  std::deque<Version> funCode_;
  std::map<std::string, Term> evaluated_;  // Each takes a run of erlc.
};

/// An input as text.
struct WrittenTrial {
  std::string entry;
  std::vector<std::string> arguments;
  std::optional<std::vector<std::string>> then;
};

/// The text of a file that reads back as `trials`.
std::string printInputFile(const std::vector<WrittenTrial>& trials);

}  // namespace semlab::corerl::equiv
