#include "tests/ivy/generators.hpp"

#include <map>
#include <string_view>
#include <vector>

#include "common/step/random.hpp"

namespace semlab::ivy {
namespace {

// Each draw is a statement of its own, as C++ leaves the order of operands open.
class Generator {
 public:
  explicit Generator(std::uint64_t seed) : random_(seed) {}

  std::string model() {
    std::string text = R"(#lang ivy1.7
type node
type colour = {red, green, blue}
relation edge(X:node, Y:node)
relation marked(X:node)
individual chosen : node
individual light : colour
relation special(X:node)
relation linked(X:node) = exists Y. edge(X, Y) & X ~= Y
action pick(a:node) returns (b:node) = { assume a = b | marked(b) }
)";
    text += pick({"axiom special(X) & special(Y) -> X = Y", "axiom exists X. ~special(X)",
                  "axiom special(X) -> special(Y)"});
    text += "\nafter init { edge(X, Y) := false; light := red; ";
    text +=
        pick({"marked(X) := false", "marked(X) := X = chosen", "assume marked(X) -> special(X)"});
    text += " }\n";
    for (const std::string name : {"first", "second"}) {
      nodes_ = {"a", "b", "chosen"};
      text += "export action " + name + "(a:node, b:node) = { require ";
      text += formula(1) + "; ";
      text += statement(2) + "; ";
      text += statement(1) + " }\n";
    }
    nodes_ = {"chosen"};
    text += "invariant " + formula(2);
    return text + " | " + formula(1) + "\n";
  }

 private:
  std::string pick(const std::vector<std::string>& choices) { return random_.pick(choices); }
  std::string node() { return pick(nodes_); }
  std::string colour() { return pick({"red", "green", "blue"}); }

  std::string edge() {
    const std::string from = node();
    return "edge(" + from + ", " + node() + ")";
  }

  /// `make` may use `name` as a node.
  std::string with(const std::string& name, const auto& make) {
    nodes_.push_back(name);
    std::string text = make();
    nodes_.pop_back();
    return text;
  }

  std::string atom() {
    switch (random_.below(6)) {
      case 0: return edge();
      case 1: return "marked(" + node() + ")";
      case 2: return "special(" + node() + ")";
      case 3: return "linked(" + node() + ")";
      case 4: return "(light = " + colour() + ")";
      default: {
        const std::string left = node();
        return "(" + left + " = " + node() + ")";
      }
    }
  }

  std::string formula(int depth) {
    if (depth == 0) {
      return random_.oneIn(2) ? "~" + atom() : atom();
    }
    if (random_.oneIn(3)) {
      const std::string variable = "V" + std::to_string(nodes_.size());
      const std::string binder = pick({"(forall ", "(exists "}) + variable + ":node. ";
      return binder + with(variable, [&] { return formula(depth - 1); }) + ")";
    }
    std::string text = "((" + formula(depth - 1) + ")";
    const std::string joint = pick({" & ", " | ", " | ", " -> ", " <-> ", " if "});
    text += joint + "(" + formula(depth - 1) + ")";
    return text + (joint == " if " ? " else " + atom() : "") + ")";
  }

  std::string assignment() {
    const auto body = [&] { return formula(1); };
    std::string text;
    switch (random_.below(8)) {
      case 0: text = edge() + " := "; return text + pick({"true", "false", "*"});
      case 1: text = "marked(" + node() + ") := "; return text + formula(0);
      case 2: return "marked(X) := " + with("X", body);
      case 3: text = "edge(" + node() + ", X) := "; return text + with("X", body);
      case 4:
        return pick({"edge(X, Y) := edge(Y, X)", "edge(X, X) := marked(X)", "marked(X) := *"});
      case 5: return "light := " + colour();
      case 6: return "chosen := pick(" + node() + ")";
      default: text = "chosen := " + node() + " if "; return text + atom() + " else chosen";
    }
  }

