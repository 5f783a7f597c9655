#pragma once

#include <utility>
#include <vector>

#include "corerl/equiv/concrete/runner.hpp"
#include "corerl/equiv/symbolic/models.hpp"

namespace semlab::corerl::equiv {

/// What one side of a symbolic run has done to its process.
struct World {
  /// In order: each byte written, `{Term}` for a term written, and `{Name, Arguments}` for an
  /// effect that is kept by name.
  ValueList effects;
  std::vector<std::pair<Value*, Value*>> dictionary;
  /// The calls kept by name. Each may have changed the dictionary, which is unknown after the
  /// first.
  std::size_t calls = 0;
};

/// The functions that a symbolic run does not read the code of.
class Builtins {
 public:
  /// `machine` does what has only constants to work on.
  Builtins(const Theory& theory, Runner& machine)
      : theory_(theory), store_(theory.store), machine_(machine) {}

  /// A function of OTP. Null if its code is to be followed.
  Value* call(const RemoteName& name, const ValueList& given);
  Value* call(std::string_view module, std::string_view name, const ValueList& given);
  Value* primop(std::string_view name, const ValueList& given);
  /// A call that may do anything, but does the same on both sides if all before it was the same.
  Value* keepCall(Symbol callee, ValueList given);

  /// Once both sides have run: spells out the written terms that have turned out to be constants.
  const World& finish();

 private:
  Value* onMachine(const RemoteName& name, Terms given);
  Value* process(std::string_view name, const ValueList& given);
  Value* dictionary(std::string_view name, const ValueList& given);
  Value* raiseAs(Value* exceptionClass, Value* reason, Value* trace);

  // In output.cpp.
  Value* write(Symbol function, const ValueList& given);
  bool writeInPieces(Term format, Value* data);
  void writeTerm(Value* term);
  void writeText(std::string_view text);

  Theory theory_;
  Store& store_;
  Runner& machine_;
  World world_;
};

}  // namespace semlab::corerl::equiv
