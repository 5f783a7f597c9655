#include "strata/syntax/type.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <deque>
#include <unordered_set>

#include "common/system/threads.hpp"
#include "common/term/hash.hpp"

namespace semlab::strata {

TypeTooLarge::TypeTooLarge()
    : Inconclusive(Reason::Limit, {},
                   fmt::format("a type has more than {} parts when written out", kMaxTypeSize)) {}

Type::Type(TypeNode node) {
  node.ground = node.kind != TypeKind::Variable && node.kind != TypeKind::Meta;
  node.size = 1;
  const TypeConstructor* declared = node.constructor;
  const std::uint64_t head =
      declared == nullptr ? node.name.hash()
                          : declared->name.hash() + (declared->isLocal ? declared->number + 1 : 0);
  node.hash = hashCombine(hashCombine(static_cast<std::uint64_t>(node.kind), node.number), head);
  for (const Type& argument : node.arguments) {
    node.ground = node.ground && argument->ground;
    node.hash = hashCombine(node.hash, argument->hash);
    node.size += argument->size;
  }
  if (node.size > kMaxTypeSize) {
    throw TypeTooLarge();
  }
  node_ = make<const TypeNode>(std::move(node));
}

const Type& Type::base(TypeKind kind) {
  thread_local const std::array types{
      Type(TypeNode(TypeKind::Bool)), Type(TypeNode(TypeKind::Int)), Type(TypeNode(TypeKind::Real)),
      Type(TypeNode(TypeKind::String)), Type(TypeNode(TypeKind::Regex))};
  return types.at(static_cast<std::size_t>(kind));
}

Type Type::bitVector(std::uint32_t width) {
  TypeNode node(TypeKind::BitVector);
  node.number = width;
  return Type(std::move(node));
}

Type Type::map(Type key, Type value) {
  return Type(TypeNode(TypeKind::Map, {std::move(key), std::move(value)}));
}

Type Type::sequence(Type element) {
  return Type(TypeNode(TypeKind::Sequence, {std::move(element)}));
}

Type Type::arrow(Type from, Type to) {
  return Type(TypeNode(TypeKind::Arrow, {std::move(from), std::move(to)}));
}

Type Type::declared(const TypeConstructor& constructor, std::vector<Type> arguments) {
  TypeNode node(TypeKind::Declared, std::move(arguments));
  node.constructor = &constructor;
  return Type(std::move(node));
}

Type Type::variable(Symbol name) {
  TypeNode node(TypeKind::Variable);
  node.name = name;
  return Type(std::move(node));
}

Type Type::meta(std::uint32_t number) {
  TypeNode node(TypeKind::Meta);
  node.number = number;
  return Type(std::move(node));
}

Type Type::knownAs(Symbol alias) const {
  TypeNode node = *node_;
  node.alias = alias;
  return Type(std::move(node));
}

Type Type::withArguments(std::vector<Type> arguments) const {
  TypeNode node = *node_;
  node.arguments = std::move(arguments);
  node.alias = Symbol();
  return Type(std::move(node));
}

bool Type::isDatatype() const {
  return is(TypeKind::Declared) && node_->constructor->kind == TypeConstructor::Kind::Datatype;
}

bool Type::sameHead(const Type& other) const {
  return node_->kind == other->kind && node_->number == other->number &&
         node_->name == other->name && node_->constructor == other->constructor;
}

bool operator==(const Type& a, const Type& b) {
  return a.node_ == b.node_ ||
         (a && b && a->hash == b->hash && a.sameHead(b) && a->arguments == b->arguments);
}

Type mapVariables(const Type& type, FunctionRef<Type(const Type&)> replace) {
  if (type->ground) {
    return type;
  }
  if (type->arguments.empty()) {
    return replace(type);
  }
  checkStack();
  std::vector<Type> arguments;
  arguments.reserve(type->arguments.size());
  for (const Type& argument : type->arguments) {
    arguments.push_back(mapVariables(argument, replace));
  }
  return type.withArguments(std::move(arguments));
}

Type substitute(const Type& type, const std::vector<Symbol>& parameters,
                const std::vector<Type>& arguments) {
  return mapVariables(type, [&](const Type& variable) {
    const auto found = std::find(parameters.begin(), parameters.end(), variable->name);
    return found == parameters.end() ? variable : arguments[found - parameters.begin()];
  });
}

std::vector<Type> fieldTypes(const Type& datatype, const Constructor& constructor) {
  std::vector<Type> types;
  types.reserve(constructor.fields.size());
  for (const TypedName& field : constructor.fields) {
    types.push_back(substitute(field.type, datatype->constructor->parameters, datatype->arguments));
  }
  return types;
}

bool involves(const Type& type, FunctionRef<bool(const Type&)> test) {
  if (type->arguments.empty() && !type.isDatatype()) {
    return test(type);
  }
  std::deque<Type> met{type};
  std::unordered_set<Type, TypeHash> seen{type};
  const auto add = [&](const std::vector<Type>& types) {
    for (const Type& next : types) {
      if (seen.insert(next).second) {
        met.push_back(next);
      }
    }
    if (met.size() > kMaxTypeSize) {
      throw TypeTooLarge();
    }
  };
  for (std::size_t done = 0; done < met.size();) {
    const Type& next = met[done++];
    if (test(next)) {
      return true;
    }
    add(next->arguments);
    if (next.isDatatype()) {
      for (const Constructor& constructor : next->constructor->constructors) {
        add(fieldTypes(next, constructor));
      }
    }
  }
  return false;
}

bool involvesFunctions(const Type& type) {
  return involves(type, [](const Type& part) { return part.is(TypeKind::Arrow); });
}

Type finalResult(Type type) {
  while (type.is(TypeKind::Arrow)) {
    type = Type(type->arguments[1]);
  }
  return type;
}

bool isScalar(const Type& type) {
  return type.is(TypeKind::Bool) || type.is(TypeKind::Int) || type.is(TypeKind::Real) ||
         type.is(TypeKind::String) || type.is(TypeKind::BitVector);
}

}  // namespace semlab::strata
