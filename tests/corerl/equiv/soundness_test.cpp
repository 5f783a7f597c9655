// The prover alone against the machine alone: no input that it proposes is run here.
#include <catch2/catch.hpp>

#include "corerl/equiv/concrete/campaign.hpp"
#include "corerl/equiv/pairing.hpp"
#include "corerl/equiv/symbolic/explorer.hpp"
#include "tests/corerl/equiv/support.hpp"

namespace semlab::corerl::equiv::testing {
namespace {

using Choices = std::vector<std::string>;

/// Writes a function from a seed. A mutant takes another way at one choice, and the same at all
/// others.
class FunctionWriter {
 public:
  FunctionWriter(std::string name, std::uint64_t seed, std::optional<std::uint64_t> mutation)
      : name_(std::move(name)), random_(seed), mutation_(mutation) {}

  std::string function() {
    static const Choices kSpecs{"integer(), integer()", "-3..3, number()",  "term(), term()",
                                "[0..2], 0..2",         "binary(), byte()", "map(), atom()",
                                "tuple(), boolean()"};
    std::string text = "-spec " + name_ + "(" + random_.pick(kSpecs) + ") -> term().\n";
    if (random_.oneIn(3)) {
      static const Choices kRecursions{"{H, #, @(X, Y)}", "@(X, #)", "put(k, H), @(X, Y)"};
      text += expand("@([H | X], Y) -> " + random_.pick(kRecursions) + ";\n", 1);
    }
    return text + expand("@(X, Y) -> #.\n", 3);
  }

  std::uint64_t choicesMade() const { return made_; }

 private:
  const std::string& choose(const Choices& family) {
    const std::uint64_t index = random_.below(family.size());
    const std::uint64_t shift = 1 + random_.below(family.size() - 1);
    return family[(made_++ == mutation_ ? index + shift : index) % family.size()];
  }

  /// Replaces `@` by the function's name, `#` by an expression, and `$` by Erlang's own `#`.
  std::string expand(std::string_view form, int depth) {
    std::string text;
    for (const char character : form) {
      text += character == '#'
                  ? "(" + expression(depth) + ")"
                  : (character == '@' ? name_ : std::string(1, character == '$' ? '#' : character));
    }
    return text;
  }

  std::string expression(int depth) {
    // The forms of one family have as many holes, and many are near to equal.
    static const std::vector<Choices> kLeaves{{"X", "Y"},
                                              {"X", "Y", "0"},
                                              {"Y", "X", "1", "1.0"},
                                              {"-2", "2", "3"},
                                              {"true", "a", "[]", "X"}};
    static const std::vector<Choices> kForms{
        {"# + #", "# - #", "# * #", "# - -#"},
        {"# div #", "# rem #", "# / #"},
        {"# band #", "# bor #", "# bxor #"},
        {"# bsr 1", "# div 2", "# rem 2", "# band 1", "abs(#)", "bnot #", "trunc(#)"},
        {"# < #", "# =< #", "not (# >= #)", "# == #", "# =:= #"},
        {"min(#, #)", "max(#, #)"},
        {"# and #", "# andalso #", "# or #", "# xor #"},
        {"is_integer(#)", "is_number(#)", "is_list(#)", "is_binary(#)", "is_bitstring(#)",
         "is_boolean(#)"},
        {"{#, #}", "[# | #]", "[#] ++ #", "lists:reverse([#], #)", "lists:member(#, #)",
         "lists:keyfind(#, 1, #)"},
        {"length(#)", "hd(#)", "tl(#)", "tuple_size(#)", "element(1, #)", "byte_size(#)",
         "size(#)"},
        {"case # of 0 -> #; _ -> # end", "case # of 0.0 -> #; _ -> # end",
         "case # of [] -> #; _ -> # end", "case # of [_ | _] -> #; _ -> # end",
         "case # of {_} -> #; _ -> # end", "case # of true -> #; false -> # end"},
        {"(fun(<<Z, _/binary>>) -> Z; (_) -> 0 end)(#)",
         "(fun(<<Z/signed, _/bits>>) -> Z; (_) -> 0 end)(#)",
         "(fun(<<A:4, B:4, _/binary>>) -> A * 16 + B; (_) -> 0 end)(#)"},
        {"<<#:8>>", "<<#:8/little>>", "<<#:16>>", "<<#:16/little>>", "<<#/binary>>"},
        {"(#)${a => #}", "(#)${a := #}", "(#)${b => #}", "maps:get(a, #, #)"},
        {"try # catch error:_ -> # end", "try # catch _:_ -> # end",
         "try # catch error:badarith -> # end", "try # after # end"},
        {"throw(#)", "error(#)", "io:write(#)", "io:format(\"~w\", [#])", "put(k, #)", "get(#)"},
        {"begin #, # end", "(fun(_, Z) -> Z end)(#, #)", "(fun(Z, _) -> Z end)(#, #)"},
    };
    const std::vector<Choices>& families = depth == 0 || random_.oneIn(4) ? kLeaves : kForms;
    return expand(choose(families[random_.below(families.size())]), depth - 1);
  }

