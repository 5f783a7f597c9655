#pragma once

#include "ivy/semantics/protocol.hpp"

namespace semlab::ivy {

/// Works out what is known of miniscoped expressions before any state is, and reads the cells with
/// constant arguments as bits.
class Folder {
 public:
  explicit Folder(Protocol& protocol);

  Term expression(const Term& term);
  /// `term` with each of its children folded.
  Term withOperands(const Term& term);
  /// `kind` applied to the bits of the state cell that `application` names, if it names one.
  std::optional<Term> onBits(Kind kind, const Term& application, const Term& value) const;

  // The values that are known here.
  std::vector<std::optional<Value>> variables;
  std::vector<std::optional<Value>> locals;
  /// When it runs out, quantifiers and definitions stay as they are.
  std::int64_t work = 0;

 private:
  Term application(const Term& term);
  Term equation(Term both) const;
  Term instances(const Term& quantified);

  Protocol& protocol_;
  const Universe& universe_;
  const Core& core_;
  std::vector<Term> definitions_;
};

}  // namespace semlab::ivy
