#include "corerl/semantics/rules.hpp"

namespace semlab::corerl {
namespace {

constexpr std::string_view kFigure5 = "Figure 5";
constexpr std::string_view kExpressions = "Beyond Figure 5: expressions";
constexpr std::string_view kPatterns = "Beyond Figure 5: patterns";
constexpr std::string_view kExceptions = "Beyond Figure 5: exceptions";

RuleTable makeRules() {
  return {
      {"3.1",
       kFigure5,
       {},
       "|Γ, Δ, l| → l",
       "In a module a constant tuple, list, map or binary is one literal, as it is to erlc.",
       "Literal"},
      {"3.2",
       kFigure5,
       {"get_value Γ X = v"},
       "|Γ, Δ, X| → v",
       "The paper leaves a missing key open. Under --variant paper it is stuck; otherwise the "
       "program is rejected before it runs.",
       "Var"},
      {"3.3",
       kFigure5,
       {"get_value Γ 'f'/n = v"},
       "|Γ, Δ, 'f'/n| → v",
       "The functions of the module are in every Γ, and derivations leave them out.",
       "FunSig"},
      {"3.4",
       kFigure5,
       {},
       "|Γ, Δ, fun (Xs) -> e| → ⟨Γ, fun (Xs) -> e⟩",
       "As on the BEAM, the closure keeps only the variables that e uses. Under --variant paper it "
       "keeps all of Γ.",
       "Fun"},
      {"3.5",
       kFigure5,
       {"eval_all Γ Δ es vs"},
       "|Γ, Δ, {es}| → {vs}",
       "eval_all goes from left to right.",
       "Tuple"},
      {"3.6",
       kFigure5,
       {"|Γ, Δ, tl| → tlv", "|Γ, Δ, hd| → hdv"},
       "|Γ, Δ, [hd | tl]| → [hdv | tlv]",
       "The paper gives no order. The BEAM takes the tail first.",
       "List"},
      {"3.7",
       kFigure5,
       {"|Γ, Δ, e| → v", "no_previous_match i Δ Γ cs v", "match_clause v cs i = (guard, body, bs)",
        "|Γ + bs, Δ, guard| → 'true'", "|Γ + bs, Δ, body| → v′"},
       "|Γ, Δ, case e of cs end| → v′",
       "Any value but 'true' fails a guard, and if no clause is left, if_clause is raised. Under "
       "--variant paper a guard must give 'true' or 'false', and some clause must match.",
       "Case"},
      {"3.8",
       kFigure5,
       {"eval_all Γ Δ es vs", "eval m:f vs = v"},
       "|Γ, Δ, call m:f(es)| → v",
       "eval is the table of built-in functions. The paper's plus is 'erlang':'+'; under --variant "
       "paper it gives the value 'error' unless both operands are integers.",
       "Call"},
      {"3.9",
       kFigure5,
       {"|Γ, Δ, e| → ⟨ref, fun (Xs) -> body⟩", "eval_all Γ Δ es vs",
        "|get_env ref Δ + (Xs ↦ vs), Δ, body| → v"},
       "|Γ, Δ, apply e(es)| → v",
       "get_env gives the environment of the closure's own definition, and Xs and vs must be "
       "equally long. Under --variant paper it looks a letrec's function up by name in the "
       "caller's Δ, and the lengths are not compared.",
       "Apply"},
      {"3.10",
       kFigure5,
       {"|Γ, Δ, e| → <vs>", "|Γ + (Xs ↦ vs), Δ, body| → v"},
       "|Γ, Δ, let <Xs> = e in body| → v",
       "The paper's list of expressions is the case where e is a value list.",
       "Let"},
      {"3.11",
       kFigure5,
       {"Γ′ = Γ + (fs ↦ ⟨fs, funs⟩)", "|Γ′, Δ + (fs ↦ Γ′), e| → v"},
       "|Γ, Δ, letrec fs = funs in e| → v",
       "Δ is lexical, and shows the variables that the functions use. Under --variant paper it is "
       "passed down at run time, and an inner letrec overwrites an entry of the same name.",
       "Letrec"},
      {"3.12",
       kFigure5,
       {"eval_all Γ Δ ks kvs", "eval_all Γ Δ es vs"},
       "|Γ, Δ, ~{ks => es}~| → ~{kvs => vs}~",
       "Pairs go from left to right, and of two equal keys the later stays. Under --variant paper "
       "a map is the two lists, unsorted and with its duplicates.",
       "Map"},

      {"Values",
       kExpressions,
       {"eval_all Γ Δ es vs"},
       "|Γ, Δ, <es>| → <vs>",
       "A value list is no term. It passes through let, case, do and try."},
      {"Do", kExpressions, {"|Γ, Δ, e₁| → v₁", "|Γ, Δ, e₂| → v₂"}, "|Γ, Δ, do e₁ e₂| → v₂"},
      {"Map-Update",
       kExpressions,
       {"|Γ, Δ, e| → m", "eval_all Γ Δ ks kvs", "eval_all Γ Δ es vs", "each key before := is in m"},
       "|Γ, Δ, ~{ks op es | e}~| → m + (kvs ↦ vs)",
       "Each op is => or :=. Of neighbours with literal keys, the least key is missed first."},
      {"Binary",
       kExpressions,
       {"eval_all Γ Δ es vs", "eval_all Γ Δ sizes ns", "encode vᵢ nᵢ typeᵢ = bᵢ"},
       "|Γ, Δ, #{#<es>(sizes, types)}#| → b₁ … bₙ"},
      {"Call-Module",
       kExpressions,
       {"|Γ, Δ, e₁| → m", "|Γ, Δ, e₂| → f", "eval_all Γ Δ es vs", "m exports f = fun (Xs) -> body",
        "|Xs ↦ vs, ∅, body| → v"},
       "|Γ, Δ, call e₁:e₂(es)| → v",
       "Rule 3.9 applies an external fun, fun m:f/n, in the same way."},
      {"Primop",
       kExpressions,
       {"eval_all Γ Δ es vs", "primop p vs = v"},
       "|Γ, Δ, primop p(es)| → v"},
      {"Library",
       kExpressions,
       {"m is a library", "|Xs ↦ vs, ∅, body of m:f| → r"},
       "m:f(vs) → r",
       "Stands for the derivation of a function of OTP, which --unfold shows."},

      {"Match",
       kPatterns,
       {"ps[bs] =:= vs"},
       "match ps vs = bs",
       "The paper's match_clause. A derivation shows the clauses whose patterns match, under the "
       "rule of their first alias, map or binary pattern if they have one."},
      {"Match-Alias", kPatterns, {"match p v = bs"}, "match (X = p) v = bs + (X ↦ v)"},
      {"Match-Map",
       kPatterns,
       {"eval_all Γ Δ ks kvs", "match ps m(kvs) = bs"},
       "match ~{ks := ps}~ m = bs",
       "Other keys of m are ignored."},
      {"Match-Binary",
       kPatterns,
       {"b = b₁ … bₙ", "decode bᵢ sizeᵢ typeᵢ = vᵢ", "match ps vs = bs"},
       "match #{#<ps>(sizes, types)}# b = bs",
       "A size may be a variable of an earlier segment."},

      {"Try",
       kExceptions,
       {"|Γ, Δ, e| → <vs>", "|Γ + (Xs ↦ vs), Δ, body| → r"},
       "|Γ, Δ, try e of <Xs> -> body catch <Ys> -> handler| → r",
       "A result r is a value or an exception, raise c v."},
      {"Try-Catch",
       kExceptions,
       {"|Γ, Δ, e| → raise c v", "|Γ + (Ys ↦ c, v, trace), Δ, handler| → r"},
       "|Γ, Δ, try e of <Xs> -> body catch <Ys> -> handler| → r"},
      {"Catch", kExceptions, {"|Γ, Δ, e| → v"}, "|Γ, Δ, catch e| → v"},
      {"Catch-Raised",
       kExceptions,
       {"|Γ, Δ, e| → raise c v"},
       "|Γ, Δ, catch e| → caught c v",
       "caught gives v for a throw, {'EXIT', v} for an exit and {'EXIT', {v, trace}} for an "
       "error."},
      {"Raise",
       kExceptions,
       {"the operands of e have values", "its operation fails with c and v"},
       "|Γ, Δ, e| → raise c v",
       "A built-in function or primop that raises, an application of what is no function or has "
       "another arity, a bad map or segment, or a case with no clause left."},
      {"Propagate",
       kExceptions,
       {"a premise of the rule for e gives raise c v"},
       "|Γ, Δ, e| → raise c v",
       "Not for the first premise of try or catch."},
  };
}

}  // namespace

const RuleTable& ruleTable() {
  static const RuleTable kRules = makeRules();
  return kRules;
}

}  // namespace semlab::corerl
