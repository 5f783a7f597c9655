#include "strata/semantics/rules.hpp"

#include <string>

#include "common/source/diagnostic.hpp"

namespace semlab::strata {
namespace {

// clang-format off
RuleTable typingRules() {
  constexpr std::string_view kGroup = "Lambda typing (HasType)";
  return {
    {"tbool_const", kGroup, {}, "Γ ⊢ b : bool"},
    {"tint_const", kGroup, {}, "Γ ⊢ n : int"},
    {"treal_const", kGroup, {}, "Γ ⊢ r : real"},
    {"tstr_const", kGroup, {}, "Γ ⊢ s : string"},
    {"tbitvec_const", kGroup, {}, "Γ ⊢ bv{n}(b) : bv n"},
    {"tvar", kGroup, {"Γ(x) = τ"}, "Γ ⊢ x : τ"},
    {"tvar_annotated", kGroup, {"Γ(x) = σ", "τ is an instance of σ"}, "Γ ⊢ (x : τ) : τ"},
    {"tabs", kGroup, {"Γ, x : τ₁ ⊢ e : τ₂"}, "Γ ⊢ fun x : τ₁ => e : τ₁ → τ₂"},
    {"tapp", kGroup, {"Γ ⊢ e₁ : τ₂ → τ₁", "Γ ⊢ e₂ : τ₂"}, "Γ ⊢ e₁(e₂) : τ₁"},
    {"tinst", kGroup, {"Γ ⊢ e : ∀a. σ"}, "Γ ⊢ e : σ[τ/a]", "One use instantiates all the variables."},
    {"tgen", kGroup, {"Γ ⊢ e : σ", "a is not free in Γ"}, "Γ ⊢ e : ∀a. σ", "One use generalises all the variables."},
    {"tif", kGroup, {"Γ ⊢ c : bool", "Γ ⊢ e₁ : τ", "Γ ⊢ e₂ : τ"}, "Γ ⊢ if c then e₁ else e₂ : τ"},
    {"teq", kGroup, {"Γ ⊢ e₁ : τ", "Γ ⊢ e₂ : τ"}, "Γ ⊢ e₁ == e₂ : bool"},
    {"tquant", kGroup, {"Γ, x : τ ⊢ e : bool", "Γ, x : τ ⊢ t : τ′"}, "Γ ⊢ Q x : τ :: { t } e : bool"},
    {"top", kGroup, {"C(f) = σ"}, "Γ ⊢ f : σ"},
    {"top_annotated", kGroup, {"C(f) = σ", "τ is an instance of σ"}, "Γ ⊢ (f : τ) : τ"},
    {"talias", kGroup, {"Γ ⊢ e : τ", "τ and τ′ are equal up to synonyms"}, "Γ ⊢ e : τ′"},
  };
}

RuleTable lambdaRules() {
  constexpr std::string_view kGroup = "Lambda reduction (Step)";
  return {
    {"expand_fvar", kGroup, {"σ(x) = e"}, "x → e"},
    {"beta", kGroup, {}, "(fun x => e₁)(e₂) → e₁[e₂/x]", "The definition allows any order; semlab reduces e₂ first."},
    {"reduce_2", kGroup, {"e₂ → e₂′"}, "e₁(e₂) → e₁(e₂′)"},
    {"reduce_1", kGroup, {"e₁ → e₁′"}, "e₁(e₂) → e₁′(e₂)"},
    {"ite_reduce_then", kGroup, {}, "if true then e₁ else e₂ → e₁"},
    {"ite_reduce_else", kGroup, {}, "if false then e₁ else e₂ → e₂"},
    {"ite_reduce_cond", kGroup, {"c → c′"}, "if c then e₁ else e₂ → if c′ then e₁ else e₂"},
    {"ite_reduce_then_branch", kGroup, {"e₁ → e₁′"}, "if c then e₁ else e₂ → if c then e₁′ else e₂"},
    {"ite_reduce_else_branch", kGroup, {"e₂ → e₂′"}, "if c then e₁ else e₂ → if c then e₁ else e₂′"},
    {"eq_reduce_true", kGroup, {"eql(e₁, e₂) = true"}, "e₁ == e₂ → true"},
    {"eq_reduce_false", kGroup, {"eql(e₁, e₂) = false"}, "e₁ == e₂ → false"},
    {"eq_reduce_lhs", kGroup, {"e₁ → e₁′"}, "e₁ == e₂ → e₁′ == e₂"},
    {"eq_reduce_rhs", kGroup, {"e₂ → e₂′"}, "e₁ == e₂ → e₁ == e₂′"},
    {"expand_fn", kGroup, {"f has parameters x₁ … xₙ and body e"}, "f(e₁, …, eₙ) → e[e₁/x₁, …, eₙ/xₙ]",
     "A false precondition of f sets the failure flag."},
    {"eval_fn", kGroup, {"the concrete meaning of f maps e₁ … eₙ to e"}, "f(e₁, …, eₙ) → e",
     "A false precondition of f sets the failure flag. `&&`, `||` and `==>` reduce as soon as their left side decides them."},
    {"abs_subst_fvars", kGroup, {"e has a free variable"}, "fun x => e → fun x => e[σ]"},
    {"quant_subst_fvars_body", kGroup, {"e has a free variable"}, "Q x :: { t } e → Q x :: { t } e[σ]"},
    {"quant_subst_fvars_trigger", kGroup, {"t has a free variable"}, "Q x :: { t } e → Q x :: { t[σ] } e"},
  };
}

RuleTable commandRules() {
  constexpr std::string_view kGroup = "Commands (EvalCmd)";
  return {
    {"eval_init", kGroup, {"δ(σ, e) = v", "x ∉ σ"}, "⟨var x : τ := e, σ⟩ ⇓ σ[x ↦ v], false"},
    {"eval_init_unconstrained", kGroup, {"x ∉ σ"}, "⟨var x : τ, σ⟩ ⇓ σ[x ↦ v], false",
     "v shows as * until it is first read, and is chosen then."},
    {"eval_set", kGroup, {"δ(σ, e) = v", "x ∈ σ"}, "⟨x := e, σ⟩ ⇓ σ[x ↦ v], false"},
    {"eval_set_nondet", kGroup, {"x ∈ σ"}, "⟨havoc x, σ⟩ ⇓ σ[x ↦ v], false"},
    {"eval_assert_pass", kGroup, {"δ(σ, e) = true"}, "⟨assert e, σ⟩ ⇓ σ, false"},
    {"eval_assert_fail", kGroup, {"δ(σ, e) = false"}, "⟨assert e, σ⟩ ⇓ σ, true"},
    {"eval_assume", kGroup, {"δ(σ, e) = true"}, "⟨assume e, σ⟩ ⇓ σ, false"},
    {"eval_cover", kGroup, {}, "⟨cover e, σ⟩ ⇓ σ, false"},
  };
}

RuleTable statementRules() {
  constexpr std::string_view kGroup = "Structured statements (StepStmt)";
  constexpr std::string_view kScoped = "The branch runs in an unnamed block, as both of upstream's type checkers assume.";
  constexpr std::string_view kInvariants = "f says whether some invariant in I is false";
  return {
    {"step_cmd", kGroup, {"⟨c, ρ.store⟩ ⇓ σ′, f"}, "stmt(c, ρ) → terminal(ρ[store := σ′, failure ∨= f])"},
    {"step_block", kGroup, {}, "stmt(l: { ss }, ρ) → block(l, ρ.store, stmts(ss, ρ))"},
    {"step_ite_true", kGroup, {"δ(ρ.store, c) = true"}, "stmt(if (c) { ts } else { es }, ρ) → block(ρ.store, stmts(ts, ρ))", kScoped},
    {"step_ite_false", kGroup, {"δ(ρ.store, c) = false"}, "stmt(if (c) { ts } else { es }, ρ) → block(ρ.store, stmts(es, ρ))", kScoped},
    {"step_ite_nondet_true", kGroup, {}, "stmt(if * { ts } else { es }, ρ) → block(ρ.store, stmts(ts, ρ))", kScoped},
    {"step_ite_nondet_false", kGroup, {}, "stmt(if * { ts } else { es }, ρ) → block(ρ.store, stmts(es, ρ))", kScoped},
    {"step_loop_enter", kGroup, {"δ(ρ.store, g) = true", kInvariants},
     "stmt(while (g) I { b }, ρ) → seq(block(ρ.store, stmts(b, ρ[failure ∨= f])), [while (g) I { b }])"},
    {"step_loop_exit", kGroup, {"δ(ρ.store, g) = false", kInvariants}, "stmt(while (g) I { b }, ρ) → terminal(ρ[failure ∨= f])"},
    {"step_loop_nondet_enter", kGroup, {kInvariants},
     "stmt(while * I { b }, ρ) → seq(block(ρ.store, stmts(b, ρ[failure ∨= f])), [while * I { b }])"},
    {"step_loop_nondet_exit", kGroup, {kInvariants}, "stmt(while * I { b }, ρ) → terminal(ρ[failure ∨= f])"},
    {"step_exit", kGroup, {}, "stmt(exit l, ρ) → exiting(l, ρ)"},
    {"step_funcDecl", kGroup, {}, "stmt(function f …, ρ) → terminal(ρ[δ := extend(δ, ρ.store, f)])",
     "The function keeps the values that its free variables have now, and ends with its block."},
    {"step_typeDecl", kGroup, {}, "stmt(type T, ρ) → terminal(ρ)"},
    {"step_stmts_nil", kGroup, {}, "stmts([], ρ) → terminal(ρ)"},
    {"step_stmts_cons", kGroup, {}, "stmts(s :: ss, ρ) → seq(stmt(s, ρ), ss)"},
    {"step_seq_inner", kGroup, {"c → c′"}, "seq(c, ss) → seq(c′, ss)"},
    {"step_seq_done", kGroup, {}, "seq(terminal(ρ), ss) → stmts(ss, ρ)",
     "After an iteration it goes straight to the loop, where the definition would add one seq(·, []) each time."},
    {"step_seq_exit", kGroup, {}, "seq(exiting(l, ρ), ss) → exiting(l, ρ)"},
    {"step_block_body", kGroup, {"c → c′"}, "block(l, σ, c) → block(l, σ, c′)"},
    {"step_block_done", kGroup, {}, "block(l, σ, terminal(ρ)) → terminal(ρ projected on σ)"},
    {"step_block_exit_match", kGroup, {}, "block(l, σ, exiting(l, ρ)) → terminal(ρ projected on σ)"},
    {"step_block_exit_mismatch", kGroup, {"l′ ≠ l"}, "block(l′, σ, exiting(l, ρ)) → exiting(l, ρ projected on σ)"},
  };
}

RuleTable kleeneRules() {
  constexpr std::string_view kGroup = "Kleene statements (StepKleene)";
  constexpr std::string_view kScoped = "Each side is a block, which is entered in the same step.";
  return {
    {"Kleene.step_cmd", kGroup, {"⟨c, ρ.store⟩ ⇓ σ′, f"}, "stmt(c, ρ) → terminal(ρ[store := σ′, failure ∨= f])"},
    {"Kleene.step_seq", kGroup, {}, "stmt(s₁; s₂, ρ) → seq(stmt(s₁, ρ), s₂)"},
    {"Kleene.step_choice_left", kGroup, {}, "stmt(if * { s₁ } else { s₂ }, ρ) → block(ρ.store, stmt(s₁, ρ))", kScoped},
    {"Kleene.step_choice_right", kGroup, {}, "stmt(if * { s₁ } else { s₂ }, ρ) → block(ρ.store, stmt(s₂, ρ))", kScoped},
    {"Kleene.step_loop_zero", kGroup, {}, "stmt(while * { s }, ρ) → terminal(ρ)"},
    {"Kleene.step_loop_step", kGroup, {}, "stmt(while * { s }, ρ) → seq(block(ρ.store, stmt(s, ρ)), while * { s })"},
    {"Kleene.step_block", kGroup, {}, "stmt({ s }, ρ) → block(ρ.store, stmt(s, ρ))"},
    {"Kleene.step_seq_inner", kGroup, {"c → c′"}, "seq(c, s) → seq(c′, s)"},
    {"Kleene.step_seq_done", kGroup, {}, "seq(terminal(ρ), s) → stmt(s, ρ)"},
    {"Kleene.step_block_body", kGroup, {"c → c′"}, "block(σ, c) → block(σ, c′)"},
    {"Kleene.step_block_done", kGroup, {}, "block(σ, terminal(ρ)) → terminal(ρ projected on σ)"},
  };
}

RuleTable procedureRules() {
  constexpr std::string_view kGroup = "Procedures";
  constexpr std::string_view kOurs = "Ours: the definition gives a call only the meaning of its contract.";
  constexpr std::string_view kGraph = "Ours: the definition has no cfg bodies.";
  return {
    {"step_entry", kGroup, {"σ binds the inputs of P", "every precondition of P is true in σ"}, "start(P) → call(P, stmts(body of P, σ))",
     "Ours, after section 4.6.5: the preconditions of the entry are assumptions."},
    {"eval_call", kGroup,
     {"P has no body", "σ₁ binds its inputs to δ(σ, e₁) … δ(σ, eₙ)", "f says whether a checked precondition is false in σ₁",
      "σ₂ adds any outputs v₁ … vₘ that make the postconditions true"},
     "⟨call P(e₁, …, out y₁, …), σ⟩ ⇓ σ[y₁ ↦ v₁, …], f", "Section 4.6.4, which gives it in words."},
    {"step_call_enter", kGroup, {"σ₁ binds the inputs of P to δ(σ, e₁) … δ(σ, eₙ)", "f says whether a checked precondition is false in σ₁"},
     "stmt(call P(e₁, …), ρ) → call(P, stmts(body of P, ρ[store := σ₁, failure ∨= f]))", kOurs},
    {"step_call_body", kGroup, {"c → c′"}, "call(P, c) → call(P, c′)", kOurs},
    {"step_call_return", kGroup, {"f says whether a checked postcondition of P is false in ρ.store"},
     "call(P, terminal(ρ)) → terminal(ρ[store := the caller's, with the outputs; failure ∨= f])", kOurs},
    {"step_goto", kGroup, {"l is one of l₁ … lₙ"}, "stmt(goto l₁, …, lₙ, ρ) → stmts(block l, ρ)", kGraph},
    {"step_branch", kGroup, {"l is l₁ if δ(ρ.store, c) = true, and l₂ otherwise"}, "stmt(branch (c) goto l₁ else goto l₂, ρ) → stmts(block l, ρ)", kGraph},
    {"step_return", kGroup, {}, "stmt(return, ρ) → terminal(ρ)", kGraph},
  };
}
// clang-format on

}  // namespace

const RuleTable& ruleTable() {
  static const RuleTable table = [] {
    RuleTable all;
    for (const auto relation :
         {typingRules, lambdaRules, commandRules, statementRules, kleeneRules, procedureRules}) {
      const RuleTable members = relation();
      all.insert(all.end(), members.begin(), members.end());
    }
    return all;
  }();
  return table;
}

const Rule& rule(std::string_view name) {
  const Rule* found = findRule(ruleTable(), name);
  if (found == nullptr) {
    internalError("no rule named " + std::string(name));
  }
  return *found;
}

}  // namespace semlab::strata
