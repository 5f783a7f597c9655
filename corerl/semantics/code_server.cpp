#include "corerl/semantics/code_server.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "corerl/bifs/table.hpp"
#include "corerl/semantics/assembler.hpp"
#include "corerl/semantics/lowering.hpp"
#include "corerl/semantics/paper_variant.hpp"

namespace semlab::corerl {
namespace {

constexpr Bif kNotSupported{"", [](Process&, Terms) -> Term { throw NotSupported{}; }};

constexpr Bif kUndefinedFunction{"", [](Process& process, Terms arguments) {
                                   return process.raise({kError, Term::atom("undef"), Term::none(),
                                                         process.heap.list(arguments)});
                                 }};

/// The fun that `erlang:apply/3` applies.
constexpr Bif kFunToApply{"", [](Process& process, Terms arguments) {
                            require(arguments[0].isAtom() && arguments[1].isAtom());
                            return process.heap.external(arguments[0], arguments[1],
                                                         lengthOf(arguments[2]));
                          }};

const Definition* exportOf(const Module* module, FunctionName name) {
  const Definition* definition = module != nullptr ? module->find(name) : nullptr;
  return definition != nullptr && definition->isExported ? definition : nullptr;
}

void refuseOnLoad(const Module& module) {
  for (const Attribute& attribute : module.attributes) {
    if (attribute.name.text() == "on_load") {
      unsupported({}, "`-on_load`");
    }
  }
}

void addOnce(std::vector<const Binder*>& binders, const Binder* binder) {
  if (std::find(binders.begin(), binders.end(), binder) == binders.end()) {
    binders.push_back(binder);
  }
}

}  // namespace

Function& CodeServer::add(Symbol module, FunctionName name) {
  Function& function = functions_.emplace_back();
  static_cast<FunctionInfo&>(function) = {module, name.name, name.arity};
  return function;
}

const Function& CodeServer::local(const Module& module, const Definition& definition) {
  const std::lock_guard lock(mutex_);
  const Function*& known = bySyntax_[&definition];
  if (known == nullptr) {
    Function& function = add(module.name, definition.name);
    function.index = definition.span.begin;
    function.source = &module;
    function.definition = &definition;
    known = &function;
  }
  return *known;
}

const Function& CodeServer::remote(Symbol module, FunctionName name, bool fromLibrary) {
  const std::lock_guard lock(mutex_);
  const Function*& known = byName_[{module, name, fromLibrary}];
  if (known == nullptr) {
    Function& function = add(module, name);
    function.isCalledByLibrary = fromLibrary;
    known = &function;
  }
  return *known;
}

Function& CodeServer::addInner(const Function& outer, const Expr& fun, std::string_view kind) {
  const FunctionName holder = outer.definition->name;
  const Symbol name(fmt::format("-{}/{}-{}-", holder.name.text(), holder.arity, kind));
  Function& function =
      add(outer.module, {name, static_cast<std::uint32_t>(fun.as<Fun>()->parameters.size())});
  function.index = fun.span.begin;
  function.source = outer.source;
  function.definition = outer.definition;
  function.fun = &fun;
  bySyntax_[&fun] = &function;
  return function;
}

const Function& CodeServer::anonymous(const Function& outer, const Expr& fun) {
  const std::lock_guard lock(mutex_);
  Function& function = addInner(outer, fun, "fun");
  addCaptures(fun, function.captures, nullptr);
  return function;
}

const Function& CodeServer::recursive(const Function& user, const Binder& name) {
  const std::lock_guard lock(mutex_);
  const std::vector<Definition>& definitions = name.letrec->as<Letrec>()->definitions;
  const Definition& definition =
      *std::find_if(definitions.begin(), definitions.end(),
                    [&](const Definition& it) { return it.binder == &name; });
  if (const auto known = bySyntax_.find(definition.fun); known != bySyntax_.end()) {
    return *known->second;
  }
  Function& function = addInner(user, *definition.fun, definition.name.name.text());
  function.captures = capturesOf(*name.letrec);
  return function;
}

// A function of a letrec is not captured: its own captures are, and it is called with them.
void CodeServer::addCaptures(const Expr& fun, std::vector<const Binder*>& captures,
                             const Expr* letrec) {
  for (const Binder* binder : fun.as<Fun>()->free) {
    if (binder->letrec == nullptr) {
      addOnce(captures, binder);
    } else if (binder->letrec != letrec) {
      for (const Binder* indirect : capturesOf(*binder->letrec)) {
        addOnce(captures, indirect);
      }
    }
  }
}

const std::vector<const Binder*>& CodeServer::capturesOf(const Expr& letrec) {
  const auto [entry, isNew] = letrecCaptures_.try_emplace(&letrec);
  std::vector<const Binder*>& captures = entry->second;
  if (isNew) {
    for (const Definition& definition : letrec.as<Letrec>()->definitions) {
      addCaptures(*definition.fun, captures, &letrec);
    }
  }
  return captures;
}

const Bif* CodeServer::bifFor(Symbol module, FunctionName name) const {
  const Module& program = loader.program();
  const bool isOwn = module == program.name && exportOf(&program, name) != nullptr;
  return isOwn ? nullptr : findBif(module.text(), name.name.text(), name.arity);
}

const Instruction* CodeServer::link(const Function& function) {
  const std::lock_guard lock(mutex_);
  const Instruction* entry = function.entry.load(std::memory_order_acquire);
  if (entry != nullptr) {
    return entry;
  }
  // In a library, the source of a built-in function is only a stub.
  const bool mayBeBif =
      function.source == nullptr || (function.source->isLibrary && function.fun == nullptr);
  if (const Bif* bif =
          mayBeBif ? bifFor(function.module, {function.name, function.arity}) : nullptr) {
    entry = linkBif(function, *bif);
  } else if (function.source == nullptr) {
    entry = linkRemote(function);
  } else {
    refuseOnLoad(*function.source);
    const Expr& fun = function.fun != nullptr ? *function.fun
                                              : loader.read(*function.source, *function.definition);
    const bool followsPaper = variant == Variant::Paper && function.source == &loader.program();
    entry =
        (followsPaper ? lowerByPaper : lowerByOtp)(*this, function, fun, routines_.emplace_back());
  }
  function.entry.store(entry, std::memory_order_release);
  return entry;
}

const Instruction* CodeServer::linkRemote(const Function& function) {
  const FunctionName name{function.name, function.arity};
  if (function.module.text() == "erlang") {
    const bool isApply = name.name.text() == "apply" && (name.arity == 2 || name.arity == 3);
    return isApply ? linkApply(function) : linkMissing(function);
  }
  const Module* module = function.isCalledByLibrary ? nullptr : loader.findOwn(function.module);
  if (module == nullptr) {
    module = loader.findBuiltin(function.module);
    module = exportOf(module, name) != nullptr ? module : loader.findInOtp(function.module);
  }
  // A library may call back into the program, by a name that it was given or that it fixes.
  module = module != nullptr ? module : loader.findOwn(function.module);
  const Definition* definition = exportOf(module, name);
  return definition != nullptr ? link(local(*module, *definition))
                               : linkBif(function, kUndefinedFunction);
}

// What `erlang` exports and the table lacks has to do with processes, ports or the system.
const Instruction* CodeServer::linkMissing(const Function& function) {
  const bool exists = !loader.hasOtp() || exportOf(loader.findInOtp(function.module),
                                                   {function.name, function.arity}) != nullptr;
  return linkBif(function, exists ? kNotSupported : kUndefinedFunction);
}

const Instruction* CodeServer::linkBif(const Function& function, const Bif& bif) {
  Assembler code(routines_.emplace_back(), function, function.arity);
  code.emit({.op = Op::BifRange, .a = 0, .b = 0, .c = code.top(), .detail = &bif});
  code.emit({.op = Op::Return, .c = 0});
  return code.finish(false);
}

const Instruction* CodeServer::linkApply(const Function& function) {
  Assembler code(routines_.emplace_back(), function, function.arity);
  if (function.arity == 3) {
    code.emit({.op = Op::BifRange, .a = 0, .b = 0, .c = 3, .detail = &kFunToApply});
    code.emit({.op = Op::Move, .a = 1, .c = 2});
  }
  code.emit({.op = Op::Spread, .b = 0, .c = 2});
  return code.finish(false);
}

}  // namespace semlab::corerl
