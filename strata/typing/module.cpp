#include "strata/typing/module.hpp"

#include <algorithm>
#include <limits>

#include "strata/syntax/parser.hpp"
#include "strata/typing/distinct.hpp"
#include "strata/typing/functions.hpp"
#include "strata/typing/inference.hpp"
#include "strata/typing/procedures.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

/// Checks the declarations in order. The bodies of procedures wait until all have a header.
class ModuleChecker {
 public:
  explicit ModuleChecker(Checking& checking) : checking_(checking), module_(checking.module) {}

  /// After a declaration that could not be entered, the uses of its name would be echoes.
  void run() {
    for (Declaration& declaration : module_.file.declarations) {
      if (!checking_.attempt(declaration.span, [&] {
            std::visit([&](auto& form) { declare(form, declaration.span); }, declaration.form);
          })) {
        return;
      }
    }
    for (const auto& body : bodies_) {
      checking_.attempt(body.first->name.span,
                        [&] { checkBody(*body.first, body.second, checking_); });
    }
    if (std::optional<Phrase>& lone = module_.file.expression) {
      checking_.attempt(lone->syntax.span, [&] {
        Inference inference(module_.factory, module_.globals);
        inference.allowFreeVariables();
        lone->term = inference.finish(inference.infer(lone->syntax));
      });
    }
  }

 private:
  /// Declarations of all kinds share one space of names.
  void claim(Name name) {
    if (const auto [earlier, isNew] = claimed_.emplace(name.text, name.span);
        !isNew && !name.text.empty()) {
      rejectRedeclaration(name, earlier->second);
    }
  }

  void declare(const TypeDeclaration& type, Span /*span*/) {
    claim(type.name);
    declareType(type, module_, module_.globals);
  }

  void declare(const DatatypeGroup& group, Span /*span*/) {
    for (const DatatypeDeclaration& datatype : group.datatypes) {
      claim(datatype.name);
    }
    declareDatatypes(group, module_);
  }

  void declare(FunctionDeclaration& function, Span /*span*/) {
    claim(function.name);
    declareFunction(function, checking_);
  }

  void declare(RecursiveGroup& group, Span /*span*/) {
    for (const FunctionDeclaration& function : group.functions) {
      claim(function.name);
    }
    declareRecursiveGroup(group, checking_);
  }

  void declare(Axiom& axiom, Span span) {
    claim({axiom.label, span});
    checking_.attempt(span, [&] {
      checkPhrase(axiom.condition, Type::boolean(), "an axiom", module_.factory, module_.globals);
    });
    module_.axioms.push_back({axiom.condition.term, span});
  }

  void declare(Distinct& distinct, Span span) {
    claim({distinct.label, span});
    checking_.attempt(span, [&] { declareDistinct(distinct, span, module_); });
  }

  void declare(Procedure& procedure, Span /*span*/) {
    claim(procedure.name);
    bodies_.emplace_back(&procedure, checkHeader(procedure, checking_));
    module_.procedures.push_back(&procedure);
    module_.proceduresByName.emplace(procedure.name.text, &procedure);
  }

  Checking& checking_;
  Module& module_;
  std::map<Symbol, Span> claimed_;
  std::vector<std::pair<Procedure*, Scope>> bodies_;
};

std::vector<Diagnostic> inOrderOfLines(std::vector<Diagnostic> errors) {
  const auto lineOf = [](const Diagnostic& error) {
    return error.location ? error.location->line : 0;
  };
  std::stable_sort(errors.begin(), errors.end(),
                   [&](const Diagnostic& a, const Diagnostic& b) { return lineOf(a) < lineOf(b); });
  return errors;
}

}  // namespace

std::unique_ptr<Module> check(File file, Report& report, Budget& budget) {
  auto module = std::make_unique<Module>(std::move(file));
  Checking checking{*module, report, budget};
  try {
    ModuleChecker(checking).run();
    checking.errors.rejectIfAny();
  } catch (const Rejected& rejected) {
    throw Rejected(inOrderOfLines(rejected.diagnostics()));
  }
  return module;
}

std::unique_ptr<Module> moduleOf(const std::shared_ptr<const ParseTree>& tree) {
  Report warnings;
  Budget untimed({.seconds = std::numeric_limits<double>::infinity(), .memoryMiB = UINT32_MAX});
  return check(readSyntax(tree), warnings, untimed);
}

Term readTerm(const Module& module, const SourceFile& source, const Type& expected) {
  Inference inference(module.factory, module.globals);
  return inference.finish(inference.check(parseExpression(source), expected, "the value"));
}

}  // namespace semlab::strata
