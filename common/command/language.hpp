#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "common/command/context.hpp"
#include "common/explore/state_space.hpp"
#include "common/rules/rule.hpp"
#include "common/step/machine.hpp"

namespace semlab {

/// A program that has been parsed and checked. What a language leaves out is unsupported.
class Program {
 public:
  virtual ~Program() = default;

  /// A new run. Read the run's options here and not on loading: a witness may have added some.
  virtual std::unique_ptr<Machine> start() = 0;
  virtual std::unique_ptr<StateSpace> stateSpace();
  /// Reports the typing derivation, for `check --derivation`.
  virtual void deriveTypes(Observer& observer);
  /// Adds the obligations to the report of the Context.
  virtual void verify();
  /// `target` is one of the choices that the language declares for `--to`.
  virtual std::string translate(std::string_view target);
};

/// All that the rest of semlab knows of a language.
struct Language {
  std::string_view name;                     ///< For `--lang`: "corerl".
  std::string_view title;                    ///< For people: "Core Erlang".
  std::vector<std::string_view> extensions;  ///< In lower case, with the dot.
  const RuleTable* rules = nullptr;
  /// Beyond `commonOptions()`. A witness stores those that `run` takes.
  std::vector<OptionSpec> options;
  /// Parses, resolves names and checks types: all that `check` does.
  std::unique_ptr<Program> (*load)(const Input& input, Context& context) = nullptr;
  /// Compares two versions (one input if an option names the other) into the context's report.
  void (*equiv)(const std::vector<Input>& inputs, Context& context) = nullptr;

  /// Among its own and the common options; null if `command` takes none of that name.
  const OptionSpec* findOption(std::string_view option, Command command) const;
};

}  // namespace semlab
