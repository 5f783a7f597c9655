#include "strata/solver/model.hpp"

#include <algorithm>
#include <unordered_map>

#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "strata/semantics/value.hpp"

namespace semlab::strata {
namespace {

/// An array of a model: its value at some keys, later ones overriding, and at all others.
struct ArrayValue {
  std::vector<std::pair<smt::Term, smt::Term>> entries;
  smt::Term otherwise;
};

/// The body of a `lambda` that only compares its variable with values.
class LambdaBody {
 public:
  explicit LambdaBody(const smt::Term& lambda)
      : variable_(lambda.items()[1].items()[0].items()[0]),
        body_(lambda.items()[2]),
        overBool_(lambda.items()[1].items()[0].items()[1].is("Bool")) {}

  ArrayValue tabulate() {
    collectKeys(body_);
    ArrayValue array{{}, at(body_, {})};
    for (const smt::Term& key : keys_) {
      array.entries.emplace_back(key, at(body_, key));
    }
    return array;
  }

 private:
  /// The other side, if `term` compares the variable with something.
  smt::Term comparedWith(const smt::Term& term) const {
    if (overBool_) {
      return term == variable_ ? smt::boolean(true) : smt::Term();
    }
    const auto& items = term.items();
    const bool compares = term.hasHead("=") && (items[1] == variable_ || items[2] == variable_);
    return compares ? items[items[1] == variable_ ? 2 : 1] : smt::Term();
  }

  void collectKeys(const smt::Term& term) {
    checkStack();
    if (const smt::Term key = comparedWith(term); key && !isAmong(key, keys_)) {
      keys_.push_back(key);
    }
    std::for_each(term.items().begin(), term.items().end(),
                  [&](const smt::Term& item) { collectKeys(item); });
  }

  /// A null `key` differs from all those in the body. What does not fold is no value, and is
  /// refused later.
  smt::Term at(const smt::Term& term, const smt::Term& key) const {
    if (const smt::Term other = comparedWith(term)) {
      return smt::boolean(other == key);
    }
    if (!term.hasHead("ite") && !term.hasHead("not") && !term.hasHead("and") &&
        !term.hasHead("or")) {
      return term;
    }
    std::vector<smt::Term> operands;
    std::transform(term.items().begin() + 1, term.items().end(), std::back_inserter(operands),
                   [&](const smt::Term& item) { return at(item, key); });
    if (term.hasHead("ite")) {
      return smt::ifThenElse(operands[0], operands[1], operands[2]);
    }
    if (term.hasHead("not")) {
      return smt::negation(operands[0]);
    }
    return term.hasHead("and") ? smt::conjunction(operands) : smt::disjunction(operands);
  }

  smt::Term variable_;
  smt::Term body_;
  bool overBool_;
  std::vector<smt::Term> keys_;
};

ArrayValue tabulateArray(const smt::Term& value) {
  checkStack();
  const auto& items = value.items();
  if (value.hasHead("lambda")) {
    return LambdaBody(value).tabulate();
  }
  if (value.hasHead("store")) {
    ArrayValue array = tabulateArray(items[1]);
    array.entries.emplace_back(items[2], items[3]);
    return array;
  }
  return {{}, items.size() == 2 && items[0].hasHead("as") ? items[1] : smt::Term()};
}

class ModelReader {
 public:
  ModelReader(Vocabulary& vocabulary, const Factory& factory)
      : vocabulary_(vocabulary), factory_(factory) {}

  /// A part that the model shares is read once.
  Term read(const smt::Term& value, const Type& type) {
    Term& known = read_[type][value];
    if (!known) {
      known = readAnew(value, type);
    }
    return known;
  }

 private:
  Term readAnew(const smt::Term& value, const Type& type) {
    checkStack();
    if (isScalar(type)) {
      return readScalar(value, type);
    }
    if (type.is(TypeKind::Map) || type.is(TypeKind::Arrow)) {
      return readArray(tabulateArray(value), type);
    }
    if (type.is(TypeKind::Sequence)) {
      return readSequence(value, sequenceOf(type, {}));
    }
    return type.isDatatype() ? readConstruction(value, type) : readElement(value, type);
  }

