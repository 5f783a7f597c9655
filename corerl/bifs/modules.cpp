// What a program may ask about funs and modules. Every module that can be found counts as loaded.
#include <algorithm>
#include <array>

#include "common/display/layout.hpp"
#include "corerl/bifs/families.hpp"
#include "corerl/semantics/code_server.hpp"
#include "corerl/syntax/printer.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::bifs {
namespace {

const Module* moduleNamed(Process& process, Term name) {
  require(name.isAtom());
  const Module* own = process.code.loader.findOwn(name.asAtom());
  return own != nullptr ? own : process.code.loader.findInOtp(name.asAtom());
}

Term makeFun(Process& process, Terms given) {
  require(given[0].isAtom() && given[1].isAtom());
  return process.heap.external(given[0], given[1], countIn(given[2], 0, 255));
}

Term funProperty(Heap& heap, Term fun, std::string_view key) {
  const bool isLocal = fun.is(Box::Closure);
  if (key == "module") {
    return isLocal ? Term::atom(fun.closureInfo().module) : fun[0];
  }
  if (key == "arity") {
    return Term::count(fun.functionArity());
  }
  if (key == "type") {
    return Term::atom(isLocal ? "local" : "external");
  }
  if (key == "name") {
    return isLocal ? Term::atom(fun.closureInfo().name) : fun[1];
  }
  if (key == "env") {
    return isLocal ? heap.list(fun.captured()) : Term::nil();
  }
  require(key == "index" || key == "new_index" || key == "new_uniq" || key == "uniq" ||
          key == "pid");
  if (isLocal) {
    throw NotSupported{"the `" + std::string(key) + "` of a closure"};
  }
  return kUndefined;
}

Term funInfo(Process& process, Terms given) {
  Heap& heap = process.heap;
  require(given[0].isFunction());
  const auto pair = [&](std::string_view key) {
    return heap.tuple({Term::atom(key), funProperty(heap, given[0], key)});
  };
  if (given.size() == 2) {
    return pair(nameOf(given[1]));
  }
  if (given[0].is(Box::Closure)) {
    throw NotSupported{"`erlang:fun_info/1` of a closure, unlike `fun_info/2`,"};
  }
  return heap.list({pair("module"), pair("name"), pair("arity"), pair("env"), pair("type")});
}

Term funInfoMfa(Process& process, Terms given) {
  Heap& heap = process.heap;
  require(given[0].isFunction());
  return heap.tuple({funProperty(heap, given[0], "module"), funProperty(heap, given[0], "name"),
                     funProperty(heap, given[0], "arity")});
}

Term functionExported(Process& process, Terms given) {
  require(given[0].isAtom() && given[1].isAtom() && given[2].isSmall());
  const Module* module = moduleNamed(process, given[0]);
  if (module == nullptr || !isByte(given[2])) {
    return kFalse;
  }
  const Definition* found =
      module->find({given[1].asAtom(), static_cast<std::uint32_t>(given[2].asCount())});
  return Term::boolean(found != nullptr && found->isExported);
}

Term ensureLoaded(Process& process, Terms given) {
  return moduleNamed(process, given[0]) != nullptr
             ? process.heap.tuple({Term::atom("module"), given[0]})
             : process.heap.tuple({kError, Term::atom("nofile")});
}

Term ensureAllLoaded(Process& process, Terms given) {
  Heap& heap = process.heap;
  std::vector<Term> missing;
  for (const Term name : elementsOf(given[0])) {
    require(name.isAtom());
    if (!process.code.loader.isInOtp(name.asAtom()) && moduleNamed(process, name) == nullptr) {
      missing.push_back(heap.tuple({name, Term::atom("nofile")}));
    }
  }
  return missing.empty() ? kOk : heap.tuple({kError, heap.list(missing)});
}

Term exportsOf(Heap& heap, const Module& module) {
  ListBuilder exports(heap);
  for (const Definition* definition : inSourceOrder(module.definitions)) {
    if (const auto [name, arity] = definition->name; definition->isExported) {
      exports.add(heap.tuple({Term::atom(name), Term::count(arity)}));
    }
  }
  return exports.finish();
}

Term attributesOf(Heap& heap, const Module& module) {
  constexpr auto kOnlyForTheCompiler =
      std::to_array<std::string_view>({"file", "type", "opaque", "export_type", "spec", "callback",
                                       "optional_callbacks", "record", "compile"});
  ListBuilder attributes(heap);
  for (const auto& [name, value] : module.attributes) {
    if (std::count(kOnlyForTheCompiler.begin(), kOnlyForTheCompiler.end(), name.text()) == 0) {
      attributes.add(heap.tuple({Term::atom(name), value}));
    }
  }
  return attributes.finish();
}

/// The BEAM's digest is of its own code. This one too changes when a function does.
Term digestOf(Heap& heap, const Module& module) {
  std::string code = module.name.text();
  for (const Definition& definition : module.definitions) {
    code += definition.name.text() + renderFlat(printExpression(*definition.fun));
  }
  return makeBinary(heap, md5Digest(code));
}

Term compilationOf(Heap& heap, const Module& module) {
  const Term source = heap.tuple({Term::atom("source"), makeString(heap, module.erlangFile)});
  return heap.cons(heap.tuple({Term::atom("options"), Term::nil()}),
                   module.erlangFile.empty() ? Term::nil() : heap.list({source}));
}

Term moduleProperty(Heap& heap, const Module& module, std::string_view key) {
  if (key == "module") {
    return Term::atom(module.name);
  }
  if (key == "exports") {
    return exportsOf(heap, module);
  }
  // Of a library, only the functions have been translated.
  if (module.isLibrary && (key == "attributes" || key == "compile" || key == "md5")) {
    throw NotSupported{"the `" + std::string(key) + "` of OTP's module " + atomText(module.name)};
  }
  if (key == "attributes") {
    return attributesOf(heap, module);
  }
  if (key == "compile") {
    return compilationOf(heap, module);
  }
  if (key == "md5") {
    return digestOf(heap, module);
  }
  if (key == "native") {
    return kFalse;
  }
  require(key == "functions" || key == "nifs" || key == "native_addresses");
  throw NotSupported{"the `" + std::string(key) + "` of a module"};
}

Term moduleInfo(Process& process, Terms given) {
  Heap& heap = process.heap;
  const Module* module = moduleNamed(process, given[0]);
  require(module != nullptr);
  if (given.size() == 2) {
    return moduleProperty(heap, *module, nameOf(given[1]));
  }
  ListBuilder properties(heap);
  for (const char* key : {"module", "exports", "attributes", "compile", "md5"}) {
    properties.add(heap.tuple({Term::atom(key), moduleProperty(heap, *module, key)}));
  }
  return properties.finish();
}

constexpr auto kModuleFamily = std::to_array<Bif>({
    {"erlang:make_fun/3", makeFun},
    {"erlang:fun_info/1", funInfo},
    {"erlang:fun_info/2", funInfo},
    {"erlang:fun_info_mfa/1", funInfoMfa},
    {"erlang:function_exported/3", functionExported},
    {"erlang:module_loaded/1",
     [](Process& p, Terms given) { return Term::boolean(moduleNamed(p, given[0]) != nullptr); }},
    {"code:ensure_loaded/1", ensureLoaded},
    {"code:ensure_modules_loaded/1", ensureAllLoaded},
    {"erlang:get_module_info/1", moduleInfo},
    {"erlang:get_module_info/2", moduleInfo},
});

}  // namespace

Family modules() { return kModuleFamily; }

}  // namespace semlab::corerl::bifs
