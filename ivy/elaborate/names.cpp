#include "ivy/elaborate/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "ivy/syntax/printer.hpp"

namespace semlab::ivy {
namespace {

bool searchFrom(const Scope& start, FunctionRef<bool(const Scope&)> found,
                std::vector<const Scope*>& instances) {
  for (const Scope* scope = &start; scope != nullptr; scope = scope->parent) {
    // Both ways out of an instance can lead to the same one, which would double the search.
    if (scope->lexical != nullptr) {
      if (isAmong(scope, instances)) {
        return false;
      }
      instances.push_back(scope);
    }
    if (found(*scope) ||
        (scope->lexical != nullptr && searchFrom(*scope->lexical, found, instances))) {
      return true;
    }
  }
  return false;
}

bool isOfKind(const Entity& entity, std::string_view what) {
  if (what == "module") {
    return false;
  }
  return entity.alias ||
         (what == "type" ? entity.type != kNone : what != "action" || entity.action != kNone);
}

}  // namespace

bool isOperatorName(std::string_view name) {
  return name[0] != '_' && std::isalpha(static_cast<unsigned char>(name[0])) == 0;
}

bool searchScopes(const Scope& start, FunctionRef<bool(const Scope&)> found) {
  std::vector<const Scope*> instances;
  return searchFrom(start, found, instances);
}

Entity& Names::declare(const std::string& name, Span span) {
  if (name.size() > tree::kMaxNameLength) {
    reject(span, fmt::format("with the objects around it, this name is longer than {} characters",
                             tree::kMaxNameLength));
  }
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
  const std::string name = childName(parent, child);
  const Entity* entity = find(name);
  if (entity == nullptr) {
    return std::nullopt;
  }
  return entity->alias ? follow(*entity->alias, name, entity->span) : name;
}

const std::string& Names::follow(const AliasTarget& alias, const std::string& name,
                                 Span span) const {
  if (!alias.resolved.empty()) {
    return alias.resolved;
  }
  if (std::exchange(alias.resolving, true)) {
    reject(span, fmt::format("the alias `{}` refers to itself", name));
  }
  try {
    alias.resolved = resolve(alias.written.name, *alias.written.scope, "name");
  } catch (const Rejected&) {
    alias.resolving = false;
    throw;
  }
  return alias.resolved;
}

std::optional<Referent> Names::lookUpIn(const std::string& word, const Scope& scope) const {
  if (const auto found = scope.parameterNames.find(word); found != scope.parameterNames.end()) {
    return Referent{Referent::Kind::Parameter, word, found->second};
  }
  if (const auto found = scope.arguments.find(word); found != scope.arguments.end()) {
    const ScopedName& argument = found->second;
    std::optional<Referent> referent = tryResolve(argument.name.text, *argument.scope);
    if (!referent) {
      unknown(argument.name, *argument.scope, "name");
    }
    return referent;
  }
  if (!scope.opensObject) {
    return std::nullopt;
  }
  const std::optional<std::string> name =
      word == "this" ? scope.object : member(scope.object, word);
  return name ? std::optional(Referent{Referent::Kind::Declared, *name, scope.parameters.size()})
              : std::nullopt;
}

std::optional<Referent> Names::lookUp(const std::string& word, const Scope& scope) const {
  std::optional<Referent> referent;
  if (word == "this") {
    // It is the object that a module is instantiated in, wherever the module was written.
    for (const Scope* outer = &scope; !referent; outer = outer->parent) {
      referent = lookUpIn(word, *outer);
    }
    return referent;
  }
  // The file's own names come last, after both ways out of an instance.
  const auto hasIt = [&](const Scope& each) {
    referent = each.parent == nullptr ? std::nullopt : lookUpIn(word, each);
    return referent.has_value();
  };
  return searchScopes(scope, hasIt) ? referent : lookUpIn(word, Scope{});
}

std::optional<Referent> Names::tryResolve(const std::string& dotted, const Scope& scope) const {
  checkStack();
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

void Names::unknown(const tree::Name& name, const Scope& scope, std::string_view what,
                    std::vector<std::string> candidates) const {
  if (missingLibrary) {
    unsupported(name.span,
                fmt::format("`{}`, presumably from {},", name.text, missingLibrary->feature));
  }
  if (name.text.find('[') != std::string::npos) {
    unsupported(name.span, fmt::format("the indexed name `{}`", name.text));
  }
  std::set<std::string> around;
  searchScopes(scope, [&](const Scope& each) {
    around.insert(childName(each.object, ""));
    for (const auto& parameter : each.parameterNames) {
      candidates.push_back(parameter.first);
    }
    for (const auto& argument : each.arguments) {
      candidates.push_back(argument.first);
    }
    return false;
  });
  for (const auto& [full, entity] : entities_) {
    for (const std::string& prefix : around) {
      if (isOfKind(entity, what) && full.starts_with(prefix)) {
        candidates.push_back(full.substr(prefix.size()));
      }
    }
  }
  std::sort(candidates.begin(), candidates.end());
  std::string meant = didYouMean(name.text, candidates);
  // In the fragment, a misspelt keyword reads as a command.
  if (meant.empty() && declarationsComeFirst && what == "name") {
    meant = keywordMeantBy(name.text);
  }
  reject(name.span, fmt::format("unknown {} `{}`{}", what, name.text, meant));
}

std::vector<std::string> Names::valuesIn(const std::string& object) const {
  std::vector<std::string> words;
  for (const auto& [full, entity] : entities_) {
    if (entity.isValue() && parentName(full) == object) {
      words.push_back(lastWordOf(full));
    }
  }
  std::sort(words.begin(), words.end());
  return words;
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
