#include "tests/ivy/surface_generator.hpp"

#include <algorithm>
#include <map>
#include <sstream>
#include <vector>

#include "common/step/random.hpp"
#include "ivy/syntax/parser.hpp"

namespace semlab::ivy {
namespace {

/// Each rule is `%name` and its alternatives, between ` ¦ `. The first does not recurse. Among the
/// words, `%name` stands for a rule and `%name?` for it or nothing, and `%fragment`, `%lang` and
/// `%1.6` keep an alternative to those dialects, as does a keyword that only some reserve.
constexpr const char* kRules = R"(
%top %declaration ¦ %declaration ¦ %declaration ¦ %lang attribute a = 1 ; call %chain ;
  ¦ %fragment attribute a = 1 ; %command ; ¦ %fragment var x := %expression
%declarations %declaration ¦ %declaration %declarations
%body { } ¦ { %declarations } ¦ { %declarations } ¦ { ... %declarations }
%declaration %type ¦ %symbols ¦ %claim ¦ %action ¦ %action ¦ %structure ¦ %structure ¦ %other
%type type %name ¦ type %name = %shape ¦ %fragment type t 3 ¦ ghost type %name ¦ finite type %name
  ¦ interpret %name -> %name ¦ interpret %name -> %shape ¦ interpret t -> <<<int>>> ¦ interpret + -> *
%shape { a } ¦ { a , %literal , b } ¦ { %literal .. %literal } ¦ struct { }
  ¦ struct { %heading , %heading }
%symbols relation %heading ¦ %symbolWord %symbol ¦ %symbolWord %symbol , %symbol ¦ field f %of?
  ¦ definition %label? %heading = %definiens %steps? ¦ definition { %heading = %definiens }
  ¦ explicit definition f = x , %heading = %definiens
%symbolWord relation ¦ function ¦ individual ¦ var ¦ derived ¦ destructor ¦ constructor ¦ parameter
  ¦ wire
%symbol %heading ¦ %heading = %definiens
%definiens %expression ¦ %expression ¦ <<<code>>> ¦ some X : t . %expression
  ¦ some X . p in %expression ¦ some x . p else %expression
%claim %claimWord %label? %expression ¦ %manner %claimWord %label? %expression %named? %with? %steps?
  ¦ %claimWord %label { a { b } } ¦ schema %heading = { p } ¦ schema s = %expression
  ¦ theorem %label { p } %steps? ¦ theorem %heading = %expression
%claimWord axiom ¦ property ¦ invariant ¦ conjecture ¦ %1.6 init
%manner temporal ¦ explicit ¦ explicit temporal ¦ unprovable
%named named %heading
%steps proof %label? %tactic ¦ proof %tactic ; %tactic
%tactic { apply a } ¦ apply a < X / Y > with X = a ¦ assume %label a . constructor ¦ instantiate a
  ¦ unfold a ¦ spoil a ¦ forget a , b ¦ let X = a ¦ tactic a with { } proof { } ¦ a with X = b
  ¦ showgoals ¦ defergoal
%action action %name %formals ¦ %direction? %actionWord %name %formals = %block ¦ action a = *
  ¦ %placement %name %formals %block ¦ implement %name %formals %block ¦ after init %block
  ¦ around %name %formals { %statements ... %statements } ¦ mixin %name %placement %name
  ¦ execute %name %placement %name ¦ %direction %names ¦ private %names ¦ delegate %names
  ¦ delegate %name -> %name
%actionWord action ¦ method
%direction export ¦ import
%placement before ¦ after
%formals %parameters? ¦ %parameters? returns %parameters
%structure alias %name = %name ¦ include %name ¦ module %name %parameters? = %body
  ¦ template object m = %body ¦ module isolate m %parameters? %with? = %body
  ¦ object %name %parameters? = %body ¦ class %name = %body ¦ %visibility %body
  ¦ %instanceWord %instance ¦ %instanceWord %instance , %instance
  ¦ %trusted? isolate %name %parameters? = %body %with? ¦ %trusted? isolate %name = %names %with?
  ¦ extract e = %names ¦ process e %parameters = %body
%trusted trusted
%visibility private ¦ specification ¦ implementation ¦ global ¦ common
%instanceWord instance ¦ instance ¦ instantiate ¦ instantiate ¦ autoinstance
%instance %name ¦ %name ( %argument , %argument ) ¦ %name %parameters? : %name ( %argument )
%argument %parameter ¦ 8 ¦ "s" ¦ true ¦ false ¦ < ¦ +
%other <<<code>>> ¦ attribute a . b = %literal ¦ attribute a . method = mc ¦ attribute a = true
  ¦ variant t of u ¦ variant t of u = %shape ¦ subclass t of u = { } ¦ scenario { } ¦ macro m = { }
  ¦ %direction wire w %of
  ¦ using m ¦ progress p = q ¦ rely p -> q ¦ mixord a -> b ¦ concept c ¦ implement type t with u
  ¦ attribute a = 1 proof %label { }

%block { } ¦ { %statements } ¦ { %statements } ¦ { %statements ; }
%statements %statement ¦ %statement ; %statements ¦ %block %statement
%statement %command ¦ %command ¦ %command ¦ %command ¦ var %heading ¦ var %heading := %expression
  ¦ instantiate %chain ¦ <<<code>>>
%command x := %expression ¦ %chain := %expression ¦ %chain ¦ ( x , y ) := %expression ¦ call %chain
  ¦ call %chain , %chain := %chain ¦ %assertionWord %label? %expression %proof?
  ¦ %assertionWord %label? %expression ¦ unprovable assert p ¦ %block ¦ %conditional ¦ %conditional
  ¦ while %condition %loopInvariant? %loopInvariant? %decreases? %block
  ¦ %fragment for x in t %block ¦ %fragment for x : %name %block ¦ for i , x in c %block
  ¦ local %parameter , %parameter %block ¦ skip ¦ debug "s" with x = y ¦ let x = y %block
  ¦ thunk %label f %parameters? : t := %block
%assertionWord assume ¦ assert ¦ require ¦ ensure ¦ ensures
%proof proof { }
%conditional if %condition %block ¦ if %condition %block else %block
  ¦ if %condition %block else %statement
%condition %expression ¦ %expression ¦ some %variables %expression
  ¦ some %variables %expression minimizing %expression ¦ some x . p maximizing %expression
%loopInvariant invariant %label? %expression %proof?
%decreases decreases %expression

%expression %operand ¦ %operand %infix %operand ¦ %operand %infix %expression
  ¦ %operand %infix %operand %infix %expression ¦ %operand %infix %operand %infix %expression
%infix -> ¦ <-> ¦ | ¦ & ¦ | ¦ & ¦ = ¦ ~= ¦ < ¦ <= ¦ > ¦ >= ¦ + ¦ - ¦ * ¦ / ¦ if %expression else
%operand %chain ¦ %chain ¦ %chain ¦ %chain ¦ %chain : t ¦ * %of? ¦ ~ %operand ¦ old %operand
  ¦ call %operand ¦ forall %variables %operand ¦ exists %variables %operand ¦ ( %expression )
  ¦ ( %expression ) ¦ ( %foreign )
%foreign x *> y ¦ x isa y ¦ x :: y ¦ p whenfirst q ¦ p whenlast q ¦ p whennext q ¦ p whenprev q
  ¦ globally p ¦ eventually p ¦ □ p ¦ ◇ p ¦ $ s X . p ¦ $ s . p ¦ $ s $ p ¦ x <<7:0>>
%variables X . ¦ X : t , y . ¦ X , Y : this . ¦ ( %parameter , %parameter )
%chain %word ¦ %member ¦ %member . %member ¦ %constant ¦ %constant . %member
  ¦ ( %expression ) . %member ¦ ( %chain . f ) . g ¦ f ( ( x , y ) )
%member %word ¦ %word ¦ %word ( ) ¦ %word ( %expression ) ¦ %word ( %chain , %expression )
%constant X ¦ 0 ¦ 0x1F ¦ "s" ¦ true ¦ false

%heading f %of? ¦ %name %parameters? %of? ¦ %name %parameters %of? ¦ 0 : t ¦ ( X : t < Y )
  ¦ ( X + Y ) %of
%parameters ( %parameter ) ¦ ( %parameter , %parameter ) ¦ ( )
%parameter x %of? ¦ X %of? ¦ ^ x : t ¦ a . b %of
%of : %name
%with with %names
%names %name ¦ %name , %name ¦ a ( x ) . b
%name %word ¦ %word ¦ %word . %word
%word a ¦ b ¦ p ¦ x ¦ _y1 ¦ this ¦ bv [ 8 ] ¦ a [ before ]
%literal %name ¦ 7 ¦ "s"
%label [ %literal ]
)";

using Words = std::vector<std::string>;

bool fits(const Words& alternative, Dialect dialect) {
  return std::all_of(alternative.begin(), alternative.end(), [&](const std::string& word) {
    if (word == "%fragment" || word == "%lang" || word == "%1.6") {
      return word == "%1.6" ? dialect.minor == 6 : dialect.fragment == (word == "%fragment");
    }
    const bool isKeyword = isReserved(word, {.fragment = true}) || isReserved(word, {.minor = 8});
    return !isKeyword || isReserved(word, dialect);
  });
}

class SurfaceGenerator {
 public:
  SurfaceGenerator(std::uint64_t seed, Dialect dialect) : random_(seed) {
    std::istringstream lines(kRules);
    std::string rule;
    for (std::string line; std::getline(lines, line);) {
      std::istringstream words(line);
      if (line.starts_with('%') && words >> rule) {
        rules_[rule].emplace_back();
      }
      for (std::string word; words >> word;) {
        word == "¦" ? void(rules_[rule].emplace_back()) : rules_[rule].back().push_back(word);
      }
    }
    for (auto& entry : rules_) {
      std::erase_if(entry.second, [&](const Words& each) { return !fits(each, dialect); });
    }
  }

  /// A rule that the dialect leaves no alternative gives nothing, as do the marks of dialects.
  std::string expand(std::string word, int depth) {
    if (!word.starts_with('%')) {
      return word + " ";
    }
    const bool isOptional = word.ends_with('?');
    word.resize(word.size() - (isOptional ? 1 : 0));
    const std::vector<Words>& alternatives = rules_[word];
    if (alternatives.empty() || (isOptional && random_.oneIn(2))) {
      return "";
    }
    std::string text;
    for (const std::string& each :
         alternatives[depth > 0 ? random_.below(alternatives.size()) : 0]) {
      text += expand(each, depth - 1);
    }
    return text;
  }

 private:
  Random random_;
  std::map<std::string, std::vector<Words>> rules_;
};

}  // namespace

std::string randomSurface(std::uint64_t seed, Dialect dialect) {
  constexpr int kDeclarations = 25;
  constexpr int kDepth = 10;
  SurfaceGenerator generator(seed, dialect);
  std::string text = dialect.fragment ? "" : "#lang ivy1." + std::to_string(dialect.minor) + "\n";
  for (int count = 0; count < kDeclarations; ++count) {
    text += generator.expand("%top", kDepth) + "\n";
  }
  return text;
}

}  // namespace semlab::ivy
