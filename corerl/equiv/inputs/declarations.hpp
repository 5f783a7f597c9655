#pragma once

#include <map>
#include <mutex>
#include <vector>

#include "corerl/equiv/code/version.hpp"

namespace semlab::corerl::equiv {

/// The `-spec`, `-type`, `-opaque` and `-record` attributes of a module, in the abstract format.
struct Declarations {
  struct NamedType {
    Term body;
    Term parameters;
    bool isOpaque;
  };

  std::map<FunctionName, Term> specs;  ///< A list of signatures each.
  std::map<FunctionName, NamedType> types;
  std::map<Symbol, Term> records;  ///< A list of fields each.

  void add(Symbol attribute, Term declaration);
};

/// The declarations that one version can name. Any number of threads may use it.
class DeclarationIndex {
 public:
  DeclarationIndex(Version& version, Sources& sources) : version_(version), sources_(sources) {}

  /// Of one of the program's own modules, or else of OTP's. Empty if there is no such module.
  const Declarations& of(Symbol module);

 private:
  Term askOtp(Symbol module);

  Version& version_;
  Sources& sources_;
  std::mutex mutex_;
  std::map<Symbol, Declarations> modules_;
  Heap heap_;
};

}  // namespace semlab::corerl::equiv
