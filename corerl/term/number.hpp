#pragma once

#include <gmp.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "corerl/term/heap.hpp"

namespace semlab::corerl {

/// The 64-bit words of the largest integer that the BEAM computes with.
inline constexpr std::size_t kMaxLimbs = (std::size_t{1} << 19U) - 1;

/// Lends an integer term to GMP without copying it.
class BigView {
 public:
  explicit BigView(Term integer);
  BigView(const BigView&) = delete;
  BigView& operator=(const BigView&) = delete;

  mpz_srcptr get() const { return &value_; }

 private:
  mp_limb_t smallLimb_ = 0;
  __mpz_struct value_{};
};

/// `system_limit` past `kMaxLimbs`.
Term makeInteger(Heap& heap, mpz_srcptr value);
Term makeInteger(Heap& heap, std::int64_t value);
Term makeUnsigned(Heap& heap, std::uint64_t value);
/// `badarith` for an infinity or a NaN.
Term makeFloat(Heap& heap, double value);
/// `whole` is finite and has no fraction.
Term integerFromFloat(Heap& heap, double whole);
/// Infinite for an integer that is too large; `badarith` for what is no number.
double toDouble(Term number);
/// -1, 0 or 1.
int signOf(Term integer);
/// By value, and exactly even between a large integer and a float.
int compareNumbers(Term a, Term b);

// Erlang's operators. Each raises `badarith` for operands that it does not take.
Term add(Heap& heap, Term a, Term b);
Term subtract(Heap& heap, Term a, Term b);
Term multiply(Heap& heap, Term a, Term b);
Term divide(Heap& heap, Term a, Term b);
Term quotient(Heap& heap, Term a, Term b);
Term remainder(Heap& heap, Term a, Term b);
Term negate(Heap& heap, Term a);
Term bitwiseAnd(Heap& heap, Term a, Term b);
Term bitwiseOr(Heap& heap, Term a, Term b);
Term bitwiseXor(Heap& heap, Term a, Term b);
Term shiftLeft(Heap& heap, Term a, Term count);
Term shiftRight(Heap& heap, Term a, Term count);

/// Digits above 9 are capitals.
std::string integerText(Term integer, int base = 10);
/// The shortest text that reads back, as `~w` writes it.
std::string floatText(double value);
/// An optional sign and digits of `base`; no term if the text is anything else.
Term parseInteger(Heap& heap, std::string_view text, int base = 10);
/// The length of the longest start of `text` that is a float in Erlang's syntax, or 0.
std::size_t floatPrefixLength(std::string_view text);
/// Nothing unless all of `text` is a float in Erlang's syntax, and finite.
std::optional<double> parseFloat(std::string_view text);

}  // namespace semlab::corerl
