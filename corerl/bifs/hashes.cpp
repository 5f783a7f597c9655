// `phash` and `phash2`. OTP promises the same values in every release, and the order of `dict` and
// of `sets` rests on them.
#include <array>

#include "common/source/utf8.hpp"
#include "common/system/threads.hpp"
#include "corerl/bifs/families.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

using Hash = std::uint32_t;

/// Weinberger's hash, over Latin-1 where it can be and else over UTF-8.
Hash atomHash(Term atom) {
  const std::string& name = nameOf(atom);
  Hash hash = 0;
  for (std::size_t at = 0; at < name.size();) {
    const Character character = decodeUtf8(name, at);
    const bool isLatin1 = character.code < 256;
    hash = (hash << 4U) + (isLatin1 ? character.code : static_cast<std::uint8_t>(name[at]));
    at += isLatin1 ? character.length : 1;
    const Hash top = hash & 0xF0000000U;
    hash ^= top >> 24U ^ top;
  }
  return hash;
}

Hash lowHalf(Word word) { return static_cast<Hash>(word); }
Hash highHalf(Word word) { return static_cast<Hash>(word >> 32U); }

/// Both zeros hash alike.
Word floatWord(Term number) { return number.asFloat() == 0 ? 0 : number[0].bits(); }

/// What stands in for the identity of a closure, a reference or a pid, which OTP does not fix.
Term identityOf(Term term) {
  if (term.is(Box::Closure)) {
    return Term::count(term.closureInfo().index);
  }
  return Term::count(term.is(Box::Reference) ? term[0].bits() : 0);
}

/// The state of one hash of one term.
class Hashing {
 public:
  template <class Method>
  static Hash of(Term term) {
    Method method;
    method.walk_ = Walk(term);
    method.add(term);
    return method.hash_;
  }

 protected:
  Hash hash_ = 0;
  Walk walk_;
};

/// That of `phash2`.
class SecondHash : Hashing {
  friend Hashing;

  static constexpr Hash kGolden = 0x9E3779B9;
  static constexpr Hash kOfNilAlone = 3468870702;

  /// Bob Jenkins's 96-bit mix.
  static void mix(std::array<Hash, 3>& state) {
    constexpr std::array<unsigned, 9> kShifts{13, 8, 13, 12, 16, 5, 3, 10, 15};
    for (std::size_t i = 0; i < kShifts.size(); ++i) {
      const Hash last = state[(i + 2) % 3];
      state[i % 3] -= state[(i + 1) % 3] + last;
      state[i % 3] ^= i % 3 == 1 ? last << kShifts[i] : last >> kShifts[i];
    }
  }

  /// `kind` tells apart the types of terms.
  void stir(Hash kind, std::size_t first, std::size_t second = 0) {
    std::array state{kind * kGolden + lowHalf(first), kind * kGolden + lowHalf(second), hash_};
    mix(state);
    hash_ = state[2];
  }

  void add(Term term) {
    checkStack();
    walk_.visit();
    while (term.isCons()) {
      term = addBytesAndHead(term);
    }
    if (term.isNil() && hash_ == 0) {
      hash_ = kOfNilAlone;
    } else if (term.isNil()) {
      stir(2, 2);
    } else if (term.isAtom() && hash_ == 0) {
      hash_ = atomHash(term);
    } else if (term.isAtom()) {
      stir(3, atomHash(term));
    } else if (term.isInteger()) {
      addInteger(term);
    } else {
      addBox(term);
    }
  }

  /// Bytes go four at a time. Returns the rest of the list.
  Term addBytesAndHead(Term list) {
    if (!isByte(list.head())) {
      add(list.head());
      return list.tail();
    }
    std::size_t packed = 0;
    for (int count = 0; count < 4 && list.isCons() && isByte(list.head());
         ++count, list = list.tail()) {
      packed = packed << 8U | list.head().asCount();
    }
    walk_.visit();
    stir(4, packed);
    return list;
  }

  void addInteger(Term integer) {
    constexpr std::int64_t kShort = std::int64_t{1} << 27;
    if (integer.isSmall() && integer.asSmall() >= -kShort && integer.asSmall() < kShort) {
      if (integer.asSmall() < 0) {
        stir(1, static_cast<std::size_t>(-integer.asSmall()));
      }
      stir(1, static_cast<std::size_t>(integer.asSmall()));
      return;
    }
    const BigView view(integer);
    for (const Word limb : std::span(mpz_limbs_read(view.get()), mpz_size(view.get()))) {
      stir(signOf(integer) < 0 ? 10 : 11, lowHalf(limb), highHalf(limb));
    }
  }

  void addBox(Term term) {
    if (term.isTuple()) {
      stir(9, term.size());
      for (const Term element : term.elements()) {
        add(element);
      }
    } else if (term.isMap()) {
      addMap(term);
    } else if (term.isFloat()) {
      stir(12, highHalf(floatWord(term)), lowHalf(floatWord(term)));
    } else if (term.isBitstring()) {
      addBits(bitsOf(term));
    } else if (term.is(Box::External)) {
      stir(1, term[2].asCount(), atomHash(term[0]));
      stir(14, atomHash(term[1]));
    } else {
      add(identityOf(term));
    }
  }

