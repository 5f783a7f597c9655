#include <fmt/core.h>

#include <cctype>
#include <optional>

#include "strata/syntax/notation.hpp"
#include "tests/strata/generators.hpp"
#include "tests/strata/shapes.hpp"

namespace semlab::strata::test {
namespace {

/// The letters are types (bool, int, real, bit vector, text, map, sequence, list and function),
/// a type's name, a statement, a command, an annotation, a label, a block, a declaration and the
/// end of a file.
class SyntaxMaker {
 public:
  SyntaxMaker(Random& random, bool named) : random_(random), named_(named) {}

  bool isGlobal = false;  ///< Then `old` means nothing.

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

  static Shapes declarations() {
    return {"?Atype #;",
            "type # (a : Type, b : Type) := Map a ?T; type #b<a> = bv<8> → a; type #c _ _;",
            "?Adatatype # (a : Type) { #A, #B(#f : ?T, #g : #m a) } datatype #m<a> () { #C() };",
            "const # : ?T; ?Ainline const #b : int := ?i;",
            "function #<U, V>(x : U, |in| : ?T) : V; inline function #b() : real { ?r };",
            "?Afunction #(k : int) : bool requires ?L?b; free requires ?b; { ?b }",
            ("?Arec function #<U>(@[cases] l : List U) : int { ?i }"
             " function #b(k : int, @[cases] l : List A) : int requires ?b; decreases l { #(l) };"),
            "rec function #(k : int) : int decreases ?i { #(k) };",
            "?Aaxiom ?b; axiom [#]: ?b;",
            "distinct []; ?Adistinct [#]: [?i, ?i, ?w];",
            ("?Aprocedure #(k : ?T, out r : int) spec { ensures ?L?b; free requires ?b; requires "
             "?L?b; free ensures r == ?i; };"),
            "procedure #<U>() spec { } { branch: { exit branch; } };",
            "{ assert ?b; };"};
  }

  Shapes leaves(char sort, int depth) const {
    switch (sort) {
      case 'b': return {"true", "false"};
      case 'i': return {"n", "0x1F", "1_000", isGlobal ? "|n|" : "old total", "|a \\| b|", "div"};
      case 'r': return {"2.5e-3", "frac{1, 3}"};
      case 'w': return {"bv{8}(300)"};
      case 't': return {R"("")", R"("é\n\"\\\u{1F600}\x01")"};
      case 'm': return {"table", isGlobal ? "table" : "old table"};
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
      case 'D': return declarations();
      case 'E': return {"", "?i", "?b;"};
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

std::string randomFile(Random& random, bool named) {
  std::string text = randomSyntax(random, named);
  SyntaxMaker maker(random, named);
  maker.isGlobal = true;
  return text + expand("type A; const n : int; const table : Map int int; ?D ?D ?D ?D ?D ?D ?E",
                       [&](char hole) { return maker.make(hole, 2); });
}

}  // namespace semlab::strata::test
