#include "tests/aneris/generators.hpp"

#include <fmt/core.h>

#include <map>
#include <vector>

namespace semlab::aneris {
namespace {

/// Expands templates in which `#` and a letter stand for an expression of that type: integer,
/// boolean, text, pair, sum, function, cell. `#x` is a name that the template binds to an integer,
/// and `#L` an integer in whose scope it is. Few names are used, so that they shadow each other.
class ExpressionGenerator {
 public:
  explicit ExpressionGenerator(Random& random) : random_(random) {}

  std::string expand(const std::string& pattern, int depth, const std::vector<std::string>& scope) {
    const std::string name(1, static_cast<char>('x' + random_.below(3)));
    std::vector<std::string> inner = scope;
    inner.push_back(name);
    std::string text;
    for (std::size_t index = 0; index < pattern.size(); ++index) {
      if (pattern[index] != '#') {
        text += pattern[index];
      } else if (const char hole = pattern[++index]; hole == 'x') {
        text += name;
      } else {
        text += hole == 'L' ? expression('i', depth, inner) : expression(hole, depth, scope);
      }
    }
    return text;
  }

 private:
  struct Shapes {
    std::vector<std::string> leaves;
    std::vector<std::string> compounds;
  };

  static const std::map<char, Shapes>& shapes() {
    static const std::map<char, Shapes> kShapes{
        {'i',
         {{"0", "1", "2", "-3", "7", "4611686018427387903", "-4611686018427387904", "!cell"},
          {"#i + #i",
           "#i - #i",
           "#i * #i",
           "#i quot #i",
           "#i rem #i",
           "#i & #i",
           "#i | #i",
           "#i ^ #i",
           "#i << #i rem 70",
           "#i >> #i rem 70",
           "- #i",
           "~ #i",
           "len #t",
           "fst #p",
           "#f #i",
           "!#c",
           "let #x = #i in #L",
           "#c <- #i; #i",
           "if #b then #i else #i",
           "match #s with inl _ => #i | inr #x => #L end",
           "let (#x, _) = #p in #L",
           "let g = #f in g (g #i)",
           "snd (getaddress (makeaddress #t #i))",
           "(rec go #x = if #x <= 0 then #L else #L + go (#x - 1)) (#i rem 3)",
           "(fun #x _ -> #L) #i #t",
           "assert (#b || #b || #b); #i"}}},
        {'b',
         {{"true", "false"},
          {"#i < #i", "#i <= #i", "#i = #i", "#p = #p", "#s = #s", "#f = #f", "#c = #c", "~ #b",
           "#b & #b", "#b | #b", "#b ^ #b", "#b && #b", "CAS #c #i #i",
           "let make = fun #x -> fun w -> w + #x in make #i = (fun w -> w + 1)"}}},
        {'t',
         {{R"("")", R"("ab")", R"("-12")", R"("b")"},
          {"#t ++ #t", "i2s #i", "snd #p", "substring #t (#i & 3) (#i & 3)"}}},
        {'p', {{R"((1, "a"))"}, {"(#i, #t)", "if #b then #p else #p"}}},
        {'s', {{"None", "Some 1"}, {"inl #t", "inr #i", "s2i #t", "find #t (#i & 3) #t"}}},
        {'f', {{"fun x -> x", "fun y -> 1"}, {"fun #x -> #L", "let #x = #i in fun w -> w + #L"}}},
        {'c', {{"cell"}, {"ref #i", "if #b then #c else #c"}}},
    };
    return kShapes;
  }

  std::string expression(char type, int depth, const std::vector<std::string>& scope) {
    constexpr std::uint64_t kOddsOfWrongType = 120;
    type = random_.oneIn(kOddsOfWrongType) ? "ibtps"[random_.below(5)] : type;
    const Shapes& of = shapes().at(type);
    if (depth > 0 && !random_.oneIn(5)) {
      return "(" + expand(random_.pick(of.compounds), depth - 1, scope) + ")";
    }
    const bool variable = type == 'i' && !scope.empty() && !random_.oneIn(3);
    return variable ? random_.pick(scope) : "(" + random_.pick(of.leaves) + ")";
  }

  Random& random_;
};

/// Each thread keeps what it has seen in the string `seen`.
class SystemGenerator {
 public:
  SystemGenerator(Random& random, int nodes) : random_(random), nodes_(nodes) {}

