#include "tests/corerl/generators.hpp"

#include <map>
#include <vector>

#include "common/source/utf8.hpp"
#include "common/step/random.hpp"

namespace semlab::corerl::testing {
namespace {

/// Expands templates. `$i` is an integer, `$d` any data, `$f` a function on integers and `$g` a
/// guard. `@iX` binds X to such a thing for the rest of the template.
class Generator {
 public:
  Generator(std::uint64_t seed, Dialect dialect) : random_(seed), dialect_(dialect) {}

  using Names = std::map<std::string, char>;

  std::string expression(char sort, int depth, const Names& names) {
    if (dialect_ != Dialect::Common && sort != 'g' && random_.oneIn(60)) {
      sort = sort == 'i' ? 'd' : 'i';
    }
    std::vector<std::string> visible;
    for (const auto& [name, itsSort] : names) {
      if (itsSort == sort || (sort == 'd' && itsSort == 'i')) {
        visible.push_back(name);
      }
    }
    const bool isLeaf = depth <= 0 || random_.oneIn(8);
    if (isLeaf && !visible.empty() && !random_.oneIn(4)) {
      return random_.pick(visible);
    }
    return expand(random_.pick(isLeaf ? leaves(sort) : forms(sort)), sort, depth - 1, names);
  }

 private:
  using Templates = std::vector<std::string>;

  static Templates leaves(char sort) {
    switch (sort) {
      case 'i': return {"0", "1", "2", "-3", "7", "2305843009213693951"};
      case 'f': return {"fun (@iX) -> $i"};
      case 'g': return {"'true'", "'false'"};
      default: return {"'a'", "'b'", "[]", "{}", "1"};
    }
  }

  Templates forms(char sort) const {
    if (sort == 'g') {
      return {"'true'", "call 'erlang':'<'($v, $v)", "call 'erlang':'=:='($v, $v)"};
    }
    // `$s` is of the sort that is being made, and `$v` an integer leaf. erlc cannot compile
    // a case inside a try unless it sees that some clause matches, hence the last ones.
    Templates all{
        "let !iX = $i in @!$s",
        "let !iY = $i in @!$s",
        "let !dX = $d in @!$s",
        "let !fF = $f in @!$s",
        "let <!iX, !iY> = <$i, $i> in @!$s",
        "case $i of 0 when $g -> $s 1 when 'true' -> $s @iY when 'true' -> $s end",
        ("case $d of [] when $g -> $s {} when 'true' -> $s 'a' when $g -> $s _ when 'true' -> $s "
         "end"),
        ("case {$d, [$h | $d]} of {'a', _} when $g -> $s {@dY, [@iX | _]} when 'true' -> $s _ when "
         "'true' -> 0 end"),
    };
    const auto add = [&](const Templates& more) {
      all.insert(all.end(), more.begin(), more.end());
    };
    add(formsOfSort(sort));
    if (dialect_ == Dialect::Paper) {
      add({"letrec @f'f'/1 = fun (!iN) -> $i in $s", "letrec @f'g'/1 = fun (!iN) -> $i in $s",
           "case $d of {@dX, @dY} when $g -> $s end"});
    } else if (dialect_ == Dialect::Full) {
      add(formsBeyondThePaper());
    }
    return all;
  }

  Templates formsOfSort(char sort) const {
    if (sort == 'f') {
      return {"fun (@iX) -> $i", "fun (@iY) -> $i", "fun (@iN) -> $i"};
    }
    if (sort == 'd') {
      Templates data{"$i", "{$d, $d}", "[$h | $d]", "[$h, $i]", "~{'a' => $d, 'b' => $i}~"};
      if (dialect_ != Dialect::Common) {
        data.emplace_back("~{$i => $d, $i => $i}~");
      }
      return data;
    }
    return {"call 'erlang':'+'($i, $i)", "call 'erlang':'+'($i, $i)", "apply $f($i)",
            "apply $f($i)",
            ("letrec '#'/2 = fun (K, Sum) -> case K of 0 when 'true' -> Sum _ when 'true' -> "
             "apply '#'/2(call 'erlang':'+'(K, -1), call 'erlang':'+'(Sum, $i)) end "
             "in apply '#'/2(2, $i)")};
  }

  static Templates formsBeyondThePaper() {
    return {
        "do call 'erlang':'put'('log', [$v | call 'erlang':'get'('log')]) $s",
        "case $v of 1 when 'true' -> call 'erlang':'throw'($d) _ when 'true' -> $s end",
        "try $s of Z -> Z catch <_C, _R, _T> -> $s",
        ("try <$i, $i> of <A, B> -> let <@iX, @iY> = <B, A> in $s "
         "catch <_C, R, T> -> primop 'raise'(T, {'again', R})"),
        "case catch $i of {'EXIT', _} when 'true' -> $s @dX when 'true' -> $s end",
        "case <$i, $d> of <0, _> when $g -> $s <@iY, @dX = _> when 'true' -> $s end",
        ("let M = ~{1 => $d}~ in let V = $i in case ~{2 => V, 1 := V | M}~ of "
         "~{3 := _}~ when 'true' -> $s ~{2 := @iY}~ when 'true' -> $s _ when 'true' -> 0 end"),
        ("let V = $i in case #{#<V>(12, 1, 'integer', ['unsigned', 'little'])}# of "
         "#{#<@iX>(5, 1, 'integer', ['signed', 'big']), #<_>('all', 1, 'binary', ['unsigned', "
         "'big'])}# "
         "when $g -> $s _ when 'true' -> call 'erlang':'exit'('no') end"),
    };
  }

