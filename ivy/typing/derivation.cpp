#include "ivy/typing/derivation.hpp"

#include "common/source/diagnostic.hpp"
#include "ivy/semantics/rules.hpp"
#include "ivy/syntax/printer.hpp"

namespace semlab::ivy {
namespace {

class Derivation {
 public:
  Derivation(const Core& core, Observer& observer, Budget& budget)
      : core_(core), observer_(observer), budget_(budget), printer_(core) {}

  void program() {
    for (const Function& function : core_.functions) {
      if (function.role != Function::Role::Local && !function.isOperator) {
        declaration(function);
      }
    }
    claims("axiom", core_.axioms);
    claims("property", core_.properties);
    for (const Action& each : core_.actions) {
      action(each);
    }
    if (!core_.start.isSkip()) {
      command(core_.start);
    }
    claims("invariant", core_.invariants);
  }

 private:
  /// What Γ holds besides the declarations, while it lives.
  class Extension {
   public:
    explicit Extension(Derivation& derivation)
        : context_(derivation.context_), outside_(context_.size()) {}
    Extension(const Extension&) = delete;
    Extension& operator=(const Extension&) = delete;
    ~Extension() { context_.resize(outside_); }

   private:
    std::vector<Doc>& context_;
    std::size_t outside_;
  };

  void bind(VariableId id) {
    context_.push_back(printer_.typed(core_.variables[id].name, core_.variables[id].type));
  }
  void bindLocal(FunctionId id) { context_.push_back(printer_.heading(core_.functions[id])); }

  void enter(Span span, FunctionRef<Doc()> subject) {
    budget_.poll();
    observer_.enter(span, [&] {
      Doc context = "Γ";
      for (const Doc& binding : context_) {
        context += ", " + binding;
      }
      return context + " ⊢ " + doc::group(subject());
    });
  }

  void leaveWellFormed(RuleName name) {
    observer_.leave(rule(name), [] { return Doc(": 1"); });
  }

  void declaration(const Function& function) {
    const bool isIndividual = function.domain.empty();
    enter(function.span, [&] {
      return doc::keyword(isIndividual ? "individual" : "function") + " " +
             printer_.heading(function);
    });
    if (function.role != Function::Role::Defined) {
      leaveWellFormed(isIndividual ? RuleName::TGvarDec : RuleName::TFunDec);
      return;
    }
    const Extension extension(*this);
    for (const VariableId parameter : function.parameters) {
      bind(parameter);
    }
    expect(function.definition, function.range);
    leaveWellFormed(RuleName::TDefinition);
  }

  void claims(std::string_view keyword, const std::vector<Claim>& all) {
    for (const Claim& claim : all) {
      if (!claim.gap) {
        enter(claim.span,
              [&] { return doc::keyword(keyword) + " " + printer_.print(claim.formula); });
        expect(claim.formula, kBool);
        leaveWellFormed(RuleName::TAssertion);
      }
    }
  }

  void action(const Action& declared) {
    enter(declared.span, [&] { return doc::keyword("action") + " " + printer_.heading(declared); });
    const Extension extension(*this);
    for (const std::vector<FunctionId>* formals : {&declared.parameters, &declared.results}) {
      for (const FunctionId formal : *formals) {
        bindLocal(formal);
      }
    }
    command(declared.body);
    leaveWellFormed(RuleName::TActionDec);
  }

  void expect(const Term& term, TypeId type) {
    if (expression(term) != type) {
      internalError("elaboration produced an ill-typed term");
    }
  }

  void expectAll(const Term& term, TypeId type) {
    for (const Term& operand : term.children) {
      expect(operand, type);
    }
  }

  TypeId expression(const Term& term) {
    enter(term.span, [&] { return printer_.print(term); });
    const auto [name, type] = conclusionFor(term);
    observer_.leave(rule(name), [&, type = type] { return Doc(": " + core_.types[type].name); });
    return type;
  }