  std::string statement(int depth) {
    const auto inner = [&] { return statement(depth - 1); };
    const std::string local = "n" + std::to_string(nodes_.size());
    std::string text;
    switch (depth == 0 ? 0 : random_.below(12)) {
      case 1:
      case 2: text = "if " + formula(1) + " { "; break;
      case 3: text = "if * { "; break;
      case 4:
        text = "if some " + local + ":node. " + with(local, [&] { return formula(0); }) + " { ";
        return text + with(local, inner) + " }";
      case 5: return "local " + local + ":node { " + with(local, inner) + " }";
      case 6: return "assume " + formula(1);
      case 7:
        return pick({"ensure marked(X) -> old marked(X) | ", "assert light ~= blue | "}) +
               "a = b | ~special(a)";
      default: return assignment();
    }
    text += inner() + " } else { ";
    return text + inner() + " }";
  }

  Random random_;
  std::vector<std::string> nodes_;
};

/// Fills in patterns, in which `$k` stands for a phrase of the kind k, from left to right.
class FragmentGenerator {
 public:
  explicit FragmentGenerator(std::uint64_t seed) : random_(seed) {}

  std::string program() {
    return filled(R"(type node 2
type colour = {red, green}
type small = {1..5}
type whole interpret whole -> int
type count interpret count -> nat
type byte interpret byte -> bv[8]
type pair = struct { weight:whole, near(X:node):bool }
relation p relation edge(X:node, Y:node) individual n:node individual c:colour individual i:whole
individual s:small individual k:count individual b:byte function data(X:node):pair
axiom [law] $f
action other(x:node) returns (y:node) = { y := x }
action both returns (y:node, z:bool) = { $c }
action act(x:node) = { $c; $c }
$c; call n, p := both; $c;
export act
property $f
invariant [safe] $f
)",
                  3);
  }

 private:
  std::string filled(std::string_view pattern, int depth) {
    std::string text;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
      text += pattern[at] == '$' ? phrase(pattern[++at], depth) : std::string(1, pattern[at]);
    }
    return text;
  }

  std::string phrase(char kind, int depth) {
    // The first two of each kind are the only ones at the bottom.
    static const std::map<char, std::vector<std::string_view>> kPatterns{
        {'n', {"n", "node2", "($n if $f else $n)"}},
        {'i',
         {"i", "(7:whole)", "($i + $i)", "($i - $i)", "($i * $i)", "($i / $i)", "data($n).weight",
          "($i if $f else $i)"}},
        {'f',
         {"p", "true", "(~$f)", "($f & $f)", "($f | $f | $f)", "($f -> $f)", "($f <-> $f)",
          "($f = $f)", "($f ~= $f)", "($n = $n)", "($i < $i)", "($i >= $i)", "(c ~= red)",
          "(s + 2 <= 4 & k - 1 = k & b * 200 > b)", "edge($n, $n)", "data($n).near($n)",
          "($f if $f else $f)", "(forall u:node, v:node. edge(u, v) | $f)", "(exists u:node. $f)"}},
        {'c',
         {"skip",
          "p := false",
          "edge($n, $n) := $f",
          "n := *",
          "p := *:bool & $f",
          "data($n).weight := $i",
          "if $f { $c }",
          "if $f { $c } else { $c }",
          "if * { $c }",
          "while $f { $c }",
          "while $f invariant [kept] $f { $c }",
          "for w in node { n := w; $c }",
          "{ var t:node; n := t; $c }",
          "{ var t(X:node):bool; p := t($n) }",
          "call n := other($n)",
          "p := other($n) = $n",
          "assume $f",
          "assert [claim] $f",
          "require $f",
          "ensure $f"}},
    };
    const std::vector<std::string_view>& patterns = kPatterns.at(kind);
    return filled(patterns[random_.below(depth == 0 ? 2 : patterns.size())], depth - 1);
  }

  Random random_;
};

}  // namespace

std::string randomFragment(std::uint64_t seed) { return FragmentGenerator(seed).program(); }

std::string randomModel(std::uint64_t seed) { return Generator(seed).model(); }

}  // namespace semlab::ivy
