#include <catch2/catch.hpp>
#include <set>

#include "tests/aneris/support.hpp"

namespace semlab::aneris {
namespace {

const std::string kSpin = "(rec spin _ = spin ()) ()";

std::set<std::string> summariesBySeed(const std::string& program, Options options, int seeds) {
  std::set<std::string> summaries;
  for (int seed = 0; seed < seeds; ++seed) {
    options.set("seed", {std::to_string(seed)});
    summaries.insert(test::summary(runText(program, options)));
  }
  return summaries;
}

}  // namespace

TEST_CASE("operators follow Coq where the paper is silent") {
  expectAll(Command::Run,
            {
                {"((-9 quot 4, -9 rem 4), (9 quot 0, 9 rem 0))", "ok: ((-2, -1), (0, 9))"},
                {"(4611686018427387903 + 1, -4611686018427387904 - 1)",
                 "ok: (4611686018427387904, -4611686018427387905)"},
                {"(1 << 100) - (1 << 100) = 0", "ok: true"},
                {"((-9 >> 1, 9 << -1), (~ 0, 1 ++ 2))", "ok: ((-5, 4), (-1, 0))"},
                {R"(((s2i "-", s2i "09"), (s2i "+1", s2i "")))",
                 "ok: ((inr 0, inr 9), (inl (), inl ()))"},
                {R"((find "ab" 2 "", (find "ab" 3 "", find "ab" (1 << 80) "a")))",
                 "ok: (inr 2, (inl (), inl ()))"},
                {R"((substring "abc" 1 (1 << 80), len "é"))", R"(ok: ("bc", 2))"},
                {R"((makeaddress "a" 0, makeaddress "a" 1 = ("a", 1)))", "ok: (<a:1>, false)"},
                {"let r = ref 1 in (!r, (r <- 2; !r), !r)", "ok: ((2, 2), 1)"},
                {"(rec f f = f) 1 = 1", "ok: false"},
            });
}

TEST_CASE("closures are equal as terms") {
  expectAll(Command::Run,
            {
                {"(let n = 1 in fun x -> x + n) = (fun x -> x + 1)", "ok: true"},
                {"(fun x -> x) = (fun y -> y)", "ok: false"},
                {"(rec f x = x) = (fun x -> x)", "ok: false"},
                {"(fun _ -> let x = 1 in x) = (fun _ -> (fun x -> x) 1)", "ok: true"},
                {"let wrap f = fun _ -> f in wrap (fun x -> x) = wrap (fun x -> x)", "ok: true"},
                // In Coq a pair of values is not yet the pair value.
                {"(let p = (1, 2) in fun _ -> p) = (fun _ -> (1, 2))", "ok: false"},
                {"let n = 2 in fun x -> x + n", "ok: fun x -> x + 2"},
            });
}

TEST_CASE("a stuck thread is told which premise failed, and which Hoare rule") {
  const std::vector<std::pair<std::string, std::vector<std::string>>> cases{
      {"1 2", {"the main thread is stuck at `1 2`", "BETA-STEP needs a function", "HT-PURE"}},
      {"assert (1 = 2)", {"fails `assert (1 = 2)`", "stuck at `0 0`"}},
      {"if () then 1 else 2", {"needs a boolean, but `()` is unit"}},
      {"match 1 with None => 1 | Some x => x end", {"needs an inl or an inr"}},
      {R"("a" < "b")", {R"(needs two integers, but it has `"a"` and `"b"`)"}},
      {"fst (inl 1)", {"FST-STEP needs a pair, but `inl 1` is a sum"}},
      {R"(find "a" (-1) "a")", {"FIND-FROM-STEP"}},
      {"rand 0", {"RAND-STEP needs an integer above 0", "HT-RAND"}},
      {"fork { !1 }", {"thread 1 on system", "HT-LOAD fails, and with it the premise of HT-FORK"}},
      {R"(let r = ref 0 in start "a" (ref 0; r <- 1))",
       {"thread 0 on a", "`ℓ1@system` belongs to another node", "HT-STORE fails)"}},
      {"CAS () 1 2", {"the precondition of HT-CAS-SUC and of HT-CAS-FAIL fails"}},
      {R"(start "a" (); start "a" ())", {"needs a free ip", "HT-START"}},
      {R"(start "system" ())", {"system is a node already"}},
      {R"(start "a" (start "b" ()))", {"needs a caller on system"}},
      {"socket 1", {"HT-NEWSOCKET"}},
      {"receivefrom (socket ())", {"needs a bound socket", "HT-RECV-BLOCKING"}},
      {R"(socketbind (socket ()) ("system", 1))", {"is a pair", "HT-SOCKETBIND"}},
      {R"(socketbind (socket ()) (makeaddress "b" 1))", {"needs an address on system"}},
      {kBound + "socketbind s me", {"is bound to system:1"}},
      {kBound + "socketbind (socket ()) me", {"needs a free port"}},
      {kBound + "sendto s 1 me", {"needs a string to send", "HT-SEND"}},
      {kBound + R"(sendto s "m" 1)", {"needs an address"}},
      {kBound + R"(start "a" (sendto s "m" me))", {"needs a socket of a"}},
      {kBound + "settimeout s 1 (-1)", {"two integers from 0", "HT-SET-NON-BLOCKING"}},
      {"settimeout (socket ()) 0 0", {"HT-SET-BLOCKING"}},
  };
  for (const auto& [program, parts] : cases) {
    INFO(program);
    const Report report = runText(program);
    CHECK(report.status == Status::Failed);
    expectToContain(test::summary(report), parts);
  }
}

TEST_CASE("a run ends when every thread has ended or is blocked") {
  expectAll(Command::Run, {
                              {kBound + "fork { receivefrom s }; 1", "ok: 1"},
                              {kBound + "fork { settimeout s 1 0 }; receivefrom s", "ok: inl ()"},
                              {kBound + R"(sendto s "early" (makeaddress "system" 2);
                   let t = socket () in socketbind t (makeaddress "system" 2); receivefrom t)",
                               R"(ok: inr ("early", <system:1>))"},
                              {kBound + "receivefrom s",
                               "inconclusive (blocked): the main thread waits for ever…"},
                              {kBound + "receivefrom s",
                               "failed: the main thread waits for ever…",
                               {{"fail-on-deadlock", "true"}}},
                              {"open Lock let l = new_lock () in acquire l; acquire l",
                               "failed: the main thread loops for ever…",
                               {{"fail-on-deadlock", "true"}}},
                              {"(rec down n = if n = 0 then 0 else down (n - 1)) 100000",
                               "ok: 0",
                               {{"fail-on-deadlock", "true"}}},
                          });
}

