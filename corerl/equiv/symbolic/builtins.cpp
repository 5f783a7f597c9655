#include "corerl/equiv/symbolic/builtins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "corerl/equiv/code/library.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::uint64_t kFuelForConstants = 100'000;

std::string signatureOf(const RemoteName& name) {
  return fmt::format("{}:{}/{}", name.module.text(), name.function.name.text(),
                     name.function.arity);
}

const Model* findModel(std::string_view signature) {
  static const auto kModels = [] {
    std::unordered_map<std::string_view, const Model*> models;
    for (const std::span<const Model> family : {numberModels(), testModels(), collectionModels()}) {
      for (const Model& model : family) {
        models[model.signature] = &model;
      }
    }
    return models;
  }();
  const auto found = kModels.find(signature);
  return found != kModels.end() ? found->second : nullptr;
}

/// The terms that `values` are; nothing if one is not a constant.
std::optional<std::vector<Term>> groundAll(Store& store, const ValueList& values) {
  std::vector<Term> terms;
  for (Value* value : values) {
    if (terms.emplace_back(store.ground(value)).isNone()) {
      return std::nullopt;
    }
  }
  return terms;
}

}  // namespace

Value* Theory::byName(const Operation& operation) const {
  const bool isForMachine = groundAll(store, operation.operands) &&
                            !operations.hasApplied(operation.name, operation.operands);
  return isForMachine ? nullptr : operations.apply(operation);
}

Value* Builtins::call(std::string_view module, std::string_view name, const ValueList& given) {
  return call({Symbol(module), {Symbol(name), static_cast<std::uint32_t>(given.size())}}, given);
}

Value* Builtins::call(const RemoteName& name, const ValueList& given) {
  const std::string signature = signatureOf(name);
  const Model* model = findModel(signature);
  if (Value* result = model != nullptr ? model->code(theory_, given) : nullptr) {
    return result;
  }
  const Conduct conduct = conductOf(name);
  if (conduct == Conduct::Process) {
    return process(name.function.name.text(), given);
  }
  if (conduct == Conduct::Unknown) {
    return nullptr;
  }
  const Symbol kept(signature);
  if (conduct == Conduct::Applies && theory_.mode == Mode::Lockstep) {
    return keepCall(kept, given);
  }
  const std::optional<std::vector<Term>> terms = groundAll(store_, given);
  if (terms && !theory_.operations.hasApplied(kept, given)) {
    if (Value* result = onMachine(name, *terms)) {
      return result;
    }
  }
  if (conduct == Conduct::Writes) {
    return write(kept, given);
  }
  return conduct == Conduct::Pure
             ? theory_.operations.apply(
                   {.name = kept, .operands = given, .failure = Operation::Failure::AnyError})
             : nullptr;
}

/// Null where the machine cannot speak for the BEAM: an external fun could reach the program, and a
/// large map is listed in another order.
Value* Builtins::onMachine(const RemoteName& name, Terms given) {
  if (std::any_of(given.begin(), given.end(), holdsFun)) {
    return nullptr;
  }
  const Behaviour& done = machine_.call(name, given, kFuelForConstants);
  if (!done.hasEnded()) {
    throw Abandoned{};
  }
  if (done.seen.orderOfLargeMap) {
    return nullptr;
  }
  writeText(done.output);
  // A value that shares its parts could unfold into more than a path may hold.
  holds(done.value, [&](Term part) {
    store_.path.step();
    return part.is(Box::Closure) ? throw Abandoned{} : false;
  });
  Value* value = store_.constant(store_.heap.copy(done.value));
  if (done.end == Behaviour::End::Raised) {
    throw Raised{store_.atom(done.exceptionClass), value};
  }
  return value;
}

Value* Builtins::keepCall(Symbol callee, ValueList given) {
  ValueList entries;
  for (const auto& [key, value] : std::exchange(world_.dictionary, {})) {
    entries.insert(entries.end(), {key, value});
  }
  given.insert(given.end(), {store_.tuple(entries), store_.integer(world_.calls++)});
  world_.effects.push_back(store_.tuple({store_.atom(Term::atom(callee)), store_.tuple(given)}));
  return theory_.operations.apply(
      {.name = callee, .operands = given, .failure = Operation::Failure::AnyException});
}

Value* Builtins::process(std::string_view name, const ValueList& given) {
  if (name == "error" || name == "exit" || name == "throw") {
    throw Raised{store_.atom(name), given[0]};
  }
  return name == "raise" ? raiseAs(given[0], given[1], given[2]) : dictionary(name, given);
}

Value* Builtins::raiseAs(Value* exceptionClass, Value* reason, Value* trace) {
  if (resolve(trace)->form != Form::Trace) {
    throw Abandoned{};
  }
  for (const Term known : {kError, kExit, kThrow}) {
    if (store_.isAtom(exceptionClass, known)) {
      throw Raised{exceptionClass, reason};
    }
  }
  return store_.atom(kBadarg);
}

Value* Builtins::dictionary(std::string_view name, const ValueList& given) {
  // In lockstep the function stands for its recursive calls too, which find any dictionary.
  const bool isKnown = theory_.mode == Mode::Unfold && world_.calls == 0;
  if (!isKnown || given.empty() || (name != "get" && name != "put" && name != "erase")) {
    throw Abandoned{};
  }
  auto& entries = world_.dictionary;
  auto entry = std::find_if(entries.begin(), entries.end(), [&](const auto& it) {
    return theory_.relations.identical(it.first, given[0]);
  });
  Value* previous = entry != entries.end() ? entry->second : store_.atom(kUndefined);
  if (name != "get" && entry != entries.end()) {
    entry = entries.erase(entry);
  }
  if (name == "put") {
    entries.insert(entry, {given[0], given[1]});
  }
  return previous;
}

Value* Builtins::primop(std::string_view name, const ValueList& given) {
  Value* first = given.empty() ? nullptr : resolve(given[0]);
  if (name == "match_fail" && given.size() == 1 && first->form != Form::Unknown &&
      first->form != Form::SomeTuple) {
    const bool isClause = first->form == Form::Tuple && !first->parts.empty() &&
                          store_.isAtom(first->parts[0], Term::atom("function_clause"));
    store_.raise(isClause ? first->parts[0] : first);
  }
  if (name == "raise" && given.size() == 2 && first->form == Form::Trace && !first->parts.empty()) {
    throw Raised{first->parts[0], given[1]};
  }
  if (name == "raw_raise" && given.size() == 3) {
    return raiseAs(given[0], given[1], given[2]);
  }
  if (name == "build_stacktrace" && given.size() == 1 && first->form == Form::Trace) {
    return store_.add({.form = Form::Trace});
  }
  if (name == "bs_init_writable" && given.size() == 1) {
    return store_.add({.form = Form::NoBits});
  }
  throw Abandoned{};
}

}  // namespace semlab::corerl::equiv
