#include "corerl/semantics/code_server.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "corerl/bifs/table.hpp"
#include "corerl/semantics/assembler.hpp"
#include "corerl/semantics/lowering.hpp"
#include "corerl/semantics/paper_variant.hpp"
#include "corerl/term/work.hpp"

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

/// Keeps the first of each.
void dropRepeats(std::vector<const Binder*>& binders) {
  std::unordered_set<const Binder*> seen;
  std::erase_if(binders, [&](const Binder* binder) { return !seen.insert(binder).second; });
}

}  // namespace

Function& CodeServer::add(Symbol module, FunctionName name) {
  Function& function = functions_.emplace_back();
  static_cast<FunctionInfo&>(function) = {module, name.name, name.arity};
  function.server = this;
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
  function.captures = capturesOf({&fun}, nullptr);
  return function;
}

const Function& CodeServer::recursive(const Function& user, const Binder& name) {
  const std::lock_guard lock(mutex_);
  const Definition& definition = *name.definition;
  if (const auto known = bySyntax_.find(definition.fun); known != bySyntax_.end()) {
    return *known->second;
  }
  // First, so that a limit cannot leave a function behind that is known but has no captures.
  const std::vector<const Binder*>& captures = capturesOf(*name.letrec);
  noteWork(captures.size());
  Function& function = addInner(user, *definition.fun, definition.name.name.text());
  function.captures = captures;
  return function;
}

// A function of a letrec is not captured: its own captures are, and it is called with them.
std::vector<const Binder*> CodeServer::capturesOf(const std::vector<const Expr*>& funs,
                                                  const Expr* letrec) {
  std::vector<const Binder*> captures;
  std::unordered_set<const Expr*> letrecs{letrec};
  for (const Expr* fun : funs) {
    for (const Binder* binder : fun->as<Fun>()->free) {
      if (binder->letrec == nullptr) {
        captures.push_back(binder);
      } else if (letrecs.insert(binder->letrec).second) {
        const std::vector<const Binder*>& indirect = capturesOf(*binder->letrec);
        captures.insert(captures.end(), indirect.begin(), indirect.end());
      }
    }
  }
  noteWork(captures.size());
  dropRepeats(captures);
  return captures;
}

const std::vector<const Binder*>& CodeServer::capturesOf(const Expr& letrec) {
  if (const auto known = letrecCaptures_.find(&letrec); known != letrecCaptures_.end()) {
    return known->second;
  }
  std::vector<const Expr*> funs;
  for (const Definition& definition : letrec.as<Letrec>()->definitions) {
    funs.push_back(definition.fun);
  }
  std::vector<const Binder*> captures = capturesOf(funs, &letrec);
  return letrecCaptures_[&letrec] = std::move(captures);
}

const Bif* CodeServer::bifFor(Symbol module, FunctionName name) const {
  const Module& program = loader.program();
  const bool isOwn = module == program.name && exportOf(&program, name) != nullptr;
  return isOwn ? nullptr : findBif(module.text(), name.name.text(), name.arity);
}

const Instruction* CodeServer::link(const Function& function) {
  if (function.server != this) {
    return function.server->link(function);  // A fun may be passed from one program to another.
  }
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
