#include "tests/strata/generators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "tests/strata/shapes.hpp"

namespace semlab::strata::test {
namespace {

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

}  // namespace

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
