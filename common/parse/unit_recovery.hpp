#pragma once

// Heavy: include this from a parser's .cpp files only.
#include <antlr4-runtime.h>

#include <cstddef>
#include <set>
#include <string>
#include <utility>

namespace semlab {

/// Recovery for a syntax whose statements and declarations end in `;` or `}`. After an error it
/// skips the rest of the innermost such unit. It repairs nothing, as a wrong guess brings errors
/// that are not there.
class UnitRecovery final : public antlr4::DefaultErrorStrategy {
 public:
  /// `units` are rule indices. A unit goes on past `;` or `}` if one of `continuations` follows.
  UnitRecovery(std::set<std::size_t> units, std::set<std::string> continuations)
      : units_(std::move(units)), continuations_(std::move(continuations)) {}

  void recover(antlr4::Parser* parser, std::exception_ptr error) override;

 private:
  void reportUnwantedToken(antlr4::Parser* parser) override;
  bool singleTokenInsertion(antlr4::Parser* /*parser*/) override { return false; }
  antlr4::Token* singleTokenDeletion(antlr4::Parser* /*parser*/) override { return nullptr; }
  void skipUnit(antlr4::Parser& parser) const;

  std::set<std::size_t> units_;
  std::set<std::string> continuations_;
};

}  // namespace semlab
