#include <catch2/catch.hpp>
#include <map>

#include "common/step/random.hpp"
#include "common/system/threads.hpp"
#include "corerl/semantics/machine.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/text.hpp"
#include "tests/corerl/support.hpp"

namespace semlab::corerl::testing {
namespace {

void ignoreOutput(Stream /*stream*/, std::string_view /*text*/) {}

/// A loaded program, to be called many times.
struct Loaded {
  explicit Loaded(const Input& input, Instruments instruments = Instruments::None)
      : loader(input, sources, {.freeNames = FreeNames::Parameters}), code(loader, instruments) {}

  const Function& function(const std::string& name, std::uint32_t arity) {
    return code.local(loader.program(), *loader.program().find({Symbol(name), arity}));
  }

  Sources sources;
  Loader loader;
  CodeServer code;
};

/// The value, or why there is none.
std::string outcomeOf(Evaluator& evaluator, const Function& function, Terms arguments = {}) {
  try {
    return termText(evaluator.call(function, arguments).value);
  } catch (const Inconclusive& why) {
    return why.what();
  }
}

const std::string kCountDown = R"(
  letrec 'down'/1 = fun (K) -> case K of
    0 when 'true' -> []
    _ when 'true' -> [K | apply 'down'/1(call 'erlang':'-'(K, 1))]
  end in call 'erlang':'length'(apply 'down'/1(N)))";

}  // namespace

TEST_CASE("costs are as on the BEAM, and a limit leaves the machine usable") {
  Loaded costs(readInput(test::projectPath("tests/corerl/programs/costs.erl")));
  // The evaluator sizes its heap and stack by the first budget. The second spares the check of the
  // whole process, which other tests have grown.
  Budget budget({.memoryMiB = 200});
  Evaluator evaluator(costs.code, budget, ignoreOutput);
  budget = Budget({.seconds = 600, .memoryMiB = 1U << 20U});
  const std::string noRoom =
      "the program's terms need more than 200 MiB; --memory raises the limit";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"endless_recursion",
       "the program's calls nest deeper than 100 MiB of stack allow; --memory raises the limit"},
      {"tail_calls", "done"},
      {"deep_recursion", "1000000"},
      {"endless_growth", noRoom},
      {"dead_variables", "8000"},
      {"garbage_on_return", "8000"},
      {"huge_binary", noRoom},
      {"map_updates", "300000"},
      {"binary_appends", "8000000"},
      {"large_binary", "{125828120,255,254}"},
      {"deep_terms", "{true," + std::string(1000000, '{') + "[]" + std::string(1000001, '}')},
  };
  for (const auto& [name, expected] : cases) {
    const std::string outcome = outcomeOf(evaluator, costs.function(name, 0));
    INFO(name << " gave " << outcome.substr(0, 200));
    CHECK((outcome == expected));
  }
}

TEST_CASE("fuel counts applications exactly") {
  Loaded program(test::textInput(kCountDown));
  Budget budget;
  Evaluator evaluator(program.code, budget, ignoreOutput);
  const auto withFuel = [&](std::uint64_t fuel) {
    budget.refuel(fuel);
    return outcomeOf(evaluator, program.function("main", 1), std::array{Term::small(3200)});
  };
  CHECK(withFuel(3201) == "stopped after 3201 steps; --fuel raises the limit");
  CHECK(withFuel(3202) == "3200");
  evaluator.chargeForAllocation();
  CHECK(withFuel(3401) == "stopped after 3401 steps; --fuel raises the limit");
  CHECK(withFuel(3402) == "3200");
}

TEST_CASE("a watcher sees the clauses that are taken") {
  class Lines final : public Watcher {
   public:
    void took(const Clause& clause) override { lines.push_back(clause.span.line()); }
    std::vector<int> lines;
  };
  Loaded program(test::textInput(kCountDown), Instruments::Clauses);
  Budget budget;
  Lines watcher;
  Evaluator(program.code, budget, ignoreOutput)
      .call(program.function("main", 1), std::array{Term::small(2)}, &watcher);
  CHECK(watcher.lines == std::vector{4, 4, 3});
}

