#include "ivy/elaborate/expansion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/source/embedded.hpp"
#include "common/system/files.hpp"
#include "generated/ivy/builtin_files.h"
#include "ivy/syntax/parser.hpp"

namespace semlab::ivy {
namespace {

using GroupKind = tree::Group::Kind;

/// Modules that instantiate each other twice over would otherwise fill the memory.
constexpr std::size_t kMaxDeclarations = 1'000'000;

constexpr const char* kBuiltIn = "<built-in>/";

/// The libraries that come with Ivy.
constexpr auto kIvyLibraries = std::to_array<std::string_view>(
    {"arith",   "collections", "collections_impl", "deduction", "deserializer", "hash",
     "io",      "ip",          "ip_packet",        "ip_raw",    "ip_wrapper",   "mc_schemata",
     "network", "numbers",     "packet_wrapper",   "pcap",      "serdes",       "string",
     "sys",     "tcp",         "tcp_host",         "tcp_impl",  "tcp_serdes",   "timeout",
     "tls",     "tls_gnutls",  "tls_impl",         "tls_msg",   "tls_picotls",  "udp",
     "udp_impl"});

bool isBuiltIn(const SourceFile& file) { return file.name().starts_with(kBuiltIn); }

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

Expansion::Expansion(const Input& input, Context& context, Model& model)
    : context_(context), model_(model), folders_(context.options.list("path")) {
  folders_.insert(folders_.begin(), input.folder());
  const SourceFile& source = context.sources().add(input);
  model.dialect = Dialect::of(source);
  names_.declarationsComeFirst = model.dialect.fragment;
  names_.declare("bool", {}).type = kBool;
  const tree::File& file = files_.emplace_back(parse(source, model.dialect));
  expand(file.declarations, scopes_.emplace_back(), std::nullopt);
}

void Expansion::expand(const std::vector<tree::Declaration>& body, const Scope& scope,
                       Visibility visibility) {
  declareModules(body, scope);
  for (const tree::Declaration& declaration : body) {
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
}

void Expansion::declareModules(const std::vector<tree::Declaration>& body, const Scope& scope) {
  for (const tree::Declaration& declaration : body) {
    const auto* group = std::get_if<tree::Group>(&declaration.what);
    if (group == nullptr || group->kind != GroupKind::Module) {
      continue;
    }
    // A file's own modules are declared before its includes, and win over the built-in ones.
    const std::string name = childName(scope.object, group->name.text);
    if (!modules_.emplace(name, Module{group, &scope}).second &&
        !isBuiltIn(*declaration.span.file)) {
      reject(group->name.span, fmt::format("the module `{}` is declared twice", group->name.text));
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
  if (placed_.size() == kMaxDeclarations) {
    reject(declaration.span,
           fmt::format("the modules expand to more than {} declarations", kMaxDeclarations));
  }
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
      entity.alias = {alias->target, &scope};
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
  if (const auto given = scope.arguments.find(head); given != scope.arguments.end()) {
    return findModule(given->second.name.text + name.substr(head.size()), *given->second.scope);
  }
  if (const auto found = modules_.find(childName(scope.object, name)); found != modules_.end()) {
    return &found->second;
  }
  const Module* beside = scope.lexical != nullptr ? findModule(name, *scope.lexical) : nullptr;
  return beside != nullptr || scope.parent == nullptr ? beside : findModule(name, *scope.parent);
}

void Expansion::instantiate(const tree::Instance& instance, const Scope& scope,
                            Visibility visibility) {
  const tree::Name& wanted = instance.module;
  const Module* module = findModule(wanted.text, scope);
  if (module == nullptr) {
    if (names_.tryResolve(wanted.text, scope)) {
      unsupported(wanted.span, "instantiating a schema");
    }
    names_.unknown(wanted, scope, "module");
  }
  const tree::Group& group = *module->group;
  if (instance.arguments.size() != group.parameters.size()) {
    reject(wanted.span,
           fmt::format("the module `{}` takes {}, not {}", wanted.text,
                       counted(group.parameters.size(), "argument"), instance.arguments.size()));
  }
  if (std::find(instantiating_.begin(), instantiating_.end(), &group) != instantiating_.end()) {
    reject(wanted.span, fmt::format("the module `{}` instantiates itself", wanted.text));
  }
  Scope& inner = instance.name.empty()
                     ? openBlock(scope)
                     : openObject(instance.name, instance.parameters, scope, visibility);
  inner.lexical = module->scope;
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
  if (!included_.insert(name.text).second) {
    return;
  }
  const std::vector<const SourceFile*> sources = findLibrary(name.text + ".ivy");
  for (const SourceFile* source : sources) {
    // Ivy reads the user's files in the version of the file that includes them.
    const bool hasOwnDialect = isBuiltIn(*source);
    const tree::File& file =
        files_.emplace_back(parse(*source, hasOwnDialect ? Dialect::of(*source) : model_.dialect));
    expand(file.declarations, scope, visibility);
  }
  if (!sources.empty()) {
    return;
  }
  if (std::find(kIvyLibraries.begin(), kIvyLibraries.end(), name.text) == kIvyLibraries.end()) {
    reject(name.span,
           fmt::format("there is no `{}.ivy` beside this file or under a `--path`", name.text));
  }
  names_.missingLibrary = {name.span, fmt::format("Ivy's library `{}`", name.text)};
  model_.unsupported.push_back(*names_.missingLibrary);
}

std::vector<const SourceFile*> Expansion::findLibrary(const std::string& file) {
  for (const std::string& folder : folders_) {
    const std::string path =
        folder.empty() || folder == "." ? file : fmt::format("{}/{}", folder, file);
    if (readFile(path)) {
      return {&context_.sources().load(path)};
    }
  }
  // What one version of Ivy adds to a library is in a folder of that version's name.
  std::vector<const SourceFile*> parts;
  for (const std::string& path : {file, fmt::format("1.{}/{}", model_.dialect.minor, file)}) {
    if (const std::optional<std::string_view> text = findEmbedded(builtinFiles(), path)) {
      parts.push_back(&context_.sources().addText(kBuiltIn + path, std::string(*text)));
    }
  }
  return parts;
}

}  // namespace semlab::ivy
