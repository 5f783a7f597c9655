#include <fmt/core.h>

#include "common/system/threads.hpp"
#include "strata/syntax/printer.hpp"

namespace semlab::strata {
namespace {

std::string applicationText(std::string head, const Type& type) {
  for (const Type& argument : type->arguments) {
    head += argument->arguments.empty() ? " " + toText(argument) : " (" + toText(argument) + ")";
  }
  return head;
}

}  // namespace

std::string toText(const Type& type) {
  checkStack();
  switch (type->kind) {
    case TypeKind::Bool: return "bool";
    case TypeKind::Int: return "int";
    case TypeKind::Real: return "real";
    case TypeKind::String: return "string";
    case TypeKind::Regex: return "regex";
    case TypeKind::BitVector: return fmt::format("bv{}", type->number);
    case TypeKind::Map: return applicationText("Map", type);
    case TypeKind::Sequence: return applicationText("Sequence", type);
    case TypeKind::Declared: return applicationText(writeIdentifier(type->constructor->name), type);
    case TypeKind::Variable: return writeIdentifier(type->name);
    case TypeKind::Meta: return "_";
    case TypeKind::Arrow: break;
  }
  const Type& from = type->arguments[0];
  return (from.is(TypeKind::Arrow) ? "(" + toText(from) + ")" : toText(from)) + " -> " +
         toText(type->arguments[1]);
}

}  // namespace semlab::strata
