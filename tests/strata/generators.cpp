#include "tests/strata/generators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <optional>
#include <utility>
#include <vector>

#include "strata/syntax/notation.hpp"

namespace semlab::strata::test {
namespace {

/// Replaces each `?` and letter in `shape` by what `fill` gives for the letter, from left to right.
template <class Fill>
std::string expand(std::string_view shape, const Fill& fill) {
  std::string text;
  for (std::size_t at = 0; at < shape.size(); ++at) {
    text += shape[at] == '?' ? fill(shape[++at]) : std::string(1, shape[at]);
  }
  return text;
}

using Shapes = std::vector<std::string_view>;

/// The letters are types: int, bool, bit vector, list, map, sequence and function.
class ExpressionMaker {
 public:
  ExpressionMaker(Random& random, bool open) : random_(random), open_(open) {}

  std::string make(char type, int depth) {
    const std::string_view shape =
        depth == 0 ? random_.pick(leaves(type)) : random_.pick(branches(type));
    // Each hole in the body of a binder may use `v`.
    const bool wasBound = std::exchange(bound_, bound_ || shape.starts_with("fun"));
    std::string text = expand(shape, [&](char inner) { return make(inner, depth - 1); });
    bound_ = wasBound;
    return "(" + text + ")";
  }

 private:
  Shapes leaves(char type) const {
    switch (type) {
      case 'i':
        return {
            "0", "1", "-3", "7", bound_ ? "v" : "2", bound_ ? "v" : "5", open_ ? "n : int" : "4"};
      case 'b': return {"true", "false", open_ ? "p : bool" : "true"};
      case 'w': return {"bv{8}(0)", "bv{8}(129)", "bv{8}(255)"};
      case 'l': return {"Nil() : List int", "Cons(1, Nil())"};
      case 'm': return {"mapConst<int>(0)"};
      case 's': return {"Sequence.empty<int>()"};
      default: return {"int.neg", "fun v : int => v"};
    }
  }

  static Shapes branches(char type) {
    switch (type) {
      case 'i':
        return {"?i + ?i",
                "?i * ?i",
                "?i div 3",
                "if ?b then ?i else ?i",
                "?f(?i)",
                "twice(?f, ?i)",
                "?m[?i]",
                "first(?l, ?i)",
                "bv8.toInt(?w)",
                "Sequence.length(?s)",
                "have v = ?i in v - ?i",
                "pick(?b, ?f, ?f)(?i)"};
      case 'b':
        return {"?i < ?i",
                "?i == ?i",
                "?l != ?l",
                "?m == ?m",
                "?b && ?b",
                "?b || ?b",
                "?b ==> ?b",
                "!?b",
                "?w <s ?w",
                "List..isNil(?l)",
                "Sequence.contains(?s, ?i)"};
      case 'w': return {"?w + ?w", "?w >>s ?w", "as_bv8(?i)", "pick(?b, ?w, ?w)"};
      case 'l': return {"Cons(?i, ?l)", "if ?b then ?l else ?l"};
      case 'm': return {"?m[?i := ?i]"};
      case 's': return {"Sequence.build(?s, ?i)", "Sequence.append(?s, ?s)"};
      default: return {"fun v => v + ?i", "int.add(?i)", "twice(?f)", "if ?b then ?f else ?f"};
    }
  }

  Random& random_;
  bool open_;
  bool bound_ = false;
};

/// The letters are integer expression, condition, variable and block.
class ProgramMaker {
 public:
  ProgramMaker(Random& random, Features features) : random_(random), features_(features) {}

  std::string fill(char hole, int depth) {
    switch (hole) {
      case 'e': return "(" + make(integers(depth), depth) + ")";
      case 'c':
        return make({"?e < ?e", "?e <= ?e + 4", "?e != ?e", "x >= 0 || y >= 0", "a >= 0"}, 1);
      case 'v': return random_.oneIn(2) ? "x" : "y";
      default: break;
    }
    std::string block;
    for (auto count = random_.below(3) + (depth > 1 ? 1 : 0); count > 0; --count) {
      block += statement(depth) + "\n";
    }
    return block;
  }

 private:
  std::string make(const Shapes& shapes, int depth) {
    return expand(random_.pick(shapes), [&](char hole) {
      return fill(hole, hole == 'e' ? std::min(depth - 1, 1) : depth - 1);
    });
  }

  Shapes integers(int depth) const {
    if (depth <= 0) {
      return {"a", "b", "x", "y", "0", "1", "3"};
    }
    return {"?e + ?e", "?e - ?e", "2 * ?e", features_.division ? "?e / (b + 1)" : "?e",
            features_.division ? "7 % ?e" : "?e"};
  }

