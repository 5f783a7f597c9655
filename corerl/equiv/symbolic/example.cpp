#include "corerl/equiv/symbolic/example.hpp"

#include <cmath>
#include <map>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::size_t kExampleSize = 2;
constexpr std::int64_t kMaxExampleLength = 20'000;

struct NoExample {};

class ExampleMaker {
 public:
  ExampleMaker(const AtomCodes& atoms, Generator& generator)
      : atoms_(atoms), generator_(generator), heap_(generator.heap()) {}

  /// An unknown that stands in two places gets one term.
  Term of(Value* value) {
    checkStack();
    value = resolve(value);
    if (const auto known = made_.find(value); known != made_.end()) {
      return known->second;
    }
    const Term term = value->constant.isNone() ? make(*value) : heap_.copy(value->constant);
    return made_[value] = term;
  }

 private:
  Term make(const Value& value) {
    switch (value.form) {
      case Form::Unknown: return value.hasLength ? list(value) : anyOf(value);
      case Form::Integer: return termOf(heap_, value.number.value);
      case Form::Float: return real(value.real->value.get_d());
      case Form::Atom: return atom(value.number.value);
      case Form::Nil: return Term::nil();
      case Form::Cons: {
        const Term head = of(value.parts[0]);
        return heap_.cons(head, of(value.parts[1]));
      }
      case Form::Tuple: return tuple(value);
      case Form::SomeTuple: return heap_.tuple(several(*basicTypes().any, value.number));
      case Form::SomeMap: return map(value);
      case Form::Field:
      case Form::SomeBits: return bitstring(&value);
      case Form::SomeFun: return fun(value);
      default: throw NoExample{};
    }
  }

  static std::size_t lengthIn(const Number& number, std::int64_t most = kMaxExampleLength) {
    return number.value <= most ? number.value.small() : throw NoExample{};
  }

  std::vector<Term> several(const Type& type, const Number& count) {
    std::vector<Term> terms(lengthIn(count));
    for (Term& term : terms) {
      term = type.isInhabited() ? generator_.make(type, 0) : throw NoExample{};
    }
    return terms;
  }

  Term list(const Value& value) { return heap_.list(several(*value.type->element, value.number)); }

  Term anyOf(const Value& unknown) {
    std::vector<const Variety*> varieties = unknown.type->varieties;
    std::erase_if(varieties, [&](const Variety* variety) {
      return (variety->kind & unknown.kinds) == 0 || !variety->isInhabited();
    });
    if (varieties.empty()) {
      throw NoExample{};
    }
    return generator_.make(*generator_.random().pick(varieties), kExampleSize);
  }

  Term real(double value) {
    return std::isfinite(value) ? makeFloat(heap_, value) : throw NoExample{};
  }

  Term atom(const Integer& code) {
    if (const Term known = atoms_.atomWith(code); !known.isNone()) {
      return known;
    }
    const auto [entry, isNew] = freshAtoms_.try_emplace(code, Term::none());
    while (isNew && (entry->second.isNone() || atoms_.knows(entry->second))) {
      entry->second = Term::atom("a" + std::to_string(++atomsTried_));
    }
    return entry->second;
  }

  Term tuple(const Value& value) {
    std::vector<Term> elements;
    elements.reserve(value.parts.size());
    for (Value* part : value.parts) {
      elements.push_back(of(part));
    }
    return heap_.tuple(elements);
  }

  Term map(const Value& value) {
    if (!value.variety->isInhabited()) {
      throw NoExample{};
    }
    Term map = generator_.make(*value.variety, generator_.random().below(kExampleSize));
    for (const auto& [key, held] : value.entries) {
      map = held != nullptr ? mapPut(heap_, map, heap_.copy(key), of(held))
                            : mapRemove(heap_, map, key);
    }
    return map;
  }

  Term bitstring(const Value* value) {
    BitWriter writer;
    for (; value->form == Form::Field; value = resolve(value->parts[0])) {
      // An input's fields are bytes at most.
      writer.write(value->number.value.small(), value->width);
    }
    const Variety rest{
        .kind = kBitstrings, .bits = lengthIn(value->number, 8 * kMaxExampleLength), .unit = 0};
    writer.write(bitsOf(generator_.make(rest, 0)));
    return makeBits(heap_, writer.view());
  }

  Term fun(const Value& value) {
    if (!value.variety->isInhabited()) {
      throw NoExample{};
    }
    return generator_.fun(*value.variety, lengthIn(value.number, kMaxSampleArity), kExampleSize);
  }

  const AtomCodes& atoms_;
  Generator& generator_;
  Heap& heap_;
  std::map<const Value*, Term> made_;
  std::map<Integer, Term> freshAtoms_;
  std::size_t atomsTried_ = 0;
};

}  // namespace

Term exampleOf(Value* input, const AtomCodes& atoms, Generator& generator) {
  generator.heap().clear();
  generator.startInput();
  try {
    return ExampleMaker(atoms, generator).of(input);
  } catch (const NoExample&) {
    return Term::none();
  } catch (const Generator::TooLarge&) {
    return Term::none();
  }
}

}  // namespace semlab::corerl::equiv
