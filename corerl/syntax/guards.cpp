#include "corerl/syntax/guards.hpp"

#include <array>

#include "common/term/among.hpp"

namespace semlab::corerl {
namespace {

// With `min` and `max` from OTP 26, and `error`, which erlc itself puts in guards.
constexpr auto kGuardFunctions = std::to_array<std::string_view>(
    {"+",     "-",           "*",        "/",         "div",      "rem",       "band",  "bor",
     "bxor",  "bnot",        "bsl",      "bsr",       "and",      "or",        "xor",   "not",
     "<",     "=<",          ">",        ">=",        "==",       "/=",        "=:=",   "=/=",
     "abs",   "binary_part", "bit_size", "byte_size", "ceil",     "element",   "error", "float",
     "floor", "hd",          "length",   "map_get",   "map_size", "max",       "min",   "node",
     "round", "self",        "size",     "tl",        "trunc",    "tuple_size"});

constexpr auto kRaisingFunctions =
    std::to_array<std::string_view>({"error", "exit", "throw", "raise", "nif_error"});

/// Empty unless the call names a function of `erlang`.
std::string_view nameInErlang(const Call& call) {
  const Term name = call.name->constant();
  return call.module->constant() == Term::atom("erlang") && name.isAtom()
             ? std::string_view(name.asAtom().text())
             : "";
}

}  // namespace

bool isGuardForm(const Expr& expr) {
  if (const auto* call = expr.as<Call>()) {
    const std::string_view name = nameInErlang(*call);
    return name.starts_with("is_") || isAmong(name, kGuardFunctions);
  }
  return expr.as<Apply>() == nullptr && expr.as<Fun>() == nullptr && expr.as<Letrec>() == nullptr &&
         expr.as<CatchExpr>() == nullptr && expr.as<Receive>() == nullptr;
}

bool givesOneValue(const Call& call) {
  const std::string_view name = nameInErlang(call);
  return !name.empty() && !isAmong(name, kRaisingFunctions);
}

}  // namespace semlab::corerl