  /// `@` stands for a name that is new, and `^` for the label of an enclosing block.
  std::string statement(int depth) {
    Shapes shapes{"?v := ?e;", "?v := ?e;", "assert ?c;", "var @ : int := ?e; ?v := @ + 1;"};
    const auto allow = [&](bool wanted, const Shapes& more) {
      shapes.insert(shapes.end(), more.begin(), wanted ? more.end() : more.begin());
    };
    allow(depth > 0,
          {"if (?c) { ?B } else { ?B }", "@: { ?B }",
           "var @ : int := 0; while (@ < 2) decreases 2 - @ invariant ?c { ?B @ := @ + 1; }"});
    allow(features_.choices, {"var @ : bool; if (@) { ?v := 0; }", "assume ?c;"});
    allow(features_.choices && depth > 0,
          {"if * { ?B } else { ?B }",
           "var @ : int := 0; while * { assume @ < 2; @ := @ + 1; ?v := ?e; }"});
    allow(features_.exits && !labels_.empty(), {"if (?c) { exit ^; }", "exit ^;"});
    allow(features_.calls, {"call raise(?e, inout ?v);"});

    const std::string_view shape = random_.pick(shapes);
    const std::string name = fmt::format("t{}", names_++);
    std::string named;
    for (const char character : shape) {
      named += character == '@'   ? name
               : character == '^' ? random_.pick(labels_)
                                  : std::string(1, character);
    }
    const std::size_t enclosing = labels_.size();
    if (shape.starts_with("@:")) {
      labels_.push_back(name);
    }
    std::string text =
        expand(named, [&](char hole) { return fill(hole, hole == 'B' ? depth - 1 : 1); });
    labels_.resize(enclosing);
    return text;
  }

  Random& random_;
  Features features_;
  int names_ = 0;
  std::vector<std::string> labels_;
};

/// The letters are types (bool, int, real, bit vector, text, map, sequence, list and function),
/// a type's name, a statement, a command, an annotation, a label and a block.
class SyntaxMaker {
 public:
  SyntaxMaker(Random& random, bool named) : random_(random), named_(named) {}

  std::string make(char sort, int depth) {
    const bool isExpression = std::islower(sort) != 0;
    std::string shape(
        random_.pick(depth > 0 && isExpression ? branches(sort) : leaves(sort, depth)));
    if (depth > 0 && isExpression && random_.oneIn(2)) {
      shape = operation(sort).value_or(shape);
    }
    const std::string name = fmt::format("t{}", names_++);
    for (std::size_t mark = shape.find('#'); mark != std::string::npos; mark = shape.find('#')) {
      shape.replace(mark, 1, name);
    }
    const std::string text = expand(shape, [&](char hole) {
      return make(hole, std::islower(hole) != 0 && !isExpression ? 3 : depth - 1);
    });
    return isExpression ? "(" + text + ")" : text;
  }

 private:
  /// Any row of the table of notations that gives `sort`.
  std::optional<std::string> operation(char sort) {
    std::vector<std::string> shapes;
    for (const Notation& notation : notations()) {
      for (const auto& [operand, name] :
           {std::pair('b', notation.onBool), std::pair('i', notation.onInt),
            std::pair('r', notation.onReal), std::pair('w', notation.onBitVector)}) {
        if (!name.empty() && (notation.compares ? 'b' : operand) == sort) {
          shapes.push_back(shapeOf(notation, operand, name));
        }
      }
    }
    return shapes.empty() ? std::nullopt : std::optional(random_.pick(shapes));
  }

  std::string shapeOf(const Notation& notation, char operand, std::string_view name) const {
    const std::string hole{'?', operand};
    const bool isPrefix = notation.fixity == Fixity::Prefix;
    if (named_ && operand != 'b') {
      return fmt::format("{}{}({})", operand == 'w' ? "bv8." : "", name,
                         isPrefix ? hole : hole + ", " + hole);
    }
    return fmt::format("{} {} {}", isPrefix ? "" : hole, notation.symbol, hole);
  }

