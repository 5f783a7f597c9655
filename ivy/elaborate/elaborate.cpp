#include "ivy/elaborate/elaborate.hpp"

#include <fmt/core.h>

#include "ivy/elaborate/definitions.hpp"
#include "ivy/elaborate/expansion.hpp"
#include "ivy/elaborate/routines.hpp"
#include "ivy/elaborate/signature.hpp"
#include "ivy/elaborate/statements.hpp"

namespace semlab::ivy {
namespace {

/// Takes the declarations of a model through the passes, and reads its claims and commands.
class Elaborator {
 public:
  Elaborator(const std::vector<Placed>& declarations, Workshop& workshop)
      : declarations_(declarations),
        shop_(workshop),
        model_(workshop.model),
        routines_(declarations, workshop) {}

  void run() {
    for (const Placed& placed : declarations_) {
      if (const auto* foreign = std::get_if<tree::Foreign>(&placed.declaration->what)) {
        passOver(*foreign, placed);
      }
    }
    declareSignature(declarations_, shop_);
    // Definitions go first, as they may decide the types of their symbols.
    for (const Placed& placed : declarations_) {
      if (const auto* definition = std::get_if<tree::Definition>(&placed.declaration->what)) {
        shop_.attempt([&] { define(*definition, placed, shop_); });
      }
    }
    for (const Placed& placed : declarations_) {
      shop_.attempt([&] {
        std::visit([&](const auto& what) { read(what, placed); }, placed.declaration->what);
      });
    }
    shop_.attempt([&] { finish(); });
    shop_.errors.rejectIfAny();
  }

 private:
  using ClaimKind = tree::Claim::Kind;

  void passOver(const tree::Foreign& foreign, const Placed& placed) {
    using Effect = tree::Foreign::Effect;
    const Span span = placed.declaration->span;
    if (foreign.effect == Effect::Essential) {
      unsupported(span, foreign.feature);
    }
    if (foreign.effect == Effect::Native) {
      model_.native.insert(placed.scope->object);
    } else if (foreign.effect == Effect::Proof) {
      provedApart_.insert(childName(placed.scope->object, foreign.name.text));
    }
    if (!foreign.feature.empty()) {
      model_.unsupported.push_back({span, foreign.feature});
    }
  }

  void read(const tree::Claim& written, const Placed& placed) {
    Claim claim{.label = written.label.text,
                .span = placed.declaration->span,
                .hasProof = written.hasProof || provedApart_.contains(placed.name),
                .usable = !written.isExplicit};
    Expressions expressions(shop_, *placed.scope, shop_.objectVariables(*placed.scope));
    std::optional<Claim> witness;
    try {
      claim.formula = expressions.closedFormula(written.formula);
      shop_.inference.settle(claim.formula);
      if (written.named) {
        witness = witnessOf(claim, *written.named, *placed.scope, shop_);
      }
      if (written.hasProof) {
        model_.unsupported.push_back({claim.span, "a tactic"});
      }
    } catch (const GapMet& met) {
      claim.gap = met.gap;
      // An invariant that cannot be assumed may be what the others need.
      written.kind == ClaimKind::Property || met.gap.feature == tree::kTemporalFeature
          ? model_.unsupported.push_back(met.gap)
          : shop_.leaveOut(placed.name, met.gap);
    }
    file(written.kind, {placed.name, std::move(claim)});
    if (witness) {
      model_.properties.push_back({placed.name, std::move(*witness), true});
    }
  }

  void file(ClaimKind kind, NamedClaim named) {
    const Claim& claim = named.claim;
    const auto asCommand = [&](Kind form, Assertion::Word word) {
      return assertion(form, model_.add(Assertion{word, claim.label}), claim.formula, claim.span);
    };
    if (kind == ClaimKind::Property || kind == ClaimKind::Invariant) {
      (kind == ClaimKind::Property ? model_.properties : model_.invariants)
          .push_back(std::move(named));
    } else if (claim.gap) {
      return;
    } else if (kind == ClaimKind::Initially) {
      initially_.push_back({named.name, claim.span, tree::Placement::Before,
                            asCommand(Kind::Assume, Assertion::Word::Assume)});
    } else if (model_.dialect.fragment && !commands_.empty()) {
      commands_.push_back(asCommand(Kind::Axiom, Assertion::Word::Axiom));
    } else {
      model_.axioms.push_back(std::move(named));
    }
  }

  void read(const tree::Isolate& written, const Placed& placed) {
    Isolate isolate{placed.name, written.name.span, {}, model_.globals, written.trusted};
    for (const tree::Name& name : written.verified) {
      isolate.verified.push_back(shop_.names.resolve(name, *placed.scope, "name"));
    }
    for (const tree::Name& name : written.present) {
      isolate.present.push_back(shop_.names.resolve(name, *placed.scope, "name"));
    }
    model_.isolated.insert(isolate.verified.begin(), isolate.verified.end());
    model_.isolates.push_back(std::move(isolate));
  }

  void read(const tree::Statement& written, const Placed& placed) {
    if (!model_.dialect.fragment) {
      // Its arguments name elements, which exist only once the types have sizes.
      model_.trace.push_back(written.expressions.back().span);
      return;
    }
    if (!topLevel_) {
      topLevel_.emplace(shop_, *placed.scope, std::vector<Term>{});
    }
    commands_.push_back(Statements(shop_, *topLevel_).command(written));
  }

  /// What is not about routines either is part of the signature, or was expanded.
  template <class What>
  void read(const What& written, const Placed& placed) {
    if constexpr (requires(Routines& routines) { routines.read(written, placed); }) {
      routines_.read(written, placed);
    }
  }

  void finish() {
    model_.commands = sequence(std::move(commands_));
    shop_.inference.settle(model_.commands);
    for (Function& function : model_.functions) {
      shop_.inference.settle(function);
    }
    model_.initialisers.insert(model_.initialisers.begin(), initially_.begin(), initially_.end());
    admitChoices(shop_);
    if (model_.dialect.minor >= 7 && !model_.dialect.fragment) {
      refuseAssignmentsToAxiomSymbols();
    }
  }

  void refuseAssignmentsToAxiomSymbols() const {
    std::vector<const Claim*> boundBy(model_.functions.size());
    for (const NamedClaim& axiom : model_.axioms) {
      shop_.budget.poll();
      for (const FunctionId id : model_.mentionedIn(axiom.claim.formula)) {
        boundBy[id] = &axiom.claim;
      }
    }
    const auto refuse = [&](const Term& target) {
      if (target.kind == Kind::Apply && boundBy[target.id] != nullptr) {
        shop_.errors.add(
            target.span,
            fmt::format("`{}` cannot be assigned, as the axiom on line {} mentions it",
                        model_.functions[target.id].name, boundBy[target.id]->span.line()));
      }
    };
    model_.forEachRoutine([&](const Routine& routine) {
      forEachSubterm(routine.body, [&](const Term& term) { model_.forEachTarget(term, refuse); });
    });
  }

  const std::vector<Placed>& declarations_;
  Workshop& shop_;
  Model& model_;
  Routines routines_;
  std::set<std::string> provedApart_;
  std::vector<Routine> initially_;
  std::optional<Expressions> topLevel_;
  std::vector<Term> commands_;
};

}  // namespace

Model elaborate(const Input& input, Context& context) {
  Model model;
  Workshop workshop{model, context.budget};
  const Expansion expansion(input, context, workshop);
  Elaborator(expansion.declarations(), workshop).run();
  return model;
}

}  // namespace semlab::ivy
