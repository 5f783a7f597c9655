// Atoms and numbers to text and back.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "corerl/bifs/families.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/text.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

/// The size of the BEAM's table of atoms.
constexpr std::size_t kMostNewAtoms = std::size_t{1} << 20U;
constexpr std::size_t kMaxFloatText = 255;

// Most conversions come in two forms, for a string and for a binary.

struct AsList {
  static Term write(Heap& heap, std::string_view text) { return makeString(heap, text); }
  static std::string read(Heap& /*heap*/, Term list) { return stringText(list); }
};

struct AsBinary {
  static Term write(Heap& heap, std::string_view text) { return makeBinary(heap, text); }
  static std::string read(Heap& heap, Term binary) { return std::string(bytesOf(heap, binary)); }
};

/// Whether the optional encoding after the first argument is `latin1`.
bool wantsLatin1(Terms given) {
  const std::string_view name = given.size() == 2 ? std::string_view(nameOf(given[1])) : "utf8";
  require(name == "latin1" || name == "utf8" || name == "unicode");
  return name == "latin1";
}

Term atomToBinary(Process& process, Terms given) {
  Heap& heap = process.heap;
  const std::string& name = nameOf(given[0]);
  return makeBinary(heap, wantsLatin1(given) ? bytesOfIodata(heap, makeString(heap, name)) : name);
}

template <bool MustExist>
Term atomNamed(Process& process, const std::string& name) {
  if (countCharacters(name) > kMaxAtomLength) {
    MustExist ? badarg() : systemLimit();
  }
  require(!MustExist || Symbol::find(name).has_value());
  return makeAtom(process, name);
}

template <bool MustExist>
Term binaryToAtom(Process& process, Terms given) {
  Heap& heap = process.heap;
  const std::string_view bytes = bytesOf(heap, given[0]);
  return atomNamed<MustExist>(process, wantsLatin1(given) ? stringText(byteList(heap, bytes))
                                                          : textOfChardata(heap, given[0]));
}

int baseIn(Terms given) {
  return given.size() == 2 ? static_cast<int>(countIn(given[1], 2, 36)) : 10;
}

template <class Form>
Term integerToText(Process& process, Terms given) {
  require(given[0].isInteger());
  return Form::write(process.heap, integerText(given[0], baseIn(given)));
}

template <class Form>
Term textToInteger(Process& process, Terms given) {
  const Term value = parseInteger(process.heap, Form::read(process.heap, given[0]), baseIn(given));
  require(!value.isNone());
  return value;
}

template <class Form>
Term textToFloat(Process& process, Terms given) {
  const std::optional<double> value = parseFloat(Form::read(process.heap, given[0]));
  require(value.has_value());
  return makeFloat(process.heap, *value);
}

/// Where it can the BEAM rounds halves away from zero, in floating point, and printf would not.
std::string fixedText(double value, int decimals) {
  const double magnitude = std::abs(value);
  if (magnitude > 0x1p53 || decimals > 18) {
    return fmt::format("{:.{}f}", value, decimals);
  }
  const double scale = std::pow(10.0, decimals);
  double whole = std::floor(magnitude);
  double fraction = std::round((magnitude - whole) * scale);
  if (fraction >= scale) {
    whole += 1;
    fraction = 0;
  }
  const std::string text = fmt::format("{}{:.0f}", std::signbit(value) ? "-" : "", whole);
  return decimals == 0 ? text : fmt::format("{}.{:0{}.0f}", text, fraction, decimals);
}

struct FloatFormat {
  enum class Notation { Scientific, Fixed, Short };

  Notation notation = Notation::Scientific;
  std::int64_t decimals = 20;
  bool isCompact = false;
};

FloatFormat floatFormatOf(Term options) {
  FloatFormat format;
  for (const Term option : elementsOf(options)) {
    if (isAtom(option, "compact")) {
      format.isCompact = true;
    } else if (isAtom(option, "short")) {
      format.notation = FloatFormat::Notation::Short;
    } else {
      require(option.isTuple(2) && option[1].isSmall());
      const bool isFixed = isAtom(option[0], "decimals");
      require(isFixed || isAtom(option[0], "scientific"));
      format.notation = isFixed ? FloatFormat::Notation::Fixed : FloatFormat::Notation::Scientific;
      format.decimals = option[1].asSmall();
    }
  }
  return format;
}

std::string formattedFloat(double value, FloatFormat format) {
  if (format.notation == FloatFormat::Notation::Short) {
    return floatText(value);
  }
  require(format.decimals <= static_cast<std::int64_t>(kMaxFloatText));
  if (format.notation == FloatFormat::Notation::Scientific) {
    return fmt::format("{:.{}e}", value, format.decimals < 0 ? 6 : format.decimals);
  }
  require(format.decimals >= 0);
  std::string text = fixedText(value, static_cast<int>(format.decimals));
  require(text.size() <= kMaxFloatText);
  if (format.isCompact && format.decimals > 0) {
    text.resize(std::max(text.find_last_not_of('0'), text.find('.') + 1) + 1);
  }
  return text;
}