TEST_CASE("the scheduler is fair to a thread among spinners and floods") {
  const std::string flood = R"(fork { (rec flood _ = sendto s "noise" me; flood ()) () }; )";
  const std::string program = "open Network " + kBound + flood + flood + "fork { " + kSpin + R"( };
      let rec rounds n =
        if n = 0 then assert false
        else (sendto s "signal" me; receive_if (fun m -> fst m = "signal") s; rounds (n - 1)) in
      rounds 100)";
  // The backlog must stay short: if it grew, each round would take longer than the last.
  for (const std::string& summary : summariesBySeed(program, {{"fuel", "5000000"}}, 3)) {
    expectSummary(summary, "failed: the main thread fails `assert false`…");
  }
}

TEST_CASE("the seed decides, and the network fails only on request") {
  const std::string copies = kBound + R"(sendto s "m" me; settimeout s 1 0;
      let rec count tries = if tries = 0 then 0 else
        match receivefrom s with None => 0 | Some _ => 1 end + count (tries - 1) in
      count 60)";
  using Summaries = std::set<std::string>;
  CHECK(summariesBySeed(copies, {}, 40) == Summaries{"ok: 1"});
  CHECK(summariesBySeed(copies, {{"drop", "true"}}, 40) == Summaries{"ok: 0", "ok: 1"});
  CHECK(summariesBySeed(copies, {{"duplicate", "2"}}, 60) == Summaries{"ok: 1", "ok: 2", "ok: 3"});
  CHECK(summariesBySeed("rand 3", {}, 40) == Summaries{"ok: 0", "ok: 1", "ok: 2"});
  CHECK(summariesBySeed("rand (1 << 200) >> 199", {}, 40) == Summaries{"ok: 0", "ok: 1"});
  CHECK(runText("rand 1000000", {{"seed", "5"}}).value ==
        runText("rand 1000000", {{"seed", "5"}}).value);
}

}  // namespace semlab::aneris
