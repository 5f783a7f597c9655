#include "strata/solver/vocabulary.hpp"

#include <algorithm>
#include <cctype>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "strata/syntax/printer.hpp"

namespace semlab::strata {
namespace {

/// The types of the fields by which a datatype recurs, to itself or to another of its group.
std::vector<Type> recursiveFields(const Type& datatype) {
  const TypeConstructor& declared = *datatype->constructor;
  std::vector<Type> found;
  for (const Constructor& constructor : declared.constructors) {
    for (const TypedName& field : constructor.fields) {
      const Type result = finalResult(field.type);
      if (!result.isDatatype() || result->constructor->group != declared.group) {
        continue;
      }
      if (field.type.is(TypeKind::Arrow)) {
        unsupported(constructor.span, "reasoning about a datatype that recurs through a function");
      }
      found.push_back(substitute(result, declared.parameters, datatype->arguments));
    }
  }
  return found;
}

}  // namespace

std::string instanceName(Symbol name, const std::vector<Type>& typeArguments) {
  std::string text = name.text();
  for (const Type& argument : typeArguments) {
    text += (&argument == typeArguments.data() ? "<" : "/") + toText(argument);
  }
  return typeArguments.empty() ? text : text + ">";
}

/// Names need no quotes, so that they read the same in a model.
smt::Term Vocabulary::freshName(const std::string& hint) {
  std::string plain = hint;
  std::replace_if(
      plain.begin(), plain.end(),
      [](unsigned char c) {
        return std::isalnum(c) == 0 &&
               std::string_view("_.<>/!").find(static_cast<char>(c)) == std::string_view::npos;
      },
      '_');
  if (plain.empty() || std::isalpha(static_cast<unsigned char>(plain[0])) == 0) {
    plain.insert(0, "v");
  }
  return smt::word(plain + "@" + std::to_string(uses_[plain]++));
}

smt::Sort Vocabulary::sortOf(const Type& type) {
  checkStack();
  switch (type->kind) {
    case TypeKind::Bool: return smt::word("Bool");
    case TypeKind::Int: return smt::word("Int");
    case TypeKind::Real: return smt::word("Real");
    case TypeKind::String: return smt::word("String");
    case TypeKind::Regex: return smt::list({smt::word("RegEx"), smt::word("String")});
    case TypeKind::BitVector: return smt::indexed("BitVec", {type->number});
    case TypeKind::Map:
    case TypeKind::Arrow:
      return smt::list(
          {smt::word("Array"), sortOf(type->arguments[0]), sortOf(type->arguments[1])});
    default: break;
  }
  if (type.is(TypeKind::Sequence) && encoding_ == Encoding::Native) {
    return smt::list({smt::word("Seq"), sortOf(type->arguments[0])});
  }
  if (const auto known = declared_.find(type); known != declared_.end()) {
    return known->second.sort;
  }
  if (!type.isDatatype()) {
    return declareSort(type);
  }
  declareDatatypes(type);
  return declared_.at(type).sort;
}

smt::Sort Vocabulary::declareSort(const Type& type) {
  const smt::Sort sort = declared_[type].sort = freshName(toText(type));
  script_.declareSort(sort);
  if (type.is(TypeKind::Sequence)) {
    abstractSequences_.push_back(type);
  }
  return sort;
}

/// Declares `first` with the members of its group that it leads to, at the same type arguments.
void Vocabulary::declareDatatypes(const Type& first) {
  if (declared_.size() > kMaxTypeSize) {
    throw TypeTooLarge();
  }
  for (const Type& argument : first->arguments) {
    sortOf(argument);
  }
  std::vector<Type> group{first};
  declared_[first].sort = freshName(instanceName(first->constructor->name, first->arguments));
  for (std::size_t done = 0; done < group.size();) {
    for (const Type& next : recursiveFields(Type(group[done++]))) {
      if (!declared_.contains(next)) {
        declared_[next].sort = freshName(instanceName(next->constructor->name, next->arguments));
        group.push_back(next);
      }
    }
  }
  std::vector<smt::Term> sorts;
  std::vector<smt::Term> definitions;
  for (const Type& member : group) {
    sorts.push_back(smt::list({declared_.at(member).sort, smt::word("0")}));
    definitions.push_back(declareConstructors(member));
  }
  script_.command("declare-datatypes", {smt::list(sorts), smt::list(definitions)});
}

smt::Term Vocabulary::declareConstructors(const Type& datatype) {
  std::vector<smt::Term> cases;
  for (const Constructor& constructor : datatype->constructor->constructors) {
    ConstructorNames names{freshName(instanceName(constructor.name, datatype->arguments))};
    std::vector<smt::Term> items{names.builder};
    const std::vector<Type> types = fieldTypes(datatype, constructor);
    for (std::size_t field = 0; field < types.size(); ++field) {
      names.accessors.push_back(
          freshName(instanceName(constructor.fields[field].name, datatype->arguments)));
      items.push_back(smt::list({names.accessors.back(), sortOf(types[field])}));
    }
    cases.push_back(smt::list(std::move(items)));
    declared_.at(datatype).constructors.push_back(std::move(names));
  }
  return smt::list(std::move(cases));
}

const Vocabulary::ConstructorNames& Vocabulary::namesOf(const Type& datatype,
                                                        const Constructor& constructor) {
  sortOf(datatype);
  return declared_.at(datatype)
      .constructors[&constructor - datatype->constructor->constructors.data()];
}

}  // namespace semlab::strata