template <class Form>
Term floatToText(Process& process, Terms given) {
  require(given[0].isFloat());
  const std::string text =
      formattedFloat(given[0].asFloat(), floatFormatOf(given.size() == 2 ? given[1] : Term::nil()));
  require(text.size() <= kMaxFloatText);
  return Form::write(process.heap, text);
}

/// The start of `list` as far as its characters are among `allowed`.
std::string leadingCharacters(Term list, std::string_view allowed) {
  std::string text;
  for (; list.isCons() && isByte(list.head()); list = list.tail()) {
    const auto character = static_cast<char>(list.head().asCount());
    if (allowed.find(character) == std::string_view::npos) {
      break;
    }
    text += character;
    noteWork(1);
  }
  return text;
}

/// `{Number, Rest}` where the number took `length` characters of `list`, or `{error, Why}`.
Term numberAndRest(Heap& heap, Term number, Term list, std::size_t length,
                   std::string_view missing) {
  if (number.isNone()) {
    return heap.tuple({kError, Term::atom(list.isList() ? missing : "not_a_list")});
  }
  for (; length > 0; --length) {
    list = list.tail();
  }
  return heap.tuple({number, list});
}

Term leadingInteger(Process& process, Terms given) {
  std::string text = leadingCharacters(given[0], "+-0123456789");
  text.resize(std::min(text.size(), text.find_first_of("+-", 1)));
  return numberAndRest(process.heap, parseInteger(process.heap, text), given[0], text.size(),
                       "no_integer");
}

Term leadingFloat(Process& process, Terms given) {
  std::string text = leadingCharacters(given[0], "+-0123456789.,eE");
  text.resize(floatPrefixLength(text));
  const std::optional<double> value = parseFloat(text);
  return numberAndRest(process.heap, value ? makeFloat(process.heap, *value) : Term::none(),
                       given[0], text.size(), "no_float");
}

template <bool (*Test)(Term)>
Term termToList(Process& process, Terms given) {
  require(Test(given[0]));
  return makeString(process.heap, termText(given[0]));
}

bool isFun(Term term) { return term.isFunction(); }
bool isReference(Term term) { return term.is(Box::Reference); }
bool isPid(Term term) { return term.is(Box::Pid); }
bool isPort(Term /*term*/) { return false; }

constexpr auto kConversionFamily = std::to_array<Bif>({
    {"erlang:atom_to_list/1",
     [](Process& p, Terms given) { return makeString(p.heap, nameOf(given[0])); }},
    {"erlang:atom_to_binary/1", atomToBinary},
    {"erlang:atom_to_binary/2", atomToBinary},
    {"erlang:list_to_atom/1",
     [](Process& p, Terms given) { return atomNamed<false>(p, stringText(given[0])); }},
    {"erlang:list_to_existing_atom/1",
     [](Process& p, Terms given) { return atomNamed<true>(p, stringText(given[0])); }},
    {"erlang:binary_to_atom/1", binaryToAtom<false>},
    {"erlang:binary_to_atom/2", binaryToAtom<false>},
    {"erlang:binary_to_existing_atom/1", binaryToAtom<true>},
    {"erlang:binary_to_existing_atom/2", binaryToAtom<true>},
    {"erlang:integer_to_list/1", integerToText<AsList>},
    {"erlang:integer_to_list/2", integerToText<AsList>},
    {"erlang:integer_to_binary/1", integerToText<AsBinary>},
    {"erlang:integer_to_binary/2", integerToText<AsBinary>},
    {"erlang:list_to_integer/1", textToInteger<AsList>},
    {"erlang:list_to_integer/2", textToInteger<AsList>},
    {"erlang:binary_to_integer/1", textToInteger<AsBinary>},
    {"erlang:binary_to_integer/2", textToInteger<AsBinary>},
    {"erlang:float_to_list/1", floatToText<AsList>},
    {"erlang:float_to_list/2", floatToText<AsList>},
    {"erlang:float_to_binary/1", floatToText<AsBinary>},
    {"erlang:float_to_binary/2", floatToText<AsBinary>},
    {"erlang:list_to_float/1", textToFloat<AsList>},
    {"erlang:binary_to_float/1", textToFloat<AsBinary>},
    {"string:list_to_integer/1", leadingInteger},
    {"string:list_to_float/1", leadingFloat},
    {"erlang:fun_to_list/1", termToList<isFun>},
    {"erlang:ref_to_list/1", termToList<isReference>},
    {"erlang:pid_to_list/1", termToList<isPid>},
    {"erlang:port_to_list/1", termToList<isPort>},
});

}  // namespace

Term makeAtom(Process& process, const std::string& name) {
  if (const std::optional<Symbol> known = Symbol::find(name)) {
    return Term::atom(*known);
  }
  if (++process.newAtoms > kMostNewAtoms) {
    limitReached({}, fmt::format("the program has made more than {} atoms", kMostNewAtoms));
  }
  return Term::atom(name);
}

Family conversions() { return kConversionFamily; }

}  // namespace semlab::corerl::bifs
