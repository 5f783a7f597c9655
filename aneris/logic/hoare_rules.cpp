#include "aneris/logic/hoare_rules.hpp"

namespace semlab::aneris {

RuleTable hoareRules() {
  constexpr std::string_view kLogic = "Program logic";
  constexpr std::string_view kCell =
      "Checked: the cell exists on the node. Who owns it cannot be observed.";
  constexpr std::string_view kBound = "Checked: the socket exists on the node and is bound.";
  constexpr std::string_view kHistory = "Checked: the socket is bound. Traces show R grow.";
  return {
      {"HT-PURE",
       kLogic,
       {"e takes a pure step to e′", "{P} e′ {v. Q}"},
       "{▷P} e {v. Q}",
       "Checked: the step exists."},
      {"HT-ALLOC",
       kLogic,
       {},
       "{True} ref v {ℓ. ℓ ↦ v}",
       "Its precondition is True, so no execution can violate it."},
      {"HT-LOAD", kLogic, {}, "{▷ℓ ↦ v} !ℓ {w. w = v ∗ ℓ ↦ v}", kCell},
      {"HT-STORE", kLogic, {}, "{▷ℓ ↦ w} ℓ ← v {ℓ ↦ v}", kCell},
      {"HT-FORK",
       kLogic,
       {"{P} e {True}"},
       "{P} fork { e } {v. v = ()}",
       "Checked: the new thread never gets stuck."},
      {"HT-CAS-SUC", kLogic, {}, "{▷ℓ ↦ v₁} CAS ℓ v₁ v₂ {v. v = true ∗ ℓ ↦ v₂}", kCell},
      {"HT-CAS-FAIL", kLogic, {"w ≠ v₁"}, "{▷ℓ ↦ w} CAS ℓ v₁ v₂ {v. v = false ∗ ℓ ↦ w}", kCell},
      {"HT-RAND", kLogic, {}, "{0 < u} rand u {r. 0 ≤ r < u}", "Checked: the bound is positive."},
      {"PROTOCOL-SPLIT",
       kLogic,
       {"A₁ ∩ A₂ = ∅", "Unallocated(A₁ ∪ A₂)"},
       "Unallocated(A₁) ∗ Unallocated(A₂)",
       "Sets apart each address that --protocol names."},
      {"PORTS-SPLIT",
       kLogic,
       {"P₁ ∩ P₂ = ∅", "FreePorts(n, P₁ ∪ P₂)"},
       "FreePorts(n, P₁) ∗ FreePorts(n, P₂)",
       "Sets apart the port that socketbind uses up."},
      {"HT-PROTOCOL",
       kLogic,
       {"e is not a value", "{P ∗ a ⤇ Φ} e {v. Q}"},
       "{P ∗ Unallocated({a})} e {v. Q}",
       "Applied before the first step for each --protocol. Checked: an address gets at most one."},
      {"HT-START",
       kLogic,
       {"{P ∗ FreePorts(n, Ps)} e {True} on n"},
       "{P ∗ FreeIp(n)} start n e {v. v = ()} on system",
       "Checked: the caller is on system, and n has not been started."},
      {"HT-NEWSOCKET", kLogic, {}, "{True} socket () {sh. sh ↪ (None, true)}"},
      {"HT-SET-BLOCKING",
       kLogic,
       {},
       "{▷sh ↪ (Some a, b)} settimeout sh 0 0 {v. v = () ∗ sh ↪ (Some a, true)}",
       kBound},
      {"HT-SET-NON-BLOCKING",
       kLogic,
       {"0 ≤ x", "0 ≤ y", "0 < x + y"},
       "{▷sh ↪ (Some a, b)} settimeout sh x y {v. v = () ∗ sh ↪ (Some a, false)}",
       kBound},
      {"HT-SOCKETBIND",
       kLogic,
       {},
       "{▷FreePorts(n, {p}) ∗ ▷sh ↪ (None, b)} socketbind sh (n, p) "
       "{v. v = 0 ∗ sh ↪ (Some (n, p), b)}",
       "Checked: the socket is unbound, the ip is the node's own, and the port is free."},
      {"HT-SEND",
       kLogic,
       {"P = sh ↪ (Some m.src, b)"},
       "{▷P ∗ ▷m.src ⇝ (R, T) ∗ ▷m.dst ⤇ Φ ∗ ▷Φ(m)} sendto sh m.str m.dst "
       "{v. v = |m.str| ∗ P ∗ m.src ⇝ (R, T ∪ {m})}",
       "Checked: the socket is bound, and Φ(m) holds if --protocol gives m.dst a Φ."},
      {"HT-SEND-DUPLICATE",
       kLogic,
       {"P = sh ↪ (Some m.src, b)", "m ∈ T"},
       "{▷P ∗ ▷m.src ⇝ (R, T) ∗ ▷m.dst ⤇ Φ} sendto sh m.str m.dst "
       "{v. v = |m.str| ∗ P ∗ m.src ⇝ (R, T)}",
       "A message that is in T already owes no Φ(m)."},
      {"HT-RECV-BLOCKING",
       kLogic,
       {"P = sh ↪ (Some a, true)",
        "Got(m) = (m ∉ R ∗ a ⇝ (R ∪ {m}, T) ∗ Φ(m)) ∨ (m ∈ R ∗ a ⇝ (R, T))"},
       "{▷P ∗ ▷a ⇝ (R, T) ∗ a ⤇ Φ} receivefrom sh "
       "{v. ∃m. v = Some (m.str, m.src) ∗ m.dst = a ∗ P ∗ Got(m)}",
       kHistory},
      {"HT-RECV-NON-BLOCKING",
       kLogic,
       {"P = sh ↪ (Some a, false)",
        "Got(m) = (m ∉ R ∗ a ⇝ (R ∪ {m}, T) ∗ Φ(m)) ∨ (m ∈ R ∗ a ⇝ (R, T))"},
       "{▷P ∗ ▷a ⇝ (R, T) ∗ a ⤇ Φ} receivefrom sh "
       "{v. P ∗ ((v = None ∗ a ⇝ (R, T)) ∨ ∃m. v = Some (m.str, m.src) ∗ m.dst = a ∗ Got(m))}",
       kHistory},
      {"ADEQUACY",
       kLogic,
       {"{Unallocated(A) ∗ empty histories ∗ FreeIp of each ip} e {v. Φ(v)} on system",
        "([⟨system; e⟩], σ₀) →* ([⟨system; e₁⟩, …, ⟨nₖ; eₖ⟩], σ)"},
       "(1) each eᵢ is a value or has a step in σ, and (2) if e₁ is a value v then Φ(v)",
       "A theorem in the paper. explore checks its two conclusions on every execution, with Φ "
       "from --post. No triple is proved."},
  };
}

}  // namespace semlab::aneris