  static Shapes branches(char sort) {
    switch (sort) {
      case 'b':
        return {"?i == ?i",
                "?b != ?b",
                "?f == ?f",
                "List..isNil(?l)",
                "forall n : int, k : ?T :: ?b",
                "exists n : int :: { g(n), g(?i) } { g(n) } ?b",
                "str.in.re(?t, re.*(re.+(re.allchar())))",
                "if ?b then ?b else ?b",
                "(fun x => x) == fun y => y",
                "(any() : ?T) == any()",
                "Sequence.empty<?T>() == Sequence.empty()",
                "mapConst(?b) == mapConst(?b)"};
      case 'i':
        return {"?m[?i]",
                "?f(?i)",
                "if ?b then ?i else ?i",
                "have n = ?i in ?i",
                "List..head!(?l)",
                "Sequence.length(?s)",
                "mapConst<bool>(?f)[?b](?i)",
                "(?i : int)"};
      case 'w': return {"bvextract{9}{2}{16}(bvconcat{8}{8}(?w, ?w))", "as_bv8(?i)"};
      case 'r': return {"if ?b then ?r else ?r"};
      case 't': return {"str.concat(?t, ?t)"};
      case 'm': return {"?m[?i := ?i]", "mapConst<int>(?i)"};
      case 's': return {"Sequence.build(?s, ?i)"};
      case 'l': return {"Cons(?i, ?l)"};
      default:
        return {"fun n : int => ?i", "fun |if| => int.neg(|if|)", "int.add(?i)",
                "(fun k : bool, n : int => ?i)(?b)"};
    }
  }

  Shapes leaves(char sort, int depth) const {
    switch (sort) {
      case 'b': return {"true", "false"};
      case 'i': return {"n", "0x1F", "1_000", "old total", "|a \\| b|", "div"};
      case 'r': return {"2.5e-3", "frac{1, 3}"};
      case 'w': return {"bv{8}(300)"};
      case 't': return {R"("")", R"("é\n\"\\\u{1F600}\x01")"};
      case 'm': return {"table", "old table"};
      case 's': return {"Sequence.empty<int>()"};
      case 'l': return {"Nil() : List int"};
      case 'f': return {"g", "int.neg"};
      case 'T':
        return depth <= 0
                   ? Shapes{"int", "s", "A", "regex", named_ ? "(bv W8)" : "bv8"}
                   : Shapes{"(?T -> ?T)", "(Map ?T ?T)", "List<?T>", "(Twin ?T)", "(s -> ?T)"};
      case 'A': return {"", "", "@[flag, tool.key = \"text\", other = (1)] "};
      case 'L': return {"", "[label]: ", "[|a b|]: "};
      case 'C':
        return {"?Avar # : ?T;",       "var # : int, #b : bool;",
                "var # : real := ?r;", "?Atotal := ?i;",
                "table[?i] := ?i;",    "havoc total;",
                "?Aassert ?L?b;",      "assume ?L?b;",
                "cover ?L?b;",         "call swap(?t, inout total, out table);"};
      case 'B': return depth <= 0 ? Shapes{"{ }", "{ ?C }"} : Shapes{"{ ?S ?S ?S }"};
      default:
        return {"?C",
                "?C",
                "?Aif (?b) ?B else ?B",
                "if * ?B",
                "while (?b) decreases ?i invariant ?L?b invariant ?b ?B",
                "while * ?B",
                "#: { ?S exit #; }",
                "function #(k : int) : int requires ?b; { ?i }",
                "type # (a : Type, b : Type);"};
    }
  }

  Random& random_;
  bool named_;
  int names_ = 0;
};

}  // namespace

std::string randomSyntax(Random& random, bool named) {
  SyntaxMaker maker(random, named);
  return expand(R"(datatype List (a : Type) { Nil(), Cons(head : a, tail : List a) };
type s; type Twin (a : Type) := Map a a; const |a \| b| : int; const div : int;
function g(n : int) : int; function any<V>() : V;
procedure swap<V>(x : V, inout n : int, out m : Map int int);
procedure P<A>(n : int, inout total : int, inout table : Map int int) { ?S ?S ?S };
procedure G<A>(n : int, inout total : int, inout table : Map int int) cfg a {
  a: { ?C goto b, |c d|; } b: { ?C branch (?b) goto a else goto e; } |c d|: { goto e; } e: { return; } };)",
                [&](char hole) { return maker.make(hole, 4); });
}

std::string randomExpression(Random& random, bool open) {
  return R"(datatype List (a : Type) { Nil(), Cons(head : a, tail : List a) };
function twice<T>(f : T -> T, x : T) : T { f(f(x)) }
function pick<T>(c : bool, x : T, y : T) : T { if c then x else y }
function first<T>(xs : List T, otherwise : T) : T { if List..isNil(xs) then otherwise else List..head(xs) };
)" + ExpressionMaker(random, open)
             .make(random.pick<char>({'i', 'i', 'b', 'b', 'w', 'l', 'm', 's'}), 4);
}

std::string randomProgram(Random& random, Features features) {
  return R"(procedure raise(floor : int, inout v : int)
spec { requires floor < 9; ensures v >= floor && v >= old v; }
{ if (v < floor) { v := floor; } };
procedure main(a : int, b : int, out x : int, out y : int)
spec { requires a >= 0 && a < 4 && b >= 0 && b < 4; }
{ x := a; y := b;
)" + ProgramMaker(random, features).fill('B', 3) +
         "};";
}

}  // namespace semlab::strata::test