  std::string node(int number, int statements) {
    const bool network = nodes_ > 1 || random_.oneIn(2);
    const std::string bind =
        network ? fmt::format("let s = socket () in socketbind s {}; ", address(number)) : "";
    return bind + R"(let a = ref "" in let b = ref (ref "") in let lock = ref false in )" +
           R"(let seen = "" in )" + thread(statements, network);
  }

  static std::string ip(int number) { return number == 0 ? "system" : fmt::format("n{}", number); }

 private:
  static std::string address(int node) { return fmt::format(R"((makeaddress "{}" 1))", ip(node)); }

  std::string thread(int statements, bool network) {
    std::string text;
    while (statements > 0) {
      if (statements > 1 && random_.oneIn(nodes_ == 1 ? 2 : 6)) {
        const int share = static_cast<int>(random_.between(1, statements - 1));
        text += "fork { " + thread(share, network) + " }; ";
        statements -= share;
      } else {
        text +=
            network && !random_.oneIn(nodes_ == 1 ? 2 : 6) ? networkStatement() : localStatement();
        --statements;
      }
    }
    return text + "seen";
  }

  std::string localStatement() {
    const std::string take = "(rec take _ = if CAS lock false true then () else take ()) (); ";
    return random_.pick<std::string>({
        R"(a <- "w"; )",
        R"(a <- !a ++ "+"; )",
        "let seen = seen ++ !a in ",
        "let seen = seen ++ !a ++ !(!b) in ",
        R"(let mine = ref "p" in b <- mine; mine <- "q"; )",
        R"(let mine = ref "p" in fork { a <- !mine }; mine <- "q"; )",
        R"(let seen = seen ++ (if CAS a "" "c" then "T" else "F") in )",
        take + R"(a <- !a ++ "l"; lock <- false; )",
        take,
        R"((rec wait _ = if !a = "" then wait () else ()) (); )",
        "fork { (rec loop x = loop x) () }; ",
        "(rec toss _ = if rand 2 = 0 then toss () else ()) (); ",
        "let seen = seen ++ i2s (rand 2) in ",
        R"(assert (!a <> "w+" && !a <> "+"); )",
        R"(let mine = ref 0 in fork { assert (!mine <> rand 4) }; mine <- 3; mine <- 4; )",
    });
  }

  std::string networkStatement() {
    const std::string peer = address(static_cast<int>(random_.below(nodes_)));
    const std::string receive = R"(match receivefrom s with None => seen ++ "-" | Some m => )";
    return random_.pick<std::string>({
        R"(sendto s "x" )" + peer + "; ",
        R"(sendto s "y" )" + peer + "; ",
        "sendto s seen " + peer + "; ",
        "sendto s (i2s (rand 2)) " + address(0) + "; ",
        "let seen = " + receive + "seen ++ fst m end in ",
        "let seen = " + receive + "seen ++ fst m end in ",
        "let seen = " + receive + R"(sendto s (fst m ++ "r") (snd m); seen end in )",
        "fork { (rec serve _ = let seen = " + receive +
            R"(a <- fst m; seen end in serve ()) () }; )",
        random_.oneIn(4) ? "settimeout s 0 0; " : "settimeout s 1 0; ",
        random_.oneIn(2) ? "let seen = " + receive + R"(assert (fst m <> "y"); seen end in )"
                         : R"(sendto s "z" )" + address(0) + "; ",
    });
  }