  void addMap(Term map) {
    stir(16, mapSize(map));
    const Hash before = hash_;
    Hash pairs = 0;
    for (const auto& [key, value] : mapEntries(map)) {
      hash_ = 0;
      add(key);
      add(value);
      pairs ^= hash_;
    }
    hash_ = before;
    if (mapSize(map) != 0) {
      stir(19, pairs);
    }
  }

  void addBits(BitView bits) {
    hash_ += 13 * kGolden;
    if (bits.size == 0) {
      return;
    }
    const std::size_t bytes = bits.size / 8;
    std::array state{kGolden, kGolden, hash_};
    for (std::size_t i = 0; i < bytes; ++i) {
      // In the last, short block the lowest byte of the third word is kept for the length.
      const bool skipsOne = i % 12 >= 8 && i / 12 == bytes / 12;
      state[i % 12 / 4] += lowHalf(bits.read(8 * i, 8) << 8 * (i % 4 + (skipsOne ? 1 : 0)));
      if (i % 12 == 11) {
        noteWork(1);
        mix(state);
      }
    }
    state[2] += lowHalf(bytes);
    mix(state);
    hash_ = state[2];
    if (bits.size % 8 != 0) {
      stir(15, bits.size % 8, bits.read(8 * bytes, bits.size % 8));
    }
  }
};

/// That of `phash`: a polynomial with one prime for each kind of step.
class FirstHash : Hashing {
  friend Hashing;

  enum Prime : Hash {
    OfName = 268440163,
    OfDigit = 268439161,
    OfPositive = 268435459,
    OfNegative = 268436141,
    OfFloat = 268437017,
    OfList = 268437511,
    OfTuple = 268439627,
    OfExternal = 268440577,
    OfOddBits = 268440581,
    OfMap = 268440593,
    AfterMap = 268440611,
  };

  void step(Prime prime, std::size_t value = 0) { hash_ = hash_ * prime + lowHalf(value); }

  void add(Term term) {
    checkStack();
    walk_.visit();
    if (term.isNil()) {
      step(OfPositive, 1);
    } else if (term.isAtom()) {
      step(OfName, atomHash(term));
    } else if (term.isInteger()) {
      addInteger(term);
    } else if (term.isCons()) {
      addList(term);
    } else {
      addBox(term);
    }
  }

  void addInteger(Term integer) {
    const BigView view(integer);
    const std::size_t bytes = (mpz_sizeinbase(view.get(), 2) + 31) / 32 * 4;
    for (std::size_t i = 0; i < bytes; ++i) {
      step(OfDigit, mpz_getlimbn(view.get(), static_cast<mp_size_t>(i / 8)) >> 8 * (i % 8) & 0xFFU);
    }
    step(signOf(integer) < 0 ? OfNegative : OfPositive);
  }

  void addList(Term list) {
    for (; list.isCons(); list = list.tail()) {
      walk_.visit();
      isByte(list.head()) ? step(OfDigit, list.head().asCount()) : add(list.head());
    }
    add(list);
    step(OfList);
  }

  void addBox(Term term) {
    if (term.isTuple()) {
      for (const Term element : term.elements()) {
        add(element);
      }
      step(OfTuple, term.size());
    } else if (term.isMap()) {
      step(OfMap, AfterMap + of<SecondHash>(term));
    } else if (term.isFloat()) {
      step(OfFloat, lowHalf(floatWord(term)) ^ highHalf(floatWord(term)));
    } else if (term.isBitstring()) {
      addBits(bitsOf(term));
    } else if (term.is(Box::External)) {
      step(OfExternal, term[2].asCount());
      add(term[0]);
      add(term[1]);
    } else {
      add(identityOf(term));
    }
  }

  void addBits(BitView bits) {
    for (std::size_t at = 0; at < bits.size; at += 8) {
      noteWork(1);
      step(OfName, bits.read(at, std::min<std::size_t>(8, bits.size - at)));
    }
    if (bits.size % 8 != 0) {
      step(OfOddBits, bits.size % 8);
    }
    step(OfNegative, bits.size / 8);
  }
};

/// Takes a term and perhaps how many values there may be, of which `Least` is the first.
template <class Method, std::size_t Least>
Term hashInRange(Process& /*process*/, Terms given) {
  const std::size_t range =
      given.size() == 2 ? countIn(given[1], 1, std::size_t{1} << 32U) : std::size_t{1} << 27U;
  return Term::count(Least + Hashing::of<Method>(given[0]) % range);
}

constexpr auto kHashFamily = std::to_array<Bif>({
    {"erlang:phash/2", hashInRange<FirstHash, 1>},
    {"erlang:phash2/1", hashInRange<SecondHash, 0>},
    {"erlang:phash2/2", hashInRange<SecondHash, 0>},
});

}  // namespace

Family hashes() { return kHashFamily; }

}  // namespace semlab::corerl::bifs