TEST_CASE("evaluators on several threads share code and arguments", "[threads]") {
  Loaded program(
      test::textInput("call 'lists':'sum'(call 'lists':'append'(L, call 'lists':'seq'(1, N)))"));
  Heap heap;
  const Term list = heap.list({Term::small(5), Term::small(6)});
  const Function& main = program.function("main", 2);
  std::vector<std::string> sums(8);
  Workers(4).forEach(sums.size(), [&](std::size_t /*worker*/, std::size_t task) {
    Budget budget({.seconds = 600});
    Evaluator evaluator(program.code, budget, ignoreOutput);
    sums[task] = outcomeOf(evaluator, main, std::array{list, Term::small(100000)});
  });
  CHECK(sums == std::vector<std::string>(8, "5000050011"));
}

TEST_CASE("a fun from one program can be applied in another") {
  Loaded maker(test::textInput(moduleOf("'main'/0 = fun () -> fun (L) -> call 'm':'main'()")));
  Loaded user(test::textInput("apply F([1, 2])"));
  Budget budget({.seconds = 600});
  Evaluator making(maker.code, budget, ignoreOutput);
  Evaluator applying(user.code, budget, ignoreOutput);
  const Term fun = making.call(maker.function("main", 0), {}).value;
  CHECK(outcomeOf(applying, user.function("main", 1), std::array{fun}) == "#Fun<m.0.0>");
}

TEST_CASE("maps agree with std::map, in any slice and across collections") {
  Heap heap(Heap::Kind::Collected);
  Random random(1);
  Term map = emptyMap();
  std::map<std::int64_t, std::int64_t> model;
  for (std::int64_t step = 0; step < 2000; ++step) {
    const std::int64_t key = random.between(0, 150);
    if (random.oneIn(3)) {
      map = mapRemove(heap, map, Term::small(key));
      model.erase(key);
    } else {
      map = mapPut(heap, map, Term::small(key), heap.tuple({Term::small(step)}));
      model[key] = step;
    }
    if (random.oneIn(50)) {
      heap.collect({{&map, 1}});
    }
    const std::size_t skipped = random.below(model.size() + 1);
    std::vector<std::pair<std::int64_t, std::int64_t>> wanted(
        std::next(model.begin(), static_cast<int>(skipped)), model.end());
    wanted.resize(std::min<std::size_t>(wanted.size(), 20));
    decltype(wanted) found;
    for (const MapEntry& entry : mapEntries(map, skipped, 20)) {
      found.emplace_back(entry.key.asSmall(), entry.value[0].asSmall());
    }
    REQUIRE((found == wanted && mapSize(map) == model.size()));
  }
}

TEST_CASE("bits are written as they are given, at any offsets") {
  Random random(2);
  std::vector<std::uint8_t> bytes(64);
  std::generate(bytes.begin(), bytes.end(), [&] { return random.below(256); });
  const auto digitsOf = [](BitView bits) {
    std::string digits;
    for (std::size_t at = 0; at < bits.size; ++at) {
      digits += bits.read(at, 1) == 0 ? '0' : '1';
    }
    return digits;
  };
  BitWriter writer;
  std::string model;
  for (int step = 0; step < 600; ++step) {
    const std::size_t count = random.below(300);
    if (random.oneIn(3)) {
      const bool bit = random.oneIn(2);
      writer.extend(count).fill(bit, count);
      model.append(count, bit ? '1' : '0');
    } else {
      const BitView piece{bytes.data(), (8 * bytes.size()) - count - random.below(16), count};
      writer.write(piece);
      model += digitsOf(piece);
    }
  }
  CHECK(firstDifference(model, digitsOf(writer.view())).empty());
}

TEST_CASE("a copy keeps what the original shares") {
  Heap from;
  Term doubled = Term::nil();
  for (int level = 0; level < 100; ++level) {
    doubled = from.tuple({doubled, doubled});
  }
  Heap to;
  const Term copy = to.copy(doubled);
  from.clear();
  CHECK(to.wordsAllocated() == 300);
  CHECK(termExcerpt(copy, 4) == "{{{{{…");
}

}  // namespace semlab::corerl::testing
