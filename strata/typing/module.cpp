#include "strata/typing/module.hpp"

#include "strata/syntax/parser.hpp"
#include "strata/typing/functions.hpp"
#include "strata/typing/inference.hpp"
#include "strata/typing/procedures.hpp"
#include "strata/typing/types.hpp"

namespace semlab::strata {
namespace {

/// Checks the declarations in order. The bodies of procedures wait until all have a header.
class ModuleChecker {
 public:
  ModuleChecker(Module& module, Report& report) : module_(module), report_(report) {}

  void run() {
    for (Declaration& declaration : module_.file.declarations) {
      std::visit([&](auto& form) { declare(form, declaration.span); }, declaration.form);
    }
    for (const auto& [procedure, scope] : bodies_) {
      checkBody(*procedure, scope, module_, report_);
    }
    if (std::optional<Phrase>& lone = module_.file.expression) {
      Inference inference(module_.factory, module_.globals);
      inference.allowFreeVariables();
      lone->term = inference.finish(inference.infer(lone->syntax));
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
    declareFunction(function, module_);
  }

  void declare(RecursiveGroup& group, Span /*span*/) {
    for (const FunctionDeclaration& function : group.functions) {
      claim(function.name);
    }
    declareRecursiveGroup(group, module_);
  }

  void declare(Axiom& axiom, Span span) {
    claim({axiom.label, span});
    checkPhrase(axiom.condition, Type::boolean(), "an axiom", module_.factory, module_.globals);
    module_.axioms.push_back({axiom.condition.term, span});
  }

  /// Members of different types differ without saying.
  void declare(const Distinct& distinct, Span span) {
    claim({distinct.label, span});
    std::vector<Term> members;
    for (const Expression& syntax : distinct.members) {
      Inference inference(module_.factory, module_.globals);
      const Term member = inference.finish(inference.infer(syntax));
      Term differs = term::boolean(true);
      for (const Term& earlier : members) {
        if (earlier->type == member->type) {
          differs = module_.factory.conjunction(
              differs, module_.factory.negation(term::equality(earlier, member)));
        }
      }
      if (!differs.isTrue()) {
        module_.axioms.push_back({differs, span});
      }
      members.push_back(member);
    }
  }

  void declare(Procedure& procedure, Span /*span*/) {
    claim(procedure.name);
    bodies_.emplace_back(&procedure, checkHeader(procedure, module_));
    module_.procedures.push_back(&procedure);
  }

  Module& module_;
  Report& report_;
  std::map<Symbol, Span> claimed_;
  std::vector<std::pair<Procedure*, Scope>> bodies_;
};

}  // namespace

std::unique_ptr<Module> check(File file, Report& report) {
  auto module = std::make_unique<Module>(std::move(file));
  ModuleChecker(*module, report).run();
  return module;
}

Term readTerm(const Module& module, const SourceFile& source, const Type& expected) {
  Inference inference(module.factory, module.globals);
  return inference.finish(inference.check(parseExpression(source), expected, "the value"));
}

}  // namespace semlab::strata
