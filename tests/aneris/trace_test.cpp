#include <algorithm>
#include <catch2/catch.hpp>

#include "aneris/semantics/rules.hpp"
#include "tests/aneris/support.hpp"

namespace semlab::aneris {
namespace {

/// Takes every step of the operational semantics, given a network that fails.
const std::string kEveryRule = R"(
    let me = makeaddress "system" 1 in
    let s = socket () in
    socketbind s me;
    start "other" (let r = ref (rand 2) in r <- !r; CAS r 5 0; CAS r (!r) 5);
    fork { if len "a" < 2 then fst (getaddress me) else () };
    match find (substring "abc" 0 2) 0 "z" with inl _ => snd (1, 2) | inr _ => 0 end;
    settimeout s 1 0;
    receivefrom s;
    settimeout s 0 0;
    let rec talk n = if n = 0 then () else (sendto s "m" me; talk (n - 1)) in
    talk 30;
    let rec drain _ = match receivefrom s with None => () | Some _ => drain () end in
    drain ())";

}  // namespace

TEST_CASE("every rule of the table fires, or is named where the logic checks it") {
  test::RuleLog log;
  runText(kEveryRule, {{"drop", "true"}, {"duplicate", "1"}}, &log);
  std::vector<std::string> logic;
  for (const Rule& rule : ruleTable()) {
    if (rule.group == ruleOf(RuleId::HtPure).group) {
      logic.emplace_back(rule.name);
    }
  }
  CHECK(log.unfired(ruleTable()) == logic);

  std::string shown =
      test::traceText(language(), kEveryRule, {{"protocol", "system:1=fun _ -> true"}});
  shown += test::traceText(language(), kBound + R"(settimeout s 1 0; sendto s "m" me;
      (rec poll _ = if receivefrom s = None then poll () else ()) ())");
  for (const char* violating : {"1", "1 1", "!1", "1 <- 1", "CAS 1 1 1", "rand 0", "socket 1",
                                "settimeout 1 0 0", "settimeout 1 1 0"}) {
    shown += test::summary(runText(violating, {{"post", "fun _ -> false"}}));
  }
  shown += test::summary(runText("fork { 1 1 }"));
  std::erase_if(logic,
                [&](const std::string& name) { return shown.find(name) != std::string::npos; });
  // Its precondition is True.
  CHECK(logic == std::vector<std::string>{"HT-ALLOC"});
}

TEST_CASE("rule numbers match the table") {
  CHECK(ruleTable().size() == static_cast<std::size_t>(RuleId::Adequacy) + 1);
  CHECK(ruleOf(RuleId::Beta).name == "BETA-STEP");
  CHECK(ruleOf(RuleId::MessageDeliver).name == "MESSAGE-DELIVER");
  CHECK(ruleOf(RuleId::HtPure).name == "HT-PURE");
}

TEST_CASE("a trace shows terms after substitution, with the redex and its result") {
  const std::string trace =
      test::traceText(language(), "let r = ref 1 in let add x y = x + y in r <- add (!r) (2 * 3)");
  expectToContain(trace, {
                             "let r = ⟦ref 1⟧ in let add x y = x + y in r <- add !r (2 * 3)",
                             "↝ ℓ1",
                             "ℓ1 <- add !ℓ1 (⟦2 * 3⟧)",
                             "ℓ1 <- add ⟦!ℓ1⟧ 6",
                             "ℓ1 <- ⟦add 1⟧ 6",
                             "↝ fun y -> 1 + y",
                             "ℓ1 <- ⟦(fun y -> 1 + y) 6⟧",
                             "1 → 7",
                             "STEP-ATOMIC › EVALUATION-CONTEXT-STEP › LOCAL-STEP",
                         });
}

TEST_CASE("a trace keeps variables apart that take the same slot in turn") {
  expectToContain(
      test::traceText(language(),
                      "let a = 1 in let b = a + 1 in let a = b * b in (let c = a in c) - b"),
      {"let b = ⟦1 + 1⟧ in let a = b * b in (let c = a in c) - b", "↝ (let c = 4 in c) - 2"});
}

TEST_CASE("a trace shows free ips and ports, and the histories") {
  const std::string trace = test::traceText(language(), kBound + R"(start "a" (); start "b" ();
      sendto s "m" me; sendto s "m" me; receivefrom s; receivefrom s)");
  expectToContain(trace, {
                             "FreeIp by HT-START: {a, b} → {b}",
                             "FreePorts(system) by PORTS-SPLIT, HT-SOCKETBIND: all → all but {1}",
                             R"(T(system:1) by HT-SEND: ∅ → {"m" to system:1})",
                             R"(T(system:1) by HT-SEND-DUPLICATE: {"m" to system:1} → the same)",
                             R"(R(system:1) by HT-RECV-BLOCKING: ∅ → {"m" from system:1})",
                             "a duplicate brings no Φ(m)",
                         });
}

TEST_CASE("a traced run makes the choices of an untraced one") {
  const std::string program = kBound + R"(let log = ref "" in
      let rec slow n = if n = 0 then () else slow (n - 1) in
      fork { slow 400; log <- !log ++ "a"; sendto s "x" me };
      fork { log <- !log ++ i2s (rand 9); sendto s "y" me };
      (receivefrom s, !log))";
  for (int seed = 0; seed < 8; ++seed) {
    const Options options{{"seed", std::to_string(seed)}, {"duplicate", "1"}};
    test::RuleLog log;
    CHECK(runText(program, options, &log).value == runText(program, options).value);
  }
}

}  // namespace semlab::aneris
