#pragma once

#include <optional>
#include <vector>

#include "corerl/equiv/code/fingerprint.hpp"
#include "corerl/equiv/inputs/type.hpp"
#include "corerl/equiv/symbolic/arithmetic.hpp"

namespace semlab::corerl::equiv {

struct Value;
using ValueList = std::vector<Value*>;

/// Γ, as a chain from the innermost name outwards.
struct Link {
  const Binder* binder;
  Value* value;
  const Link* outer;
};

/// A term that depends on the inputs. An input starts as an Unknown, and is refined only as far as
/// the code looks into it; so one path stands for all the terms that agree that far.
struct Value {
  enum class Form {
    Unknown,  ///< Of `type`, with one of `kinds`. `number` is its length, if `hasLength`.
    Integer,  ///< `number`.
    Float,    ///< `real`; and `constant`, if it is one.
    Atom,     ///< `constant`, or else the atom whose code is `number`.
    Nil,
    Cons,       ///< `parts`.
    Tuple,      ///< `parts`.
    SomeTuple,  ///< Of arity `number`.
    Map,        ///< `entries`, put over `parts[0]` if there is that.
    SomeMap,    ///< Of `variety`. `entries` are the keys that have been looked up.
    NoBits,
    Field,     ///< `width` bits that read as `number`, then the bitstring `parts[0]`.
    SomeBits,  ///< Of size `number`.
    Closure,   ///< `code`.
    External,  ///< `constant`.
    SomeFun,   ///< Of `variety`, and of arity `number`.
    Handle,    ///< A reference, port or pid, as `kinds` says.
    Trace,     ///< A stack trace, or the token for one, of the class `parts[0]`.
  };
  struct Entry {
    Term key;
    Value* value;  ///< Null if the key is absent.
  };
  struct Code {
    const Module* module = nullptr;
    const Expr* fun = nullptr;
    const Link* scope = nullptr;
    const Definition* definition = nullptr;  ///< Of a function of the module.
    Fingerprints* fingerprints = nullptr;
  };

  Form form = Form::Unknown;
  Term constant = Term::none();
  Number number;
  std::optional<Real> real;
  ValueList parts;
  std::vector<Entry> entries;
  std::size_t width = 0;
  const Type* type = nullptr;
  const Variety* variety = nullptr;
  Kinds kinds = 0;
  bool hasLength = false;
  Code code;
  Value* refined = nullptr;  ///< What this has turned out to be on this path.
};

using Form = Value::Form;

/// The kinds of term that are one number to the solver.
inline constexpr Kinds kScalars = kNumbers | kAtoms;

inline bool isUnknown(const Value* value) { return value->form == Form::Unknown; }

inline Value* resolve(Value* value) {
  while (value->refined != nullptr) {
    value = value->refined;
  }
  return value;
}

/// The value of a name that `scope` binds.
inline Value* lookUp(const Link* scope, const Binder* binder) {
  while (scope->binder != binder) {
    scope = scope->outer;
  }
  return scope->value;
}

/// An Erlang exception in a symbolic run.
struct Raised {
  Value* exceptionClass;
  Value* reason;
};

}  // namespace semlab::corerl::equiv