  /// `$h` is the head of a list. It has no effects, since erlc takes it before or after the tail
  /// depending on where the list stands.
  std::string hole(char wanted, int depth, const Names& names) {
    const bool isLeaf = wanted == 'v' || (wanted == 'h' && dialect_ == Dialect::Full);
    return expression(wanted == 'v' || wanted == 'h' ? 'i' : wanted, isLeaf ? 0 : depth, names);
  }

  /// Takes the name at `at`: letters, or a function's name.
  static std::string takeName(const std::string& text, std::size_t& at) {
    const std::size_t start = at;
    at = text.find_first_of(" ,>}])", start);
    return text.substr(start, at - start);
  }

  /// `!iX` writes X now, and binds it at `@!`. `#` is a function name that nothing else has.
  std::string expand(const std::string& form, char sort, int depth, Names names) {
    const std::string unique = "loop" + std::to_string(++loops_);
    Names pending;
    std::string text;
    for (std::size_t at = 0; at < form.size();) {
      const char mark = form[at++];
      if (mark == '$') {
        const char wanted = form[at++];
        text += hole(wanted == 's' ? sort : wanted, depth, names);
      } else if (mark == '@' && form[at] == '!') {
        ++at;
        pending.merge(names);
        names = pending;
      } else if (mark == '@' || mark == '!') {
        const char itsSort = form[at++];
        const std::string name = takeName(form, at);
        (mark == '@' ? names : pending)[name] = itsSort;
        text += name;
      } else {
        text += mark == '#' && form[at] == '\'' ? unique : std::string(1, mark);
      }
    }
    return text;
  }

  Random random_;
  Dialect dialect_;
  int loops_ = 0;
};

/// The alternatives of each sort of phrase, where `@x` stands for a phrase of sort x. The first two
/// of expressions and patterns are leaves.
const std::map<char, std::vector<std::string>>& productions() {
  static const std::map<char, std::vector<std::string>> kProductions{
      {'e',
       {"@l",
        "@v",
        "@n",
        "(@e -| [@l])",
        "<>",
        "<@E>",
        "{}",
        "{@E}",
        "[@E]",
        "[@E | @e]",
        "[@e" + repeated(", 0", 64) + ", @l]",
        "~{}~",
        "~{@m}~",
        "~{@m, @m | @e}~",
        "~{ | @e}~",
        "#{}#",
        "#{#<@e>@t}#",
        "#{(#<@l>@t -| []), #<@l>@t}#",
        "fun () -> @e",
        "fun (@b, @b) -> @e",
        "fun @a:@a/2",
        "let @B = @e in @e",
        "letrec in @e",
        "letrec @n = @e (@n -| []) = @e in @e",
        "(letrec @n = @e in @e -| ['letrec_goto'])",
        "case @e of end",
        "case @e of @c @c end",
        "apply @e()",
        "apply @e(@E)",
        "call @e:@e(@E)",
        "primop @a(@E)",
        "do @e @e",
        "catch @e",
        "try @e of @B -> @e catch @B -> @e",
        "receive after @e -> @e",
        "receive @c after @e -> @e"}},
      {'E', {"@e", "@e, @e"}},
      {'m', {"@e => @e", "@e := @e", "(@e => @e -| [])"}},
      {'c',
       {"@p when @e -> @e", "<> when @e -> @e", "<@P> when @e -> @e", "(@p when @e -> @e -| [])"}},
      {'p',
       {"@l", "@v", "@b = @p", "(@p -| [])", "{}", "{@P}", "[@P]", "[@P | @p]", "~{}~",
        "~{@e := @p, (@e := @p -| [])}~", "#{}#", "#{#<@p>@t, (#<@p>@t -| [])}#"}},
      {'P', {"@p", "@p, @p"}},
      {'t',
       {"(3, 1, 'integer', [])", "(@v, 256, 'integer', ['signed', 'little'])",
        "(64, 1, 'float', ['unsigned', 'big'])", "('all', 8, 'binary', ['native'])",
        "('undefined', 'undefined', 'utf8', [])", "('undefined', 'undefined', 'utf16', ['little'])",
        "('undefined', 'undefined', 'utf32', [])"}},
      {'l',
       {"@a", "[]", "0", "-7", "+16#ff", "123456789012345678901234567890", "-0.0", "1.0e23",
        "2.5e-7", "$a", "$\\n", "\"\"", R"("a \"b\" \\ 'λ'\n\0011")"}},
      {'a', {"'a'", "''", "'end'", "'é λ'", R"('\'\\"\d\e\^A1\200')"}},
      {'n', {"@a/0", "@a/255"}},
      {'v', {"X", "_", "_0", "Éa@1"}},
      {'b', {"@v", "(@v -| [])"}},
      {'B', {"@b", "<>", "<@b>", "<@b, @b, @b>"}},
  };
  return kProductions;
}

std::string derive(char sort, int depth, Random& random) {
  const std::vector<std::string>& alternatives = productions().at(sort);
  const bool ends = depth <= 0 && (sort == 'e' || sort == 'p');
  const std::string& form = alternatives[random.below(ends ? 2 : alternatives.size())];
  std::string text;
  for (std::size_t at = 0; at < form.size(); ++at) {
    const bool isHole = form[at] == '@' && productions().contains(form[at + 1]);
    text += isHole ? derive(form[++at], depth - 1, random) : std::string(1, form[at]);
  }
  return text;
}

}  // namespace

std::string generateSyntax(std::uint64_t seed) {
  Random random(seed);
  return derive('e', 5, random);
}

std::string generateExpression(std::uint64_t seed, Dialect dialect) {
  return Generator(seed, dialect).expression('d', 4, {});
}

}  // namespace semlab::corerl::testing
