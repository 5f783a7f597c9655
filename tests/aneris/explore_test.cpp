#include <fmt/core.h>

#include <algorithm>
#include <catch2/catch.hpp>

#include "common/system/files.hpp"
#include "tests/aneris/support.hpp"

namespace semlab::aneris {
namespace {

const Options kNoReduction{{"no-reduction", "true"}};

std::optional<bool> deadlockIn(const std::string& program, Options options = {}) {
  const Report report = exploreText(program, std::move(options));
  const Fact* fact = findFact(report.facts, "deadlock");
  return fact != nullptr ? std::optional(std::get<bool>(fact->value)) : std::nullopt;
}

std::string standingOf(const Report& report, std::string_view conclusion) {
  const auto& adequacy = std::get<Facts>(findFact(report.facts, "adequacy")->value);
  return std::get<std::string>(findFact(adequacy, conclusion)->value);
}

}  // namespace

TEST_CASE("explore covers schedules, draws and the network, with or without reduction") {
  const std::vector<Case> cases{
      {"7", "ok: {7}"},
      {"rand 2 + 2 * rand 2", "ok: {0, 1, 2, 3}"},
      {"let x = ref 0 in fork { x <- 1; x <- 2 }; !x", "ok: {0, 1, 2}"},
      // A cell is private only until it is published.
      {"let box = ref (ref 0) in fork { let c = ref 1 in box <- c; c <- 2; c <- 3 }; !(!box)",
       "ok: {0, 1, 2, 3}"},
      {"let s = socket () in fork { socketbind s (makeaddress \"system\" 1) }; settimeout s 1 0",
       "failed…"},
      {"fork { 1 1 }; 2", "failed: thread 1 on system…"},
      {kNext + kBound + R"(sendto s "a" me; sendto s "b" me; next s)", R"(ok: {"a", "b"})"},
      {kNext + kBound + R"(sendto s "a" me; settimeout s 1 0; next s ++ next s)",
       R"(ok: {"--", "-a", "a-"})"},
      {kNext + kBound + R"(sendto s "a" me; next s ++ next s)", "ok: {}"},
      {kNext + kBound + R"(sendto s "a" me; next s ++ next s)",
       R"(ok: {"aa"})",
       {{"duplicate", "1"}}},
      {kNext + kBound + R"(sendto s "a" me; next s ++ next s ++ next s)",
       "ok: {}",
       {{"duplicate", "1"}}},
      // The main thread must not go first: a relay can still bring it another message.
      {kNext + kBound + node("r", R"(next s; next s; sendto s "late" me)") +
           node("q",
                R"(next s; sendto s "1" (makeaddress "r" 1); sendto s "1" (makeaddress "r" 1))") +
           R"(sendto s "early" me; sendto s "go" (makeaddress "q" 1); next s)",
       R"(ok: {"late", "early"})"},
      {kNext + kBound + node("r", R"(next s; next s; sendto s "late" me)") +
           R"(sendto s "early" me; sendto s "go" (makeaddress "r" 1); next s)",
       R"(ok: {"late", "early"})",
       {{"duplicate", "1"}}},
  };
  expectAll(Command::Explore, cases);
  std::vector<Case> unreduced = cases;
  for (Case& each : unreduced) {
    each.options.add("no-reduction", "true");
  }
  expectAll(Command::Explore, unreduced);
}

TEST_CASE("a thread or node that never stops hides no other") {
  const std::string victim = "let x = ref 0 in fork { x <- 1 }; assert (!x = 0)";
  const std::string lonelySocket = R"(let s = socket () in socketbind s (makeaddress "a" 1); )";
  for (const std::string& endless : std::vector<std::string>{
           "(rec loop _ = loop ()) ()",
           "(rec count n = count (n + 1)) 0",
           "let r = ref 0 in (rec loop _ = r <- 1 - !r; loop ()) ()",
           "(rec count n = count (n + 1 + rand 1)) 0",
           "(rec toss n = toss (rand 2)) 0",
           lonelySocket +
               R"((rec flood _ = rand 1; sendto s "m" (makeaddress "a" 2); flood ()) ())",
       }) {
    INFO(endless);
    const Options limit{{"max-states", "50000"}};
    CHECK(exploreText(fmt::format(R"(start "a" ({}); {})", endless, victim), limit).status ==
          Status::Failed);
    CHECK(exploreText(fmt::format(R"(start "a" (fork {{ {} }}; {}))", endless, victim), limit)
              .status == Status::Failed);
  }
}

TEST_CASE("states are canonical, so spinning and allocating converge") {
  for (const char* body : {"ref 0", "ref (ref n)", "socket ()", "let a = ref 0 in a <- a"}) {
    INFO(body);
    const std::string program = fmt::format(
        "let stop = ref false in fork {{ stop <- true }}; "
        "(rec loop n = if !stop then 1 else ({}; loop (ref 0))) (ref 0)",
        body);
    CHECK(test::summary(exploreText(program)) == "ok: {1}");
    CHECK(test::summary(exploreText(program, kNoReduction)) == "ok: {1}");
  }
  // Before the draw, after it, and at the end: the result is dead, and so are the cells.
  CHECK(exploreText("let x = rand 50 in let r = ref x in rand 1; 0").states == 3);
}

TEST_CASE("a variable is dead once no path can read it") {
  // Before the first draw, before the second with the three values of x or without, and the ends.
  const std::string draw = "let x = rand 3 in let y = 7 in ";
  CHECK(exploreText(draw + "if y = 7 then rand 1 else x").states == 3);
  CHECK(exploreText(draw + "(if y = 7 then rand 1 else x) + y").states == 3);
  CHECK(exploreText(draw + "(if y = 7 then rand 1 else 0) * x").states == 5);
  CHECK(exploreText(draw + "(if y = 8 then x else rand 1) * y").states == 3);
  CHECK(exploreText(draw + "let z = rand 1 in let w = z in w * y").states == 3);
  CHECK(
      exploreText(draw + "(fun _ -> match None with None => rand 1 | Some _ => x end) ()").states ==
      3);
  CHECK(exploreText(draw + "rand 1; fork { x }; 0").states == 5);
}

TEST_CASE("a deep thread has the states and the cells of a shallow one") {
  const std::string descend = "let rec go n = if n = 0 then !a else 1 + go (n - 1) in ";
  const std::string racing =
      "let a = ref 0 in " + descend + "fork { a <- go 64 }; fork { a <- go 63 }; go 128";
  CHECK(test::summary(exploreText(racing)) == "ok: {128, 191, 192, 255}");

  // Only a call far from the top of the stack holds the cell, whose number changes meanwhile.
  const Report renamed = exploreText(
      "let box = ref (ref 0) in let rec go n = if n = 0 then !box else (let v = go (n - 1) in v) "
      "in "
      "let mine = ref 0 in fork { go 200; mine <- 1 }; box <- ref 1; mine <- 2; !mine");
  CHECK(test::summary(renamed) == "ok: {1, 2}");
  CHECK(renamed.states == 14);

  const Report stuck = exploreText(
      "let a = ref 0 in let rec go n = if n = 0 then !a else "
      "(let v = go (n - 1) in assert (n < 100 || !a = v); v) in fork { a <- 1 }; go 150");
  expectSummary(test::summary(stuck), "failed: the main thread fails `assert…");
  CHECK(stuck.diagnostics.size() == 1);

  // The call into the library is found from whichever piece of the stack it lies in.
  for (int depth = 62; depth < 66; ++depth) {
    const Report spinning = exploreText(fmt::format(
        "open Lock let rec go n = if n = 0 then (\nacquire (ref true); 0) else 1 + go (n - 1) in "
        "go {}",
        depth));
    CHECK(spinning.diagnostics.at(0).location->line == 2);
  }
}

TEST_CASE("independent nodes are ordered") {
  std::string program = kNext + kBound;
  std::string requests;
  for (int number = 0; number < 8; ++number) {
    const std::string ip = fmt::format("n{}", number);
    program += node(ip, "next s; let x = ref 0 in fork { x <- 1 }; !x");
    requests += fmt::format(R"(sendto s "go" (makeaddress "{}" 1); )", ip);
  }
  const Report report = exploreText(program + requests);
  CHECK(report.status == Status::Ok);
  CHECK(report.states < 100);
}

TEST_CASE("explore says whether the main thread can be kept from finishing") {
  const std::string once = kBound + R"(sendto s "m" me; receivefrom s)";
  const std::string locks =
      "open Lock let a = new_lock () in let b = new_lock () in "
      "let both first second = with_lock first (fun _ -> with_lock second (fun _ -> ())) in ";
  CHECK(deadlockIn(once) == false);
  CHECK(deadlockIn(once, {{"drop", "true"}}) == true);
  CHECK(deadlockIn(once + "; receivefrom s", {{"duplicate", "1"}}) == true);
  CHECK(deadlockIn(kBound + "fork { receivefrom s }; 1") == false);
  CHECK(deadlockIn(kBound + "fork { (rec toss n = toss (rand 2)) 0 }; receivefrom s") == true);
  CHECK(deadlockIn(locks + "fork { both a b }; both a b") == false);
  CHECK(deadlockIn(locks + "fork { both b a }; both a b") == true);
  CHECK(deadlockIn("(rec count n = count (n + 1 + rand 1)) 0", {{"max-states", "10"}}) ==
        std::nullopt);

  const Report warned = exploreText(once, {{"drop", "true"}});
  CHECK(warned.status == Status::Ok);
  CHECK(warned.diagnostics.at(0).severity == Severity::Warning);
  const Report failed = exploreText(once, {{"drop", "true"}, {"fail-on-deadlock", "true"}});
  CHECK(failed.status == Status::Failed);
  CHECK(failed.witnessSteps.back().message->kind == MessageEvent::Kind::Lost);
}

TEST_CASE("a limit is inconclusive, with what was covered") {
  const std::string endless = "(rec count n = if rand 2 = 0 then n else count (n + 1)) 0";
  const Report report = exploreText(endless, {{"max-states", "20"}});
  CHECK(report.status == Status::Inconclusive);
  CHECK(report.outcomes->front() == "0");
  CHECK(standingOf(report, "safety") == "unknown");
  expectAll(
      Command::Explore,
      {
          {"rand 1000000000; 1", "inconclusive (limit): this `rand` has over…"},
          {"assert (rand (1 << 70) < (1 << 70) - 1)", "failed…"},
          {"assert (rand 1000000000 rem 7 <> 5)", "failed…", {{"samples", "100"}}},
          {endless, "inconclusive (limit): no failure in 10 sampled runs…", {{"samples", "10"}}},
      });
}

TEST_CASE("a witness is short, marks faults, and replays") {
  const TemporaryFolder folder;
  const std::string witness = folder.path() + "/witness";
  const std::string program = kNext + kBound + "fork { (rec loop _ = loop ()) () }; fork { () }; " +
                              node("client", R"(sendto s (i2s (rand (1 << 70) rem 2)) me)") +
                              R"(fork { assert (next s ++ next s <> "11") })";
  const Report found = exploreText(program, {{"duplicate", "3"}, {"witness", witness}});
  expectSummary(test::summary(found), "failed: thread 3 on system fails…");
  CHECK(found.witnessSteps.size() < 16);
  CHECK(std::ranges::count_if(found.witnessSteps, [](const Step& step) {
          return step.message && step.message->kind == MessageEvent::Kind::Duplicated;
        }) == 1);
  CHECK(test::summary(runText(program, {{"replay", witness}})) == test::summary(found));
}

TEST_CASE("postconditions and protocols are checked on every execution") {
  const std::string send = kBound + "sendto s (i2s (rand 3)) me; 1";
  expectAll(
      Command::Explore,
      {
          {"rand 3", "ok: {0, 1, 2}", {{"post", "fun n -> n < 3"}}},
          {"rand 3",
           "failed: the main thread returns `2`, on which the postcondition is false…",
           {{"post", "fun n -> n < 2"}}},
          {"open List range 0 (rand 3)", "ok…", {{"post", "for_all (fun n -> n < 2)"}}},
          {"1",
           "failed: the main thread returns `1`, on which the postcondition gets stuck…",
           {{"post", "fun p -> fst p"}}},
          {send,
           "ok: {1}",
           {{"protocol",
             R"(system:1=fun (text, from) -> len text = 1 & from = makeaddress "system" 1)"}}},
          {send, "ok: {1}", {{"protocol", "system:2=fun _ -> false"}}},
          {send,
           R"(failed: the main thread sends system:1 → system:1 "2", on which the protocol…)",
           {{"protocol", R"(system:1=fun m -> fst m <> "2")"}}},
      });
  const Report violated =
      exploreText(send, {{"protocol", "system:1=fun _ -> false"}, {"post", "fun _ -> true"}});
  CHECK(std::get<std::string>(findFact(violated.facts, "violated_rule")->value) == "HT-SEND");
  CHECK(standingOf(violated, "protocols") == "violated");
  CHECK(standingOf(violated, "postcondition") == "unknown");
  CHECK(standingOf(exploreText(send, {{"post", "fun _ -> true"}}), "postcondition") == "holds");
}

TEST_CASE("a bad specification is rejected") {
  const std::vector<std::pair<Options, std::string>> cases{
      {{{"post", "1"}}, "must be a function"},
      {{{"post", "fun v -> v"}}, "must give a boolean"},
      {{{"post", "fun v -> rand 2 = 0"}}, "must be pure"},
      {{{"post", "fun v ->"}}, "unexpected end of the input"},
      {{{"protocol", "fun _ -> true"}}, "takes IP:PORT=PREDICATE"},
      {{{"protocol", "a:1=fun _ -> true"}, {"protocol", "a:1=fun _ -> true"}}, "HT-PROTOCOL"},
      {{{"duplicate", "99999999999"}}, "at most"},
  };
  for (const auto& [options, reason] : cases) {
    expectToContain(test::summary(exploreText("start \"a\" (); 1", options)), {"rejected", reason});
  }
}

}  // namespace semlab::aneris
