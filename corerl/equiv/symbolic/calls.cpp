// The last premises of rules 3.8 and 3.9, over symbolic values: from a function to its body.
#include <algorithm>

#include "corerl/equiv/symbolic/interpreter.hpp"

namespace semlab::corerl::equiv {

Value* Interpreter::call(Callee callee, const ValueList& arguments) {
  return enter(closure(callee), arguments);
}

Value* Interpreter::apply(Value* fun, const ValueList& arguments) {
  if (!store_.is(fun, kFuns)) {
    store_.raise("badfun", fun);
  }
  fun = store_.open(fun);
  if (!store_.path.decide(equals(Store::arityOf(fun), arguments.size()))) {
    store_.raise("badarity", store_.tuple({fun, store_.list(arguments, store_.nil())}));
  }
  if (fun->form == Form::SomeFun) {
    return builtins_.keepCall(Symbol("apply"), {fun, store_.tuple(arguments)});
  }
  return fun->form == Form::Closure ? enter(fun, arguments)
                                    : callRemote(remoteNameOf(fun->constant), arguments, false);
}

Value* Interpreter::enter(Value* closure, const ValueList& arguments) {
  const Value::Code& code = closure->code;
  // In a library, the source of a built-in function is only a stub.
  if (code.module->isLibrary && code.definition != nullptr &&
      version_.code.bifFor(code.module->name, code.definition->name) != nullptr) {
    return callRemote({code.module->name, code.definition->name}, arguments, true);
  }
  if (theory_.mode == Mode::Lockstep &&
      std::count(running_.begin(), running_.end(), code.fun) > 0) {
    return keepRecursion(closure, arguments);
  }
  const Fun& fun = *code.fun->as<Fun>();
  running_.push_back(code.fun);
  Value* result = eval(*fun.body, bind({code.module, code.scope}, fun.parameters, arguments));
  running_.pop_back();
  return result;
}

Value* Interpreter::keepRecursion(Value* closure, ValueList arguments) {
  const Callee callee{closure->code.module, closure->code.definition};
  if (const Symbol name = callee ? hypothesis_(callee, arguments) : Symbol(); !name.empty()) {
    return builtins_.keepCall(name, std::move(arguments));
  }
  return builtins_.keepCall(Symbol("apply"), {closure, store_.tuple(std::move(arguments))});
}

Value* Interpreter::callRemote(const RemoteName& name, const ValueList& arguments,
                               bool fromLibrary) {
  const bool isBuiltIn = version_.code.bifFor(name.module, name.function) != nullptr;
  const Callee own =
      isBuiltIn || fromLibrary ? Callee() : version_.findOwn(name.module, name.function);
  if (own.module != nullptr) {
    if (!own) {
      store_.raise("undef");
    }
    return call(own, arguments);
  }
  if (name.module.text() == "erlang" && name.function == FunctionName{Symbol("apply"), 2}) {
    return spread(arguments[0], arguments[1]);
  }
  if (Value* result = builtins_.call(name, arguments)) {
    return result;
  }
  if (isBuiltIn || theory_.mode == Mode::Lockstep) {
    throw Abandoned{};
  }
  return call(findInLibrary(name), arguments);
}

Callee Interpreter::findInLibrary(const RemoteName& name) {
  // What semlab defines in OTP's place has effects, and `erlang` has nothing but stubs.
  const bool isReadable = name.module.text() != "erlang" && version_.loader.hasOtp() &&
                          version_.loader.findBuiltin(name.module) == nullptr;
  const Module* module = isReadable ? version_.loader.findInOtp(name.module) : nullptr;
  const Definition* definition = module != nullptr ? module->find(name.function) : nullptr;
  if (definition == nullptr || !definition->isExported) {
    throw Abandoned{};
  }
  return {module, definition};
}

Value* Interpreter::spread(Value* fun, Value* list) {
  ValueList arguments;
  for (list = resolve(list); list->form == Form::Cons; list = resolve(list->parts[1])) {
    arguments.push_back(list->parts[0]);
  }
  return list->form == Form::Nil ? apply(fun, arguments) : throw Abandoned{};
}

}  // namespace semlab::corerl::equiv
