#include "strata/semantics/value.hpp"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "common/system/threads.hpp"

namespace semlab::strata {
namespace {

/// Open terms that are larger are left to the solver, which meets each shared part once.
constexpr std::size_t kLargestCompared = 1'000'000;

std::uint64_t sizeOfEntry(const Term& key, const Term& value) {
  return std::uint64_t{key->size} + value->size;
}

void eraseEntry(Entries& entries, const Term& key) {
  if (const Term* value = entries.table.find(key)) {
    entries.hashSum -= (*value)->hash;
    entries.sizeSum -= sizeOfEntry(key, *value);
    entries.opaque -= (*value)->plain ? 0 : 1;
    entries.table.erase(key);
  }
}

/// The key is new.
void addEntry(Entries& entries, const Term& key, const Term& value) {
  entries.hashSum += value->hash;
  entries.sizeSum += sizeOfEntry(key, value);
  entries.opaque += value->plain ? 0 : 1;
  entries.table.set(key, value);
}

void setEntry(Entries& entries, const Term& key, const Term& value) {
  eraseEntry(entries, key);
  addEntry(entries, key, value);
}

const Term& baseOf(const Term& map) { return map.is(Form::Map) ? map[0] : map; }

/// Two maps over one constant map differ exactly if their entries do, as none repeats the constant.
bool differentMaps(const Term& left, const Term& right) {
  const auto isPlain = [](const Term& map) {
    return !map.is(Form::Map) || map.as<Entries>().opaque == 0;
  };
  return isCallOf(baseOf(left), "mapConst") && baseOf(left)[1]->plain &&
         identical(baseOf(left), baseOf(right)) && isPlain(left) && isPlain(right);
}

std::optional<bool> equalFields(const Term& left, const Term& right) {
  std::optional<bool> result = true;
  for (std::size_t field = 1; field <= left.argumentCount() && result != false; ++field) {
    checkStack();
    if (const std::optional<bool> same = equal(left[field], right[field]); same != true) {
      result = same;
    }
  }
  return result;
}

/// Extends each list of fields by each value of one more field.
std::vector<std::vector<Term>> product(const std::vector<std::vector<Term>>& rows,
                                       const std::vector<Term>& values) {
  std::vector<std::vector<Term>> longer;
  for (const std::vector<Term>& row : rows) {
    for (const Term& value : values) {
      longer.push_back(row);
      longer.back().push_back(value);
    }
  }
  return longer;
}

class Enumerator {
 public:
  using Values = std::optional<std::vector<Term>>;

  explicit Enumerator(std::size_t limit) : limit_(limit) {}

  Values valuesOf(const Type& type) {
    if (type.is(TypeKind::Bool)) {
      return std::vector{term::boolean(false), term::boolean(true)};
    }
    if (type.is(TypeKind::BitVector) && type->number < std::bit_width(limit_)) {
      std::vector<Term> values(std::size_t{1} << type->number);
      for (std::size_t number = 0; number < values.size(); ++number) {
        values[number] = term::bitVector(number, type);
      }
      return values;
    }
    if (!type.isDatatype()) {
      return std::nullopt;
    }
    // A datatype that meets itself finds no values here, and rightly so.
    if (datatypes_.try_emplace(type).second) {
      Values values = constructionsOf(type);
      datatypes_.at(type) = std::move(values);
    }
    return datatypes_.at(type);
  }

 private:
  Values constructionsOf(const Type& type) {
    checkStack();
    std::vector<Term> values;
    for (const Constructor& constructor : type->constructor->constructors) {
      std::vector<std::vector<Term>> rows(1);
      for (const Type& field : fieldTypes(type, constructor)) {
        const Values choices = valuesOf(field);
        if (!choices || rows.size() * choices->size() > limit_) {
          return std::nullopt;
        }
        rows = product(rows, *choices);
      }
      for (const std::vector<Term>& fields : rows) {
        values.push_back(construct(type, constructor, fields));
      }
    }
    return values.size() <= limit_ ? std::optional(values) : std::nullopt;
  }

