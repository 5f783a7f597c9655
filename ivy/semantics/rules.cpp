#include "ivy/semantics/rules.hpp"

#include <array>

namespace semlab::ivy {
namespace {

/// A Rule that costs no code to build.
struct Row {
  RuleName id;
  std::string_view name;
  std::array<std::string_view, 4> premises;
  std::string_view conclusion;
  std::string_view note;
};

constexpr std::string_view kOurs = "Not in the paper.";

// clang-format off
constexpr auto kRows = std::to_array<Row>({
    {RuleName::RespectsAxioms, "RESPECTS-AXIOMS",
     {"Γ ⊨ ⟨p, σ⟩ → ⟨p', σ'⟩", "σ ⊨ Θ", "σ' ⊨ Θ"}, "Γ, Θ ⊨ ⟨p, σ⟩ → ⟨p', σ'⟩",
     "Shown only on assignments to a symbol that an axiom mentions; no other step can break one."},
    {RuleName::FailsAxioms, "FAILS-AXIOMS-L", {"σ ⊭ Θax"}, "Γ, Θ ⊨ ⟨p, σ⟩ → error",
     "The paper has no rule for the step into such a state, and asks that p can step on. We fail "
     "as soon as the state is reached."},
    {RuleName::FailsPre, "FAILS-PRE", {}, "⟨a { E_cmd[require false] }σ₀, σ⟩ → ⟨skip, σ₀⟩",
     "Only in the fragment. As printed, the whole program becomes skip; the text means the called "
     "action, which began in σ₀."},
    {RuleName::FailsPost, "FAILS-POST", {}, "⟨a { E_cmd[ensure false] }σ₀, σ⟩ → ⟨skip, σ₀⟩",
     "Only in the fragment. As printed, one small step is undone; the author means the action."},
    {RuleName::Holds, "HOLDS", {"k ∈ {require, ensure, assume, assert}"},
     "⟨k true, σ⟩ → ⟨skip, σ⟩", kOurs},
    {RuleName::FailsAssert, "FAILS-ASSERT", {"k is checked here"}, "⟨k false, σ⟩ → error",
     "Not in the paper. Checked are assert, and under #lang also ensure and a require that another "
     "action has to meet."},
    {RuleName::FailsAssume, "FAILS-ASSUME", {"k is assumed here"}, "⟨k false, σ⟩ ↛",
     "Not in the paper. Assumed are assume, and under #lang what an exported action requires."},
    {RuleName::Axiom, "AXIOM", {"σ ⊨ e"}, "Γ, Θ ⊨ ⟨axiom e, σ⟩ → ⟨skip, σ⟩, and e joins Θ",
     "The paper takes Θ as given."},

    {RuleName::Eval, "EVAL", {"⟨e, σ⟩ → ⟨e', σ'⟩"}, "⟨E[e], σ⟩ → ⟨E[e'], σ'⟩",
     "Contexts also reach into arguments, comparisons and assertions."},
    {RuleName::BoolBinop, "BOOL-BINOP", {"⊕ ∈ {∧, ∨, →, ⇔}"},
     "⟨v₁ ⊕ v₂, σ⟩ → ⟨v₁ ⊕bool v₂, σ⟩", "Names are not values here: READ has replaced them."},
    {RuleName::Neg, "NEG", {}, "⟨¬f(v…), σ⟩ → ⟨¬bool σ(f(v…)), σ⟩"},
    {RuleName::TLit, "T-LIT", {}, "⟨¬true, σ⟩ → ⟨false, σ⟩"},
    {RuleName::FLit, "F-LIT", {}, "⟨¬false, σ⟩ → ⟨true, σ⟩"},
    {RuleName::ForallInst, "FORALL-INST", {"Γ ⊨ x : τ", "τ = {y₁, …, yₙ}"},
     "⟨∀x. e, σ⟩ → ⟨e[x ↦ y₁] ∧ … ∧ e[x ↦ yₙ], σ⟩"},
    {RuleName::ExistsInst, "EXISTS-INST", {"Γ ⊨ x : τ", "τ = {y₁, …, yₙ}"},
     "⟨∃x. e, σ⟩ → ⟨e[x ↦ y₁] ∨ … ∨ e[x ↦ yₙ], σ⟩"},
    {RuleName::CondT, "COND-T", {}, "⟨v₁ if true else v₃, σ⟩ → ⟨v₁, σ⟩",
     "Under #lang the arms have no effects, and need not be values yet."},
    {RuleName::CondF, "COND-F", {}, "⟨v₁ if false else v₃, σ⟩ → ⟨v₃, σ⟩",
     "The paper prints v₂, which it does not bind."},
    {RuleName::NonDet, "NON-DET", {"Γ, E[*] ⊨ * : τ", "Γ ⊨ t : τ"}, "⟨*, σ⟩ → ⟨t, σ⟩"},
    {RuleName::Read, "READ", {"σ(f(v…)) = w"}, "⟨f(v…), σ⟩ → ⟨w, σ⟩",
     "The paper counts x and f(v) as values, so that y := x would store a name and `if x` be stuck."},
    {RuleName::ReadAny, "READ-ANY", {"f(v…) ∉ dom σ", "Γ ⊨ f(v…) : τ", "Γ ⊨ t : τ"},
     "⟨f(v…), σ⟩ → ⟨t, σ[f(v…) ↦ t]⟩", "Not in the paper: what was never assigned is arbitrary."},
    {RuleName::Unfold, "UNFOLD", {"f(x…) is defined as e"}, "⟨f(v…), σ⟩ → ⟨e[x… ↦ v…], σ⟩", kOurs},
    {RuleName::Field, "FIELD", {}, "⟨{…, f:v, …}.f, σ⟩ → ⟨v, σ⟩", kOurs},
    {RuleName::Equal, "EQUAL", {}, "⟨v₁ = v₂, σ⟩ → ⟨whether v₁ is v₂, σ⟩", kOurs},
    {RuleName::Arith, "ARITH", {"⊙ ∈ {<, ≤, +, −, ×, /}", "τ is interpreted"},
     "⟨v₁ ⊙ v₂, σ⟩ → ⟨v₁ ⊙τ v₂, σ⟩",
     "Not in the paper. At any other type, an operator is a state symbol like the rest."},
    {RuleName::ShortCircuit, "SHORT-CIRCUIT", {"v ⊕bool w = u for both w"},
     "⟨v ⊕ e, σ⟩ → ⟨u, σ⟩",
     "Not in the paper. Under #lang, where e has no effects; `--variant paper` turns it off."},

    {RuleName::Assign, "ASSIGN", {}, "⟨f(v…) := w, σ⟩ → ⟨skip, σ[f(v…) ↦ w]⟩",
     "The paper has the rule for x := v only."},
    {RuleName::Seq, "SEQ", {}, "⟨skip; c₂, σ⟩ → ⟨c₂, σ⟩"},
    {RuleName::IfT, "IF-T", {}, "⟨if true {c}, σ⟩ → ⟨c, σ⟩"},
    {RuleName::IfF, "IF-F", {}, "⟨if false {c}, σ⟩ → ⟨skip, σ⟩"},
    {RuleName::IfElseT, "IF-ELSE-T", {}, "⟨if true {c₁} else {c₂}, σ⟩ → ⟨c₁, σ⟩"},
    {RuleName::IfElseF, "IF-ELSE-F", {}, "⟨if false {c₁} else {c₂}, σ⟩ → ⟨c₂, σ⟩"},
    {RuleName::For, "FOR", {"Γ ⊨ τ = {y₁, …, yₙ}"},
     "⟨for x in τ {c}, σ⟩ → ⟨c[x ↦ y₁]; …; c[x ↦ yₙ], σ⟩"},
    {RuleName::While, "WHILE", {}, "⟨while e {c}, σ⟩ → ⟨if e {c; while e {c}}, σ⟩",
     "The paper closes the brace before the second while, so that no loop would end."},
    {RuleName::AssignAll, "ASSIGN-ALL", {"⟨e[X ↦ y], σ⟩ →* ⟨w_y, σ⟩ for each y : τ"},
     "⟨f(X) := e, σ⟩ → ⟨skip, σ[f(y) ↦ w_y for each y]⟩",
     "Not in the paper. It is a `for` that reads a copy of f, as `translate --to core` shows."},
    {RuleName::Var, "VAR", {}, "⟨var x : τ, σ⟩ → ⟨skip, σ ∖ x⟩", kOurs},
    {RuleName::Call, "CALL", {"action a(x…) returns (y…) = { c }"},
     "⟨call z… := a(v…), σ⟩ → ⟨z… := a { c[x… ↦ v…] }σ, σ ∖ y…⟩",
     "Not in the paper. A parameter that c assigns is not substituted, but is a local."},
    {RuleName::Return, "RETURN", {"action a(x…) returns (y…)"},
     "⟨z… := a { skip }σ₀, σ⟩ → ⟨skip, σ[z… ↦ σ(y…)]⟩", kOurs},

    {RuleName::Init, "INIT", {"σ₀ ⊨ Θax", "⟨initialisers, σ₀⟩ →* ⟨skip, σ⟩"}, "σ is initial", kOurs},
    {RuleName::Action, "ACTION", {"a is exported", "⟨call a(v…), σ⟩ →* ⟨skip, σ'⟩"},
     "σ —a(v…)→ σ'", kOurs},
    {RuleName::Invariant, "INVARIANT", {"⟨e, σ⟩ →* ⟨true, σ⟩ for each invariant e"}, "σ is safe", kOurs},
    {RuleName::FailsInvariant, "FAILS-INVARIANT", {"e is an invariant", "⟨e, σ⟩ →* ⟨false, σ⟩"},
     "σ → error", kOurs},

    {RuleName::BinopIntro, "BINOP-INTRO", {"Γ ⊢ b₁ : bool", "Γ ⊢ b₂ : bool", "⊕ ∈ {∧, ∨, →, ⇔}"},
     "Γ ⊢ b₁ ⊕ b₂ : bool"},
    {RuleName::NegIntro, "NEG-INTRO", {"Γ ⊢ b : bool"}, "Γ ⊢ ¬b : bool"},
    {RuleName::BoolLit, "BOOL-LIT", {"β ∈ {true, false}"}, "Γ ⊢ β : bool"},
    {RuleName::ForallIntro, "FORALL-INTRO", {"Γ, x : τ ⊢ e : bool"}, "Γ ⊢ ∀(x : τ). e : bool",
     "The paper types each instance, which comes to the same and needs τ to be finite."},
    {RuleName::ExistsIntro, "EXISTS-INTRO", {"Γ, x : τ ⊢ e : bool"}, "Γ ⊢ ∃(x : τ). e : bool",
     "As FORALL-INTRO."},
    {RuleName::CondIntro, "COND-INTRO", {"Γ ⊢ e₁ : τ", "Γ ⊢ b : bool", "Γ ⊢ e₂ : τ"},
     "Γ ⊢ e₁ if b else e₂ : τ"},
    {RuleName::NonDetInfer, "NON-DET-INFER", {"* inferred to be of type τ in E"}, "Γ, E[*] ⊢ * : τ"},
    {RuleName::NameIntro, "NAME-INTRO", {"x : τ ∈ Γ"}, "Γ ⊢ x : τ", kOurs},
    {RuleName::AppIntro, "APP-INTRO", {"f : τ₁ × … × τₙ → τ ∈ Γ", "Γ ⊢ eᵢ : τᵢ"},
     "Γ ⊢ f(e₁, …, eₙ) : τ", kOurs},
    {RuleName::EqualIntro, "EQUAL-INTRO", {"Γ ⊢ e₁ : τ", "Γ ⊢ e₂ : τ", "⋈ ∈ {=, <, ≤}"},
     "Γ ⊢ e₁ ⋈ e₂ : bool", kOurs},
    {RuleName::ArithIntro, "ARITH-INTRO", {"Γ ⊢ e₁ : τ", "Γ ⊢ e₂ : τ", "⊙ ∈ {+, −, ×, /}"},
     "Γ ⊢ e₁ ⊙ e₂ : τ", kOurs},

    {RuleName::TAssn, "T-ASSN", {"Γ ⊢ x : τ", "Γ ⊢ e : τ"}, "Γ ⊢ x := e : 1",
     "Also for f(e…) := e, where placeholders join Γ."},
    {RuleName::TSeq, "T-SEQ", {"Γ ⊢ c₁ : 1", "Γ, c₁ ⊢ c₂ : 1"}, "Γ ⊢ c₁; c₂ : 1",
     "One use covers a whole sequence."},
    {RuleName::TIf, "T-IF", {"Γ ⊢ e : bool", "Γ ⊢ c : 1"}, "Γ ⊢ if e {c} : 1"},
    {RuleName::TIfElse, "T-IF-ELSE", {"Γ ⊢ e : bool", "Γ ⊢ c₁ : 1", "Γ ⊢ c₂ : 1"},
     "Γ ⊢ if e {c₁} else {c₂} : 1"},
    {RuleName::TFor, "T-FOR", {"Γ, x : τ ⊢ c : 1", "τ ∈ Γ"}, "Γ ⊢ for x in τ {c} : 1"},
    {RuleName::TWhile, "T-WHILE", {"Γ ⊢ e : bool", "Γ ⊢ c : 1"}, "Γ ⊢ while e {c} : 1"},
    {RuleName::TInferDec, "T-INFER-DEC", {"type of x inferable"}, "Γ ⊢ var x : 1",
     "The paper also asks that x ∉ Γ; a local may shadow another name, as in Ivy."},
    {RuleName::TLvarDec, "T-LVAR-DEC", {"τ ∈ Γ"}, "Γ ⊢ (var x : τ) : 1", "As T-INFER-DEC."},
    {RuleName::TFunDec, "T-FUN-DEC", {"f ∉ Γ", "τᵢ ∈ Γ"},
     "Γ ⊢ (function f(x₁ : τ₁, …, xₙ : τₙ) : τₙ₊₁) : 1"},
    {RuleName::TGvarDec, "T-GVAR-DEC", {"τ ∈ Γ", "x ∉ Γ"}, "Γ ⊢ (individual x : τ) : 1"},
    {RuleName::TSkip, "T-SKIP", {}, "Γ ⊢ skip : 1", kOurs},
    {RuleName::TCall, "T-CALL",
     {"action a(x : τ…) returns (y : υ…) ∈ Γ", "Γ ⊢ eᵢ : τᵢ", "Γ ⊢ zⱼ : υⱼ"},
     "Γ ⊢ call z… := a(e…) : 1", kOurs},
    {RuleName::TAssertion, "T-ASSERTION", {"Γ ⊢ e : bool"},
     "Γ ⊢ k e : 1", "Not in the paper. k is the word of an assertion, axiom, property or invariant."},
    {RuleName::TDefinition, "T-DEFINITION", {"Γ, x : τ… ⊢ e : υ"},
     "Γ ⊢ (function f(x : τ…) : υ = e) : 1", kOurs},
    {RuleName::TActionDec, "T-ACTION-DEC", {"Γ, x : τ…, y : υ… ⊢ c : 1"},
     "Γ ⊢ (action a(x : τ…) returns (y : υ…) = { c }) : 1", kOurs},
});
// clang-format on

constexpr bool rowsAreInOrder() {
  std::size_t position = 0;
  for (const Row& row : kRows) {
    if (static_cast<std::size_t>(row.id) != position++) {
      return false;
    }
  }
  return kRows.back().id == RuleName::TActionDec;
}
static_assert(rowsAreInOrder());

std::string_view groupOf(RuleName name) {
  return name < RuleName::Eval         ? "Assertions (Figure 2)"
         : name < RuleName::Assign     ? "Expressions (Figure 3)"
         : name < RuleName::Init       ? "Commands (Figure 4)"
         : name < RuleName::BinopIntro ? "Whole models"
         : name < RuleName::TAssn      ? "Typing (Figure 5)"
                                       : "Well-formed commands (Figure 6)";
}

RuleTable buildTable() {
  RuleTable table;
  for (const Row& row : kRows) {
    Rule& added = table.emplace_back(Rule{row.name, groupOf(row.id), {}, row.conclusion, row.note});
    for (const std::string_view premise : row.premises) {
      if (!premise.empty()) {
        added.premises.push_back(premise);
      }
    }
  }
  return table;
}

}  // namespace

const RuleTable& ruleTable() {
  static const RuleTable kTable = buildTable();
  return kTable;
}

const Rule& rule(RuleName name) { return ruleTable()[static_cast<std::size_t>(name)]; }

}  // namespace semlab::ivy
