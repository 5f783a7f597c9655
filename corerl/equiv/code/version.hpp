#pragma once

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "corerl/semantics/code_server.hpp"

namespace semlab::corerl::equiv {

/// A function, and the module that defines it.
struct Callee {
  const Module* module = nullptr;
  const Definition* definition = nullptr;

  explicit operator bool() const { return definition != nullptr; }
};

/// One of the two programs, with all that it calls. Any number of threads may use it.
struct Version {
  Version(const Input& input, Sources& sources, LoadOptions options)
      : file(input.name),
        loader(input, sources, std::move(options)),
        code(loader, Instruments::Clauses) {}

  const Module& program() const { return loader.program(); }
  /// What `module:name` means among the program's own modules; nothing for any other function.
  Callee findOwn(Symbol module, FunctionName name) {
    const Module* own = module.text() == "erlang" ? nullptr : loader.findOwn(module);
    const Definition* definition = own != nullptr ? own->find(name) : nullptr;
    return {own, definition != nullptr && definition->isExported ? definition : nullptr};
  }

  std::string file;
  Loader loader;
  CodeServer code;
};

/// What one version runs in a comparison.
struct Side {
  Version* version = nullptr;
  const Definition* definition = nullptr;
  /// Which input each parameter takes. Two bare expressions need not have the same variables.
  std::vector<std::size_t> parameters;

  Callee callee() const { return {&version->program(), definition}; }
  template <class Inputs>
  auto argumentsFrom(const Inputs& inputs) const {
    std::vector<typename Inputs::value_type> arguments;
    arguments.reserve(parameters.size());
    for (const std::size_t index : parameters) {
      arguments.push_back(inputs[index]);
    }
    return arguments;
  }
};

inline constexpr std::size_t kOld = 0;
inline constexpr std::size_t kNew = 1;
inline constexpr std::array kBothSides{kOld, kNew};
inline constexpr std::array kSideNames{"old", "new"};

/// Two functions that should behave alike.
struct Pairing {
  std::string name;  ///< That of the old one: `f/2`.
  std::size_t arity = 0;
  std::array<Side, 2> sides;
  std::vector<Symbol> variables;  ///< For bare expressions, the names of the inputs.

  bool isOfExpressions() const { return sides[kOld].version->program().isBareExpression; }
};

}  // namespace semlab::corerl::equiv
