#include "ivy/elaborate/expansion.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "ivy/syntax/printer.hpp"

namespace semlab::ivy {
namespace {

using GroupKind = tree::Group::Kind;

/// Modules that instantiate each other twice over would otherwise fill the memory.
constexpr std::size_t kMaxInstantiated = 100'000;
constexpr std::size_t kMaxInstanceDepth = 200;

/// The name that a declaration introduces, if any.
tree::Name declaredName(const tree::Declaration& declaration) {
  return std::visit(Overloaded{
                        [](const tree::TypeDeclaration& type) { return type.name; },
                        [](const tree::SymbolDeclaration& symbol) { return symbol.heading.name; },
                        [](const tree::Definition& definition) { return definition.label; },
                        [](const tree::Claim& claim) { return claim.label; },
                        [](const tree::Action& action) { return action.name; },
                        [](const tree::Isolate& isolate) { return isolate.name; },
                        [](const tree::Alias& alias) { return alias.name; },
                        [](const tree::Foreign& foreign) {
                          return foreign.effect == tree::Foreign::Effect::Schema ? foreign.name
                                                                                 : tree::Name{};
                        },
                        [](const auto&) { return tree::Name{}; },
                    },
                    declaration.what);
}

}  // namespace

Expansion::Expansion(const Input& input, Context& context, Workshop& workshop)
    : shop_(workshop),
      model_(workshop.model),
      names_(workshop.names),
      libraries_(input, context, workshop) {
  names_.declarationsComeFirst = model_.dialect.fragment;
  names_.declare("bool", {}).type = kBool;
  expand(libraries_.main().declarations, scopes_.emplace_back(), std::nullopt);
  shop_.errors.rejectIfAny();
}

void Expansion::expand(const std::vector<tree::Declaration>& body, const Scope& scope,
                       Visibility visibility) {
  checkStack();
  declareModules(body, scope);
  for (const tree::Declaration& declaration : body) {
    if (instantiated_ > kMaxInstantiated) {
      return;
    }
    shop_.attempt([&] { expand(declaration, scope, visibility); });
  }
}

void Expansion::expand(const tree::Declaration& declaration, const Scope& scope,
                       Visibility visibility) {
  if (!instantiating_.empty() && ++instantiated_ > kMaxInstantiated) {
    reject(declaration.span,
           fmt::format("the modules expand to more than {} declarations", kMaxInstantiated));
  }
  if (const auto* group = std::get_if<tree::Group>(&declaration.what)) {
    expandGroup(*group, scope, visibility);
  } else if (const auto* instance = std::get_if<tree::Instance>(&declaration.what)) {
    instantiate(*instance, scope, visibility);
  } else if (const auto* library = std::get_if<tree::Include>(&declaration.what)) {
    include(library->name, scope, visibility);
  } else {
    place(declaration, scope, visibility);
  }
}

void Expansion::declareModules(const std::vector<tree::Declaration>& body, const Scope& scope) {
  for (const tree::Declaration& declaration : body) {
    const auto* group = std::get_if<tree::Group>(&declaration.what);
    if (group == nullptr || group->kind != GroupKind::Module) {
      continue;
    }
    const Module module{group, &scope};
    const auto [entry, added] = modules_.emplace(childName(scope.object, group->name.text), module);
    if (added) {
      continue;
    }
    // A file's own modules are declared before its includes, and win over the built-in ones.
    if (!isBuiltIn(declaration.span)) {
      shop_.errors.add(group->name.span,
                       fmt::format("the module `{}` is declared twice", group->name.text));
    } else if (isBuiltIn(entry->second.group->name.span)) {
      entry->second = module;
    }
  }
}

void Expansion::note(const std::string& name, Visibility visibility) {
  if (visibility == GroupKind::Specification) {
    model_.specified.insert(name);
  } else if (visibility == GroupKind::Global) {
    model_.globals.push_back(name);
  }
  // Before there were visibility blocks, an object was hidden by calling it `impl`.
  if (visibility == GroupKind::Implementation || visibility == GroupKind::Private ||
      name == childName(parentName(name), "impl")) {
    model_.hidden.insert(name);
  }
}

void Expansion::place(const tree::Declaration& declaration, const Scope& scope,
                      Visibility visibility) {
  const tree::Name written = declaredName(declaration);
  const bool isObjectItself =
      written.text == "this" && !std::holds_alternative<tree::Claim>(declaration.what);
  const std::string name =
      isObjectItself ? scope.object
                     : childName(scope.object, written.empty() ? fmt::format("[{}]", placed_.size())
                                                               : written.text);
  if (!written.empty()) {
    Entity& entity = names_.declare(name, written.span);
    if (const auto* alias = std::get_if<tree::Alias>(&declaration.what)) {
      entity.alias = AliasTarget{{alias->target, &scope}};
    }
  }
  if (!isObjectItself) {
    note(name, visibility);
  }
  if (!written.empty() && written.text != "this" &&
      !std::holds_alternative<tree::Isolate>(declaration.what)) {
    reserve(name, written.span);
  }
  placed_.push_back({&declaration, &scope, name});
}

// Types, symbols, actions and labels share one space of names.
void Expansion::reserve(const std::string& name, Span span) {
  const Span earlier = reserved_.emplace(name, span).first->second;
  if (earlier.file == span.file && earlier.begin != span.begin && !model_.dialect.fragment &&
      !isOperatorName(span.text())) {
    reject(span, fmt::format("`{}` is already declared on line {}", name, earlier.line()));
  }
}

Scope& Expansion::openBlock(const Scope& scope) {
  return scopes_.emplace_back(Scope{.parent = &scope,
                                    .object = scope.object,
                                    .opensObject = false,
                                    .parameters = scope.parameters});
}

Scope& Expansion::openObject(const tree::Name& name, const std::vector<tree::Binder>& parameters,
                             const Scope& scope, Visibility visibility) {
  Scope& inner = openBlock(scope);
  inner.object = childName(scope.object, name.text);
  inner.opensObject = true;
  for (const tree::Binder& parameter : parameters) {
    if (parameter.type.empty()) {
      reject(parameter.name.span,
             fmt::format("the parameter `{}` needs a type", parameter.name.text));
    }
    inner.parameters.push_back({parameter.name, {parameter.type, &scope}});
  }
  names_.declare(inner.object, name.span).isObject = true;
  note(inner.object, visibility);
  return inner;
}

void Expansion::expandGroup(const tree::Group& group, const Scope& scope, Visibility visibility) {
  if (group.kind == GroupKind::Object) {
    const Entity* earlier = names_.find(childName(scope.object, group.name.text));
    if (earlier != nullptr && earlier->isObject && !group.continues) {
      reject(group.name.span,
             fmt::format("the object `{}` is declared twice; to add to it, begin with `...`",
                         group.name.text));
    }
    Scope& inner = openObject(group.name, group.parameters, scope, visibility);
    for (std::size_t index = scope.parameters.size(); index < inner.parameters.size(); ++index) {
      inner.parameterNames[inner.parameters[index].name.text] = index;
    }
    expand(group.body, inner, std::nullopt);
  } else if (group.kind == GroupKind::Common || group.kind == GroupKind::Global) {
    Scope& shared = openBlock(scope);
    shared.parameters.clear();
    expand(group.body, shared, group.kind == GroupKind::Global ? group.kind : visibility);
  } else if (group.kind != GroupKind::Module) {
    expand(group.body, scope, group.kind);
  }
}

const Expansion::Module* Expansion::findModule(const std::string& name, const Scope& scope) const {
  const std::string head = name.substr(0, name.find('.'));
  const Module* module = nullptr;
  searchScopes(scope, [&](const Scope& each) {
    if (const auto given = each.arguments.find(head); given != each.arguments.end()) {
      module = findModule(given->second.name.text + name.substr(head.size()), *given->second.scope);
      return true;
    }
    const auto found = modules_.find(childName(each.object, name));
    module = found == modules_.end() ? nullptr : &found->second;
    return module != nullptr;
  });
  return module;
}

const Expansion::Module& Expansion::moduleOf(const tree::Instance& instance,
                                             const Scope& scope) const {
  const tree::Name& wanted = instance.module;
  const Module* module = findModule(wanted.text, scope);
  if (module == nullptr) {
    if (names_.tryResolve(wanted.text, scope)) {
      unsupported(wanted.span, "instantiating a schema");
    }
    std::vector<std::string> known;
    known.reserve(modules_.size());
    for (const auto& entry : modules_) {
      known.push_back(wanted.text == lastWordOf(wanted.text) ? lastWordOf(entry.first)
                                                             : entry.first);
    }
    names_.unknown(wanted, scope, "module", std::move(known));
  }
  const tree::Group& group = *module->group;
  if (instance.arguments.size() != group.parameters.size()) {
    reject(wanted.span,
           fmt::format("the module `{}` takes {}, not {}", wanted.text,
                       counted(group.parameters.size(), "argument"), instance.arguments.size()));
  }
  if (isAmong(&group, instantiating_)) {
    reject(wanted.span, fmt::format("the module `{}` instantiates itself", wanted.text));
  }
  if (instantiating_.size() == kMaxInstanceDepth) {
    reject(wanted.span,
           fmt::format("instances are nested more than {} levels deep", kMaxInstanceDepth));
  }
  return *module;
}

void Expansion::instantiate(const tree::Instance& instance, const Scope& scope,
                            Visibility visibility) {
  const Module module = moduleOf(instance, scope);
  const tree::Group& group = *module.group;
  Scope& inner = instance.name.empty()
                     ? openBlock(scope)
                     : openObject(instance.name, instance.parameters, scope, visibility);
  inner.lexical = module.scope;
  for (std::size_t index = 0; index < instance.arguments.size(); ++index) {
    const std::string& formal = group.parameters[index].name.text;
    const tree::Name& actual = instance.arguments[index];
    inner.arguments[formal] = {actual, &scope};
    for (std::size_t own = scope.parameters.size(); own < inner.parameters.size(); ++own) {
      if (inner.parameters[own].name.text == actual.text) {
        inner.parameterNames[formal] = own;
      }
    }
  }
  instantiating_.push_back(&group);
  // As in Ivy, an `implementation` block hides a named instance but not what `instantiate` adds.
  const bool isGlobal = instance.name.empty() && visibility == GroupKind::Global;
  expand(group.body, inner, isGlobal ? visibility : std::nullopt);
  instantiating_.pop_back();
}

void Expansion::include(const tree::Name& name, const Scope& scope, Visibility visibility) {
  for (const tree::File* file : libraries_.read(name)) {
    expand(file->declarations, scope, visibility);
  }
}

}  // namespace semlab::ivy