  Random& random_;
  int nodes_;
};

/// Templates by their holes: `#` is any expression, `@` an atom, `$` a name and `?` a pattern.
using Grammar = std::map<char, std::vector<std::string>>;

/// The first three choices for each hole have no holes of their own kind, and end the recursion.
std::string derive(const Grammar& grammar, const std::string& shape, int depth, Random& random) {
  constexpr std::uint64_t kEndings = 3;
  std::string text;
  for (const char each : shape) {
    if (const auto hole = grammar.find(each); hole != grammar.end()) {
      const std::uint64_t choice = random.below(depth > 0 ? hole->second.size() : kEndings);
      text += derive(grammar, hole->second[choice], depth - 1, random);
    } else {
      text += each;
    }
  }
  return text;
}

// clang-format off
const Grammar kNotation{
    {'$', {"x", "y'", "pair", "ℓ₁"}},
    {'?', {"$", "_", "()", "$", "(?, ?)", "(?, ?, ?)"}},
    {'@', {"$", "7", "(-3)", "true", "false", "()", "None", "123456789012345678901234567890",
           R"x("\"\\\n\t\000\255é(*")x", "!@", "fork { # }", "(#)", "(#)", "(#)", "(#)", "(#)", "(#)",
           "(#)", "(#)", "(#)", "(#)", "(#)", "(#)", "match # with inl ? => # | inr ? => # end",
           "match # with | Some ? -> # | None -> # end"}},
    {'#', {"@", "@ @", "- @", "~ @", "- ~ @ @", "# * #", "# quot #", "# rem #", "# + #", "# - #",
           "# ++ #", "# << #", "# >> #", "# ^ #", "# = #", "# <> #", "# < #", "# <= #", "# > #",
           "# >= #", "# & #", "# | #", "# && #", "# || #", "#, #", "# <- #", "#; #", "# ≤ ∼ @ ∗ #",
           "let ? = # in #", "let $ ? ? = # in #", "let rec $ ? = # in #", "let rec $ = (fun ? -> #) in #",
           "fun ? ? -> #", "λ?. #", "rec $ ? ? = #", "if # then #", "if # then @ else #",
           "if # then @ else if # then @ else #", "inl @", "inr @", "Some @", "assert @", "i2s @",
           "s2i @", "len @", "find @ @ @", "substring @ @ @", "fst @ @", "snd @", "makeaddress @ @",
           "getaddress @", "rand @", R"(start "n\n" @)", "ref @", "CAS @ @ @", "socket @",
           "socketbind @ @", "sendto @ @ @", "receivefrom @", "settimeout @ @ @"}},
};

const Grammar kOcaml{
    {'$', {"x", "len", "start", "len'", "quot"}},
    {'?', {"$", "_", "()", "($ : 'a t)", "($)"}},
    {'@', {"$", "0x1F", "'c'", "true", "None", R"({|"|})", "(! @)", "(#)", "(#)", "(#)", "(#)", "(# : int)",
           "begin # end", "{ s_deser = @; s_ser = @ }", "$.s_ser", "(#).s_deser", "(#, #)"}},
    {'#', {"@", "@ @", "- @", "not @", "# * #", "# / #", "# mod #", "# + #", "# - #", "# ^ #", "# = #",
           "# <> #", "# < #", "# <= #", "# && #", "# || #", "# := #", "#; #", "let ? = # in #",
           "let ((?, ?), ?) = # in #", "let rec $ ? = # in #", "fun ? ? -> #", "if # then #",
           "if # then @ else #", "(match # with InjR $ -> # | InjL _ -> #)",
           "(match # with None -> # | Some $ -> #)", "InjL @", "assert @", "ignore @", "ref @",
           "unsafe (1.5 :: [])", "fork @ @", "cas @ @ @", "ref_lbl @ @", "findFrom @ @ @", "strlen @"}},
};
// clang-format on

}  // namespace

std::string sequentialProgram(Random& random) {
  return ExpressionGenerator(random).expand("let cell = ref 5 in (#i, (#b, #s))", 4, {});
}

std::string concurrentProgram(Random& random, int statements) {
  const int nodes = static_cast<int>(random.between(1, 3));
  SystemGenerator generator(random, nodes);
  std::string text;
  for (int node = 1; node < nodes; ++node) {
    text += fmt::format("start \"{}\" ({});\n", SystemGenerator::ip(node),
                        generator.node(node, statements / nodes));
  }
  return text + generator.node(0, statements - ((nodes - 1) * (statements / nodes)));
}

std::string anyProgram(Random& random) {
  return derive(kNotation, "fun x y' pair ℓ₁ -> #", 6, random);
}

std::string anyOcamlModule(Random& random) {
  const std::string names = "let x = 1 let len = 2 let start = 3 let len' = 4 let quot = 5\n";
  return "open Ast " + names +
         derive(kOcaml, "let $ = #\nlet $ ? = #\nlet rec $ ? ? = #", 4, random);
}

}  // namespace semlab::aneris