  static Term readScalar(const smt::Term& value, const Type& type) {
    if (type.is(TypeKind::Bool)) {
      return value.isTrue() || value.isFalse() ? term::boolean(value.isTrue()) : Term();
    }
    if (type.is(TypeKind::Real)) {
      const auto number = smt::asRational(value);
      return number ? term::real(*number) : Term();
    }
    if (type.is(TypeKind::String)) {
      const auto text = smt::asString(value);
      return text ? term::string(*text) : Term();
    }
    const auto number = smt::asInteger(value);
    if (!number) {
      return {};
    }
    return type.is(TypeKind::Int) ? term::integer(*number) : term::bitVector(*number, type);
  }

  /// Z3 calls them `T!val!0`, `T!val!1` and so on.
  static Term readElement(const smt::Term& value, const Type& type) {
    const auto number = Integer::parse(value.text().substr(value.text().rfind('!') + 1));
    if (!number || value.text().find("!val!") == std::string::npos) {
      return {};
    }
    const Symbol name = type.is(TypeKind::Declared) ? type->constructor->name : type->name;
    return term::unknown({name, static_cast<std::uint32_t>(number->small())}, type);
  }

  Term readConstruction(const smt::Term& value, const Type& type) {
    const smt::Term& head = value.items().empty() ? value : value.items()[0];
    for (const Constructor& constructor : type->constructor->constructors) {
      if (vocabulary_.namesOf(type, constructor).builder == head) {
        std::vector<Term> fields;
        for (const Type& field : fieldTypes(type, constructor)) {
          fields.push_back(read(value.items().at(fields.size() + 1), field));
          if (!fields.back()) {
            return {};
          }
        }
        return construct(type, constructor, fields);
      }
    }
    return {};
  }

  /// Adds the elements of `value` to `front`.
  Term readSequence(const smt::Term& value, Term front) {
    if (value.hasHead("seq.unit")) {
      const Term element = read(value.items()[1], front->type->arguments[0]);
      if (!element) {
        return {};
      }
      return front->value && element->value ? sequenceAppend(front, {element})
                                            : factory_.call("Sequence.build", {front, element});
    }
    if (!value.hasHead("seq.++")) {
      return value.hasHead("as") ? front : Term();
    }
    for (std::size_t index = 1; front && index < value.items().size(); ++index) {
      front = readSequence(value.items()[index], front);
    }
    return front;
  }

  Term readArray(const ArrayValue& array, const Type& type) {
    Term result = array.otherwise ? read(array.otherwise, type->arguments[1]) : Term();
    if (!result) {
      return {};
    }
    const bool isMap = type.is(TypeKind::Map);
    result = isMap ? term::apply(term::op(*factory_.find("mapConst"), type->arguments), {result})
                   : result;
    for (const auto& entry : array.entries) {
      const Term key = read(entry.first, type->arguments[0]);
      const Term value = read(entry.second, type->arguments[1]);
      if (!key || !value) {
        return {};
      }
      result =
          isMap ? updated(result, key, value)
                : term::conditional(term::equality(term::bound(0, key->type), key), value, result);
    }
    return isMap ? result : term::abstraction({Symbol("x"), type->arguments[0]}, result);
  }

  Term updated(const Term& map, const Term& key, const Term& value) const {
    const Term compact = mapUpdate(map, key, value);
    return compact ? compact : factory_.call("update", {map, key, value});
  }

  Vocabulary& vocabulary_;
  const Factory& factory_;
  std::unordered_map<Type, std::unordered_map<smt::Term, Term>, TypeHash> read_;
};

}  // namespace

Term readModelValue(const smt::Term& value, const Type& type, Vocabulary& vocabulary,
                    const Factory& factory) {
  return ModelReader(vocabulary, factory).read(value, type);
}

}  // namespace semlab::strata