  std::size_t limit_;
  std::unordered_map<Type, Values, TypeHash> datatypes_;
};

}  // namespace

std::optional<bool> equal(const Term& left, const Term& right) {
  if (identical(left, right)) {
    return true;
  }
  if ((left->plain && right->plain) || differentMaps(left, right)) {
    return false;
  }
  if (!isConstruction(left) || !isConstruction(right)) {
    return std::nullopt;
  }
  if (left.callee() != right.callee()) {
    return false;
  }
  return std::min(left->size, right->size) <= kLargestCompared ? equalFields(left, right)
                                                               : std::nullopt;
}

Term mapSelect(const Term& map, const Term& key) {
  for (const Term* rest = &map;;) {
    if (isCallOf(*rest, "mapConst")) {
      return (*rest)[1];
    }
    if (rest->is(Form::Map) && key->plain) {
      if (const Term* value = rest->as<Entries>().table.find(key)) {
        return *value;
      }
      rest = &(*rest)[0];
      continue;
    }
    const std::optional<bool> same =
        isCallOf(*rest, "update") ? equal((*rest)[2], key) : std::nullopt;
    if (same != false) {
      return same ? (*rest)[3] : Term();
    }
    rest = &(*rest)[1];
  }
}

Term mapUpdate(const Term& map, const Term& key, const Term& value) {
  if (!key->plain || !value->value) {
    return {};
  }
  const Term& base = baseOf(map);
  Entries entries = map.is(Form::Map) ? map.as<Entries>() : Entries();
  if (isCallOf(base, "mapConst") && identical(base[1], value)) {
    eraseEntry(entries, key);
  } else {
    setEntry(entries, key, value);
  }
  return entries.table.empty() ? base : term::of(Form::Map, map->type, std::move(entries), {base});
}

Term sequenceOf(const Type& type, const std::vector<Term>& elements) {
  return sequenceAppend(term::of(Form::Sequence, type, Entries()), elements);
}

std::size_t sequenceLength(const Term& sequence) { return sequence.as<Entries>().table.size(); }

const Term& sequenceAt(const Term& sequence, std::size_t index) {
  return sequence.as<Entries>().table.at(index).second;
}

Term sequenceAppend(const Term& sequence, const std::vector<Term>& elements) {
  Entries entries = sequence.as<Entries>();
  Integer place =
      entries.table.empty() ? 0 : entries.table.at(entries.table.size() - 1).first.as<Integer>();
  for (const Term& element : elements) {
    place = place + 1;
    addEntry(entries, term::integer(place), element);
  }
  return term::of(Form::Sequence, sequence->type, std::move(entries));
}

Term sequenceUpdate(const Term& sequence, std::size_t index, const Term& element) {
  Entries entries = sequence.as<Entries>();
  setEntry(entries, sequence.as<Entries>().table.at(index).first, element);
  return term::of(Form::Sequence, sequence->type, std::move(entries));
}

Term sequenceSlice(const Term& sequence, std::size_t first, std::size_t last) {
  const auto& table = sequence.as<Entries>().table;
  Entries entries = sequence.as<Entries>();
  for (std::size_t index = 0; index < first; ++index) {
    eraseEntry(entries, table.at(index).first);
  }
  for (std::size_t index = last; index < table.size(); ++index) {
    eraseEntry(entries, table.at(index).first);
  }
  return term::of(Form::Sequence, sequence->type, std::move(entries));
}

std::vector<Term> sequenceElements(const Term& sequence) {
  std::vector<Term> elements;
  sequence.as<Entries>().table.forEach(
      [&](const Term& /*place*/, const Term& element) { elements.push_back(element); });
  return elements;
}

Term construct(const Type& datatype, const Constructor& constructor,
               const std::vector<Term>& fields) {
  return term::apply(term::op(*constructor.builder, datatype->arguments), fields);
}

bool isWritable(const Type& type) {
  return isScalar(type) || !involves(type, [](const Type& part) {
           return !isScalar(part) && !part.isDatatype() && !part.is(TypeKind::Map) &&
                  !part.is(TypeKind::Sequence);
         });
}

std::optional<std::vector<Term>> allValues(const Type& type, std::size_t limit) {
  return Enumerator(limit).valuesOf(type);
}

}  // namespace semlab::strata
