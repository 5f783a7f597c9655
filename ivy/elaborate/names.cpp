#include "ivy/elaborate/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"

namespace semlab::ivy {
namespace {

constexpr int kMaxAliasDepth = 100;

}  // namespace

bool isOperatorName(std::string_view name) {
  return name[0] != '_' && std::isalpha(static_cast<unsigned char>(name[0])) == 0;
}

Entity& Names::declare(const std::string& name, Span span) {
  const auto [entry, added] = entities_.try_emplace(name, Entity{span});
  Entity& entity = entry->second;
  if (added && parentName(name) != "this") {
    declare(parentName(name), span);
  }
  return entity;
}

const Entity* Names::find(const std::string& name) const {
  const auto found = entities_.find(name);
  return found == entities_.end() ? nullptr : &found->second;
}

std::optional<std::string> Names::member(const std::string& parent,
                                         const std::string& child) const {
  std::string name = childName(parent, child);
  const Entity* entity = find(name);
  if (entity == nullptr) {
    return std::nullopt;
  }
  if (!entity->alias) {
    return name;
  }
  if (++aliasDepth_ > kMaxAliasDepth) {
    reject(entity->span, fmt::format("the alias `{}` refers to itself", name));
  }
  name = resolve(entity->alias->name, *entity->alias->scope, "name");
  --aliasDepth_;
  return name;
}

std::optional<Referent> Names::lookUpBelowFile(const std::string& word, const Scope& start) const {
  for (const Scope* scope = &start; scope->parent != nullptr; scope = scope->parent) {
    if (const auto found = scope->parameterNames.find(word); found != scope->parameterNames.end()) {
      return Referent{Referent::Kind::Parameter, word, found->second};
    }
    if (const auto found = scope->arguments.find(word); found != scope->arguments.end()) {
      const ScopedName& argument = found->second;
      std::optional<Referent> referent = tryResolve(argument.name.text, *argument.scope);
      if (!referent) {
        unknown(argument.name, *argument.scope, "name");
      }
      return referent;
    }
    if (scope->opensObject) {
      if (const auto name = word == "this" ? scope->object : member(scope->object, word)) {
        return Referent{Referent::Kind::Declared, *name, scope->parameters.size()};
      }
    }
    if (scope->lexical != nullptr && word != "this") {
      if (std::optional<Referent> referent = lookUpBelowFile(word, *scope->lexical)) {
        return referent;
      }
    }
  }
  return std::nullopt;
}

std::optional<Referent> Names::lookUp(const std::string& word, const Scope& scope) const {
  if (std::optional<Referent> referent = lookUpBelowFile(word, scope)) {
    return referent;
  }
  if (const auto name = word == "this" ? word : member("this", word)) {
    return Referent{Referent::Kind::Declared, *name};
  }
  return std::nullopt;
}

std::optional<Referent> Names::tryResolve(const std::string& dotted, const Scope& scope) const {
  if (isOperatorName(dotted) || dotted == "true" || dotted == "false") {
    return Referent{Referent::Kind::Constant, dotted};
  }
  const std::size_t dot = dotted.rfind('.');
  if (dot == std::string::npos) {
    return lookUp(dotted, scope);
  }
  std::optional<Referent> referent = tryResolve(dotted.substr(0, dot), scope);
  if (!referent || referent->kind != Referent::Kind::Declared) {
    return std::nullopt;
  }
  const std::optional<std::string> name = member(referent->name, dotted.substr(dot + 1));
  if (!name) {
    return std::nullopt;
  }
  referent->name = *name;
  return referent;
}

std::string Names::resolve(const tree::Name& name, const Scope& scope,
                           std::string_view what) const {
  const std::optional<Referent> referent = tryResolve(name.text, scope);
  if (!referent || referent->kind != Referent::Kind::Declared) {
    unknown(name, scope, what);
  }
  return referent->name;
}

TypeId Names::type(const tree::Name& name, const Scope& scope) const {
  const Entity* entity = find(resolve(name, scope, "type"));
  if (entity == nullptr || entity->type == kNone) {
    reject(name.span, fmt::format("`{}` is not a type", name.text));
  }
  checkOrder(*entity, name);
  return entity->type;
}

ActionId Names::action(const tree::Name& name, const Scope& scope) const {
  const Entity* entity = find(resolve(name, scope, "action"));
  if (entity == nullptr || entity->action == kNone) {
    reject(name.span, fmt::format("`{}` is not an action", name.text));
  }
  return entity->action;
}

void Names::unknown(const tree::Name& name, const Scope& scope, std::string_view what) const {
  if (missingLibrary) {
    unsupported(name.span,
                fmt::format("`{}`, presumably from {},", name.text, missingLibrary->feature));
  }
  if (name.text.find('[') != std::string::npos) {
    unsupported(name.span, fmt::format("the indexed name `{}`", name.text));
  }
  std::vector<std::string> candidates;
  candidates.reserve(entities_.size());
  const std::string inside = scope.object + ".";
  for (const auto& [full, entity] : entities_) {
    candidates.push_back(full.starts_with(inside) ? full.substr(inside.size()) : full);
  }
  std::sort(candidates.begin(), candidates.end());
  reject(name.span,
         fmt::format("unknown {} `{}`{}", what, name.text, didYouMean(name.text, candidates)));
}

void Names::checkOrder(const Entity& entity, const tree::Name& use) const {
  if (declarationsComeFirst && entity.span.file == use.span.file &&
      entity.span.begin > use.span.begin) {
    reject(use.span,
           fmt::format("`{}` is used before its declaration on line {}; without a `#lang` "
                       "line, declarations come first",
                       use.text, entity.span.line()));
  }
}

}  // namespace semlab::ivy