  std::string name_;
  Random random_;
  std::optional<std::uint64_t> mutation_;
  std::uint64_t made_ = 0;
};

struct Judgments {
  bool isProved;
  std::optional<std::string> difference;
};

Judgments judge(const Pairing& pairing, const Domain& domain, const SampleFuns& funs) {
  const std::array code{reachOf(pairing.sides[kOld]), reachOf(pairing.sides[kNew])};
  const Hints hints(code);
  const Budget budget({.seconds = 600});
  Generator generator(hints, funs, 1);
  Campaign campaign(pairing, code, budget, {100'000, 1, [](const Tally&) {}});
  campaign.tryGenerated(generator, domain, 600, [] { return false; });
  Explorer explorer(pairing, *domain.arguments, campaign.bench(), budget,
                    {60, [](std::uint64_t) {}});
  Judgments found{isSameCode(pairing) || explorer.agreesInLockstep() ||
                  explorer.search(generator, [](Term) { return true; })};
  if (const std::optional<Trial>& trial = campaign.tally().difference) {
    found.difference = expressionText(trial->arguments);
  }
  return found;
}

}  // namespace

TEST_CASE("a mutant that some run tells apart is never proved", "[equiv]") {
  constexpr std::uint64_t kMutants = 300;
  Random seeds(Catch::rngSeed());  // 0, unless --rng-seed asks for another sample.
  std::map<std::string, std::array<std::string, 2>> texts;
  std::array<std::string, 2> modules;
  for (std::uint64_t i = 0; i < kMutants; ++i) {
    const std::string name = "f" + std::to_string(i);
    const std::uint64_t seed = seeds.next();
    FunctionWriter original(name, seed, std::nullopt);
    std::array<std::string, 2>& pair = texts[name + "/2"];
    pair[kOld] = original.function();
    pair[kNew] = FunctionWriter(name, seed, seeds.below(original.choicesMade())).function();
    modules = {modules[kOld] + pair[kOld], modules[kNew] + pair[kNew]};
  }
  Sources sources;
  Version before(test::textInput(moduleOf(modules[kOld]), "old.erl"), sources, {});
  Version after(test::textInput(moduleOf(modules[kNew]), "new.erl"), sources, {});
  const SampleFuns funs(before.code, sources);
  DeclarationIndex declarations(before, sources);
  std::uint64_t provedOnPaths = 0;
  std::uint64_t different = 0;
  for (const Pairing& pairing : lineUp(before, after, {}).pairings) {
    const Judgments found = judge(
        pairing, domainOf(declarations, Symbol("m"), pairing.sides[kOld].definition->name), funs);
    INFO(texts[pairing.name][kOld] << texts[pairing.name][kNew] << found.difference.value_or(""));
    CHECK_FALSE((found.isProved && found.difference));
    provedOnPaths += static_cast<std::uint64_t>(found.isProved && !isSameCode(pairing));
    different += static_cast<std::uint64_t>(found.difference.has_value());
  }
  // Else the property would hold for want of cases.
  CHECK(provedOnPaths > kMutants / 10);
  CHECK(different > kMutants / 5);
}

}  // namespace semlab::corerl::equiv::testing
