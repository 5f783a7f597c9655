#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "corerl/equiv/code/version.hpp"

namespace semlab::corerl::equiv {

/// The whole text of a fun and of all that it may call, with numbers for the names of variables and
/// of the program's functions. It is no hash: equal fingerprints are the same code.
struct Fingerprint {
  std::string text;
  std::vector<const Binder*> free;  ///< In the order of their numbers.
};

/// The fingerprints of one version. Each thread needs its own.
class Fingerprints {
 public:
  explicit Fingerprints(Version& version) : version_(version) {}

  /// Null if the text does not decide what `fun` does: if it may call a function by a computed
  /// name, look at a stack trace, or use a part of OTP whose Conduct is unknown.
  const Fingerprint* of(const Module& module, const Expr& fun);
  const Fingerprint* of(Callee callee) { return of(*callee.module, *callee.definition->fun); }

 private:
  Version& version_;
  std::unordered_map<const Expr*, std::optional<Fingerprint>> known_;
};

/// Whether the two sides differ in nothing but names and layout.
bool isSameCode(const Pairing& pairing);

}  // namespace semlab::corerl::equiv
