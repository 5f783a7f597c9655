#include "corerl/equiv/inputs/scalars.hpp"

#include <cmath>
#include <limits>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kTameBits = 8;

template <class Items>
auto oneOf(Random& random, const Items& items) {
  return items[random.below(items.size())];
}

}  // namespace

Integer Scalars::largeInteger() {
  // Where bytes, words, exact floats and the BEAM's small integers end.
  constexpr auto kEdges = std::to_array<int>({7, 8, 15, 16, 31, 32, 53, 59, 63, 64, 128, 1024});
  const Integer magnitude = random_.oneIn(2)
                                ? (Integer(1) << oneOf(random_, kEdges)) + random_.between(-1, 1)
                                : Integer(random_.next() >> random_.below(56));
  return random_.oneIn(3) ? -magnitude : magnitude;
}

Integer Scalars::anyInteger() {
  const std::uint64_t draw = random_.below(16);
  if (draw < 4 && !hints_.integers.empty()) {
    Integer literal = random_.pick(hints_.integers);
    if (draw == 0) {
      const Integer other = random_.pick(hints_.integers);
      literal =
          oneOf(random_, std::array{-literal, literal + other, literal - other, literal * other});
    }
    return random_.oneIn(2) ? literal : literal + random_.between(-1, 1);
  }
  if (draw < 9) {
    return random_.between(-2, 4);
  }
  if (draw < 12) {
    return random_.between(-10, 20);
  }
  if (draw < 15) {
    return draw == 12 ? random_.between(0, 127) : random_.between(-300, 1100);
  }
  return largeInteger();
}

Term Scalars::integer(const Variety& range) {
  Integer value = anyInteger();
  if (isTame_ && value.bitLength() > kTameBits) {
    value = remainder(value, 1 << kTameBits);
  }
  const Integer distance = value.sign() < 0 ? -value : value;
  if (range.least && range.most) {
    const Integer count = *range.most - *range.least + 1;
    if (value < *range.least || value > *range.most || (!isTame_ && random_.oneIn(8))) {
      const Integer offset =
          remainder(random_.oneIn(3) ? Integer(random_.next()) : distance, count);
      value = random_.oneIn(3) ? *range.most - offset : *range.least + offset;
    }
  } else if (range.least && value < *range.least) {
    value = *range.least + distance;
  } else if (range.most && value > *range.most) {
    value = *range.most - distance;
  }
  return termOf(heap_, value);
}

double Scalars::anyReal() {
  using Limits = std::numeric_limits<double>;
  constexpr auto kEdges =
      std::to_array<double>({0.0, -0.0, 1e16, -1e16, 9007199254740992.0, 1e-9, 1e154, Limits::max(),
                             Limits::lowest(), Limits::min(), Limits::denorm_min()});
  const std::uint64_t draw = random_.below(12);
  if (draw < 3 && !hints_.floats.empty()) {
    const double literal = random_.pick(hints_.floats);
    return oneOf(random_, std::array{literal, literal, literal + 0.5, literal - 0.5,
                                     std::nextafter(literal, Limits::max()),
                                     std::nextafter(literal, Limits::lowest())});
  }
  if (draw < 6) {
    return static_cast<double>(random_.between(-2, 4));
  }
  if (draw < 11) {
    const auto numerator = static_cast<double>(random_.between(-30, draw == 10 ? 100'000 : 60));
    return numerator / oneOf(random_, std::array{2.0, 10.0, 10.0, 3.0});
  }
  return oneOf(random_, kEdges);
}

Term Scalars::real() { return makeFloat(heap_, anyReal()); }

Term Scalars::atom() {
  constexpr auto kUsual = std::to_array<std::string_view>(
      {"a", "b", "c", "a", "b", "true", "false", "undefined", "ok", "error", "", "Two words"});
  return !hints_.atoms.empty() && random_.oneIn(2) ? random_.pick(hints_.atoms)
                                                   : Term::atom(oneOf(random_, kUsual));
}

std::uint64_t Scalars::byte() {
  const Integer value = random_.oneIn(4) ? Integer(random_.below(256)) : anyInteger() & 255;
  return static_cast<std::uint64_t>(value.small());
}

Term Scalars::bitstring(const Variety& sizes, std::size_t units) {
  const std::size_t unit = sizes.unit == 1 && !random_.oneIn(3) ? 8 : sizes.unit;
  const std::size_t size = sizes.bits + (unit * random_.below(units + 1));
  const bool isText = random_.oneIn(4);
  BitWriter writer;
  for (std::size_t done = 0; done < size; done += 8) {
    writer.write(isText ? random_.between(' ', '~') : byte(),
                 std::min<std::size_t>(8, size - done));
  }
  return makeBits(heap_, writer.view());
}

Term Scalars::neighbour(Term term) {
  if (term.isSmall() && random_.oneIn(2)) {
    return makeFloat(heap_, toDouble(term));
  }
  if (term.isInteger()) {
    const Integer value = integerOf(term);
    return termOf(heap_, oneOf(random_, std::array{value + 1, value - 1, -value}));
  }
  if (term.isFloat()) {
    return random_.oneIn(4) ? makeFloat(heap_, -term.asFloat())
                            : integerFromFloat(heap_, std::trunc(term.asFloat()));
  }
  if (!term.isBitstring()) {
    return term.isAtom() ? atom() : term;
  }
  // A byte is put in, taken out or replaced.
  const BitView bits = bitsOf(term);
  const std::size_t cut = 8 * random_.below((bits.size / 8) + 1);
  const std::size_t resume = std::min(bits.size, cut + (8 * random_.below(2)));
  BitWriter writer;
  writer.write(bits.slice(0, cut));
  if (resume == cut || !random_.oneIn(3)) {
    writer.write(byte(), 8);
  }
  writer.write(bits.slice(resume, bits.size - resume));
  return makeBits(heap_, writer.view());
}

}  // namespace semlab::corerl::equiv