  std::pair<RuleName, TypeId> conclusionFor(const Term& term) {
    switch (term.kind) {
      case Kind::Literal:
        return {term.type == kBool ? RuleName::BoolLit : RuleName::NameIntro, term.type};
      case Kind::Variable: return {RuleName::NameIntro, core_.variables[term.id].type};
      case Kind::Choice: return {RuleName::NonDetInfer, term.type};
      case Kind::Apply:
      case Kind::Field: {
        const Function& function = core_.functions[term.id];
        for (std::size_t index = 0; index < function.domain.size(); ++index) {
          expect(term[index], function.domain[index]);
        }
        return {function.domain.empty() ? RuleName::NameIntro : RuleName::AppIntro, function.range};
      }
      case Kind::Not: expectAll(term, kBool); return {RuleName::NegIntro, kBool};
      case Kind::And:
      case Kind::Or:
      case Kind::Implies:
      case Kind::Iff: expectAll(term, kBool); return {RuleName::BinopIntro, kBool};
      case Kind::Forall:
      case Kind::Exists: {
        const Extension extension(*this);
        bind(term.id);
        expect(term[0], kBool);
        return {term.kind == Kind::Forall ? RuleName::ForallIntro : RuleName::ExistsIntro, kBool};
      }
      case Kind::Conditional: {
        const TypeId type = expression(term[0]);
        expect(term[1], kBool);
        expect(term[2], type);
        return {RuleName::CondIntro, type};
      }
      default: {
        const TypeId type = expression(term[0]);
        expect(term[1], type);
        return term.kind >= Kind::Add ? std::pair(RuleName::ArithIntro, type)
                                      : std::pair(RuleName::EqualIntro, kBool);
      }
    }
  }

  void command(const Term& term) {
    enter(term.span, [&] { return printer_.print(term); });
    RuleName name = RuleName::TSkip;
    {
      const Extension extension(*this);
      name = ruleFor(term);
    }
    leaveWellFormed(name);
    if (term.kind == Kind::Declare) {
      bindLocal(term.id);
    }
  }

  RuleName ruleFor(const Term& term) {
    switch (term.kind) {
      case Kind::Sequence:
        for (const Term& each : term.children) {
          command(each);
        }
        return term.isSkip() ? RuleName::TSkip : RuleName::TSeq;
      case Kind::Assign:
        for (std::size_t index = 2; index < term.size(); ++index) {
          bind(term[index].id);
        }
        expect(term[1], expression(term[0]));
        return RuleName::TAssn;
      case Kind::If:
        expect(term[0], kBool);
        for (std::size_t index = 1; index < term.size(); ++index) {
          command(term[index]);
        }
        return term.size() == 2 ? RuleName::TIf : RuleName::TIfElse;
      case Kind::While:
        expect(term[0], kBool);
        command(term[1]);
        return RuleName::TWhile;
      case Kind::For:
        bind(term.id);
        command(term[0]);
        return RuleName::TFor;
      case Kind::Declare: return term.value != 0 ? RuleName::TInferDec : RuleName::TLvarDec;
      case Kind::Call: return call(term);
      case Kind::Unsupported: return RuleName::TSkip;
      default: expect(term[0], kBool); return RuleName::TAssertion;
    }
  }

  RuleName call(const Term& term) {
    const Action& callee = core_.actions[term.id];
    std::size_t index = 0;
    for (const std::vector<FunctionId>* formals : {&callee.parameters, &callee.results}) {
      for (const FunctionId formal : *formals) {
        expect(term[index++], core_.functions[formal].range);
      }
    }
    return RuleName::TCall;
  }

  const Core& core_;
  Observer& observer_;
  Budget& budget_;
  Printer printer_;
  std::vector<Doc> context_;
};

}  // namespace

void deriveTypes(const Core& core, Observer& observer, Budget& budget) {
  Derivation(core, observer, budget).program();
}

}  // namespace semlab::ivy
