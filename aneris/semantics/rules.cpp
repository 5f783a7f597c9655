#include "aneris/semantics/rules.hpp"

#include "aneris/logic/hoare_rules.hpp"

namespace semlab::aneris {
namespace {

constexpr std::string_view kSocketStep = "Socket-Step";
constexpr std::string_view kBaseStep = "Base-Step";
constexpr std::string_view kHeadStep = "Head-Step";
constexpr std::string_view kSystemStep = "System-Step";

RuleTable socketRules() {
  return {
      {"NEW-SOCKET",
       kSocketStep,
       {"sh ∉ dom S"},
       "(socket (), S, M) ⇝ₙ (sh, S[sh ↦ (None, true, ε)], M)"},
      {"SOCKET-BIND",
       kSocketStep,
       {"S(sh) = (None, b, ε)", "no socket of S is bound to port p"},
       "(socketbind sh (n, p), S, M) ⇝ₙ (0, S[sh ↦ (Some (n, p), b, ε)], M)",
       "The paper looks for the port only among sockets with an empty buffer; Coq among all."},
      {"SEND-MESSAGE",
       kSocketStep,
       {"S(sh) = (Some src, b, B)"},
       "(sendto sh str dst, S, M) ⇝ₙ (|str|, S, M ⊎ {(src, dst, str)})"},
      {"RECEIVE-SOME-MESSAGE",
       kSocketStep,
       {"S(sh) = (Some a, b, B ++ [m])"},
       "(receivefrom sh, S, M) ⇝ₙ (Some (m.str, m.src), S[sh ↦ (Some a, b, B)], M)"},
      {"RECEIVE-EMPTY-BUFFER-NON-BLOCKING",
       kSocketStep,
       {"S(sh) = (Some a, false, ε)"},
       "(receivefrom sh, S, M) ⇝ₙ (None, S, M)"},
      {"RECEIVE-EMPTY-BUFFER-BLOCKING",
       kSocketStep,
       {"S(sh) = (Some a, true, ε)"},
       "(receivefrom sh, S, M) ⇝ₙ (receivefrom sh, S, M)",
       "A thread takes this step once, and then sleeps until its socket changes."},
      {"SET-SOCKET-TO-NON-BLOCKING-RECEIVE",
       kSocketStep,
       {"S(sh) = (Some a, b, B)", "0 ≤ x", "0 ≤ y", "0 < x + y"},
       "(settimeout sh x y, S, M) ⇝ₙ ((), S[sh ↦ (Some a, false, B)], M)"},
      {"SET-SOCKET-TO-BLOCKING-RECEIVE",
       kSocketStep,
       {"S(sh) = (Some a, b, B)"},
       "(settimeout sh 0 0, S, M) ⇝ₙ ((), S[sh ↦ (Some a, true, B)], M)"},
  };
}

RuleTable pureRules() {
  return {
      {"BETA-STEP", kBaseStep, {}, "((rec f x = e) v, H) ⇝b (e[(rec f x = e)/f][v/x], H, ε)"},
      {"UNARY-OPERATION-STEP",
       kBaseStep,
       {"⊙ v is defined, and is w"},
       "(⊙ v, H) ⇝b (w, H, ε)",
       "The paper shows negation only. The other operators follow Coq."},
      {"BINARY-OPERATION-STEP",
       kBaseStep,
       {"v₁ ⊙ v₂ is defined, and is w"},
       "(v₁ ⊙ v₂, H) ⇝b (w, H, ε)",
       "The paper shows addition only. The other operators follow Coq."},
      {"IF-TRUE-STEP", kBaseStep, {}, "(if true then e₁ else e₂, H) ⇝b (e₁, H, ε)"},
      {"IF-FALSE-STEP", kBaseStep, {}, "(if false then e₁ else e₂, H) ⇝b (e₂, H, ε)"},
      {"FIND-FROM-STEP",
       kBaseStep,
       {"0 ≤ i", "r = Some of the least k ≥ i at which p occurs in s, or else None"},
       "(find s i p, H) ⇝b (r, H, ε)",
       "As in Coq. The paper has the pattern first, a bare index, and no case for absence."},
      {"SUBSTRING-STEP",
       kBaseStep,
       {"0 ≤ i", "0 ≤ k"},
       "(substring s i k, H) ⇝b (s[i … i + k), H, ε)",
       "The result is cut off at the end of s."},
      {"RAND-STEP", kBaseStep, {"0 ≤ r < u"}, "(rand u, H) ⇝b (r, H, ε)"},
      {"FST-STEP", kBaseStep, {}, "(fst (v₁, v₂), H) ⇝b (v₁, H, ε)"},
      {"SND-STEP", kBaseStep, {}, "(snd (v₁, v₂), H) ⇝b (v₂, H, ε)"},
      {"CASE-LEFT-STEP",
       kBaseStep,
       {},
       "(match inl v with inl x₁ ⇒ e₁ | inr x₂ ⇒ e₂ end, H) ⇝b (e₁[v/x₁], H, ε)"},
      {"CASE-RIGHT-STEP",
       kBaseStep,
       {},
       "(match inr v with inl x₁ ⇒ e₁ | inr x₂ ⇒ e₂ end, H) ⇝b (e₂[v/x₂], H, ε)"},
      {"MAKE-ADDRESS-STEP",
       kBaseStep,
       {},
       "(makeaddress ip p, H) ⇝b (<ip:max(p, 1)>, H, ε)",
       "As in Coq, an address is a literal of its own and not a pair, and ports start at 1."},
      {"GET-ADDRESS-INFO-STEP", kBaseStep, {}, "(getaddress <ip:p>, H) ⇝b ((ip, p), H, ε)"},
  };
}

RuleTable impureRules() {
  return {
      {"ALLOC-STEP", kBaseStep, {"ℓ ∉ dom H"}, "(ref v, H) ⇝b (ℓ, H[ℓ ↦ v], ε)"},
      {"LOAD-STEP", kBaseStep, {"H(ℓ) = v"}, "(!ℓ, H) ⇝b (v, H, ε)"},
      {"CAS-FAIL-STEP", kBaseStep, {"H(ℓ) ≠ v₁"}, "(CAS ℓ v₁ v₂, H) ⇝b (false, H, ε)"},
      {"STORE-STEP", kBaseStep, {"ℓ ∈ dom H"}, "(ℓ ← v, H) ⇝b ((), H[ℓ ↦ v], ε)"},
      {"CAS-SUCCESS-STEP", kBaseStep, {"H(ℓ) = v₁"}, "(CAS ℓ v₁ v₂, H) ⇝b (true, H[ℓ ↦ v₂], ε)"},
      {"FORK-STEP", kBaseStep, {}, "(fork { e }, H) ⇝b ((), H, [e])"},
  };
}

RuleTable threadRules() {
  return {
      {"LOCAL-PURE-STEP",
       kHeadStep,
       {"(e, H) ⇝b (e′, H, [e₁, …, eₖ])"},
       "(⟨n; e⟩, σ) ⇝ (⟨n; e′⟩, σ, [⟨n; e₁⟩, …, ⟨n; eₖ⟩])"},
      {"LOCAL-STEP",
       kHeadStep,
       {"(e, σ.H(n)) ⇝b (e′, H′, [e₁, …, eₖ])"},
       "(⟨n; e⟩, σ) ⇝ (⟨n; e′⟩, σ[H(n) ↦ H′], [⟨n; e₁⟩, …, ⟨n; eₖ⟩])"},
      {"ASSIGN-NEW-IP-STEP",
       kHeadStep,
       {"n ≠ system", "n is not a node of σ"},
       "(⟨system; start n e⟩, σ) ⇝ (⟨system; ()⟩, σ[H(n) ↦ ∅, S(n) ↦ ∅], [⟨n; e⟩])"},
      {"SOCKET-STEP",
       kHeadStep,
       {"(e, σ.S(n), σ.M) ⇝ₙ (e′, S′, M′)"},
       "(⟨n; e⟩, σ) ⇝ (⟨n; e′⟩, σ[S(n) ↦ S′, M ↦ M′], ε)"},
      {"EVALUATION-CONTEXT-STEP",
       "Prim-Step",
       {"(⟨n; e⟩, σ) ⇝ (⟨n; e′⟩, σ′, T)"},
       "(⟨n; K[e]⟩, σ) →p (⟨n; K[e′]⟩, σ′, T)",
       "Contexts K evaluate from right to left. The paper puts every new thread on node n, which "
       "would undo start; each keeps its own node."},
  };
}

RuleTable systemRules() {
  return {
      {"MESSAGE-DELIVER",
       kSystemStep,
       {"m ∈ σ.M", "σ.S(n)(sh) = (Some m.dst, b, B)"},
       "σ →s σ[S(n)(sh) ↦ (Some m.dst, b, [m] ++ B), M ↦ σ.M ∖ {m}]"},
      {"MESSAGE-DUPLICATE",
       kSystemStep,
       {"m ∈ σ.M"},
       "σ →s σ[M ↦ σ.M ⊎ {m}]",
       "Only with --duplicate N, at most N times for each send. The sockets stay as they are: the "
       "paper's S′ is a misprint, as is its spelling of the name.",
       "MESSAGE-DUBPLICATE"},
      {"MESSAGE-DROP",
       kSystemStep,
       {"m ∈ σ.M"},
       "σ →s σ[M ↦ σ.M ∖ {m}]",
       "Only with --drop. The sockets stay as they are: the paper's S′ is a misprint."},
      {"STEP-ATOMIC",
       "Step",
       {"(⟨n; e⟩, σ) →p (⟨n; e′⟩, σ′, T)"},
       "(T₁ ++ [⟨n; e⟩] ++ T₂, σ) → (T₁ ++ [⟨n; e′⟩] ++ T₂ ++ T, σ′)"},
      {"STEP-STATE", "Step", {"σ →s σ′"}, "(T, σ) → (T, σ′)"},
  };
}

RuleId headRuleFor(RuleId axiom) {
  if (axiom <= RuleId::SetBlocking) {
    return RuleId::SocketStep;
  }
  return axiom <= RuleId::GetAddressInfo ? RuleId::LocalPureStep : RuleId::LocalStep;
}

}  // namespace

const RuleTable& ruleTable() {
  static const RuleTable kTable = [] {
    RuleTable all;
    for (const auto part :
         {socketRules, pureRules, impureRules, threadRules, systemRules, hoareRules}) {
      const RuleTable rules = part();
      all.insert(all.end(), rules.begin(), rules.end());
    }
    return all;
  }();
  return kTable;
}

std::vector<const Rule*> liftingOf(RuleId axiom) {
  if (axiom >= RuleId::MessageDeliver) {
    return {&ruleOf(RuleId::StepState)};
  }
  std::vector<const Rule*> via{&ruleOf(RuleId::StepAtomic), &ruleOf(RuleId::EvaluationContext)};
  if (axiom != RuleId::AssignNewIp) {
    via.push_back(&ruleOf(headRuleFor(axiom)));
  }
  return via;
}

RuleId hoareRuleFor(RuleId axiom) {
  switch (axiom) {
    case RuleId::NewSocket: return RuleId::HtNewSocket;
    case RuleId::SocketBind: return RuleId::HtSocketBind;
    case RuleId::SendMessage: return RuleId::HtSend;
    case RuleId::ReceiveSomeMessage: return RuleId::HtReceiveBlocking;
    case RuleId::SetNonBlocking: return RuleId::HtSetNonBlocking;
    case RuleId::SetBlocking: return RuleId::HtSetBlocking;
    case RuleId::Rand: return RuleId::HtRand;
    case RuleId::Load: return RuleId::HtLoad;
    case RuleId::Store: return RuleId::HtStore;
    case RuleId::CasSuccess: return RuleId::HtCasSuccess;
    case RuleId::AssignNewIp: return RuleId::HtStart;
    default: return RuleId::HtPure;
  }
}

}  // namespace semlab::aneris
