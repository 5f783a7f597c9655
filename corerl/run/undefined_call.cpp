#include "corerl/run/undefined_call.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "corerl/bifs/table.hpp"
#include "corerl/semantics/code.hpp"

namespace semlab::corerl {
namespace {

bool isCallOf(const Expr& expr, const Function& callee) {
  const auto* call = expr.as<Call>();
  return call != nullptr && call->module->constant() == Term::atom(callee.module) &&
         call->name->constant() == Term::atom(callee.name) &&
         call->arguments.size() == callee.arity;
}

/// A call in tail position has left no frame to say where it was.
Span onlyCallOf(const Function& callee, const Module& program) {
  const auto calls = [&](const Expr& expr) { return isCallOf(expr, callee); };
  return std::count_if(program.exprs.begin(), program.exprs.end(), calls) == 1
             ? program.placeOf(*std::find_if(program.exprs.begin(), program.exprs.end(), calls))
             : Span{};
}

std::string hintFor(const Function& callee, Loader& loader) {
  const Module* own = loader.findOwn(callee.module);
  const Module* module = own != nullptr ? own : loader.findInOtp(callee.module);
  if (module == nullptr) {
    return didYouMean(callee.module.text(), loader.moduleNames());
  }
  const FunctionName wanted{callee.name, callee.arity};
  if (module->find(wanted) != nullptr) {
    return fmt::format("; `{}` is not exported", wanted.erlangText());
  }
  std::vector<std::string> exports;
  for (const Definition& definition : module->definitions) {
    if (definition.isExported) {
      exports.push_back(definition.name.erlangText());
    }
  }
  return didYouMeanFunction(wanted.erlangText(), exports);
}

}  // namespace

UndefinedCall explainUndefinedCall(Loader& loader, const Exception& exception) {
  const Function& callee = *exception.origin->function;
  // What has no expression and is not built in stands in for a function that is missing.
  if (exception.reason != Term::atom("undef") || exception.origin->expr != nullptr ||
      findBif(callee.module.text(), callee.name.text(), callee.arity) != nullptr) {
    return {};
  }
  return {onlyCallOf(callee, loader.program()), hintFor(callee, loader)};
}

}  // namespace semlab::corerl
