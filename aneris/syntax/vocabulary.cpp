#include "aneris/syntax/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "common/term/among.hpp"

namespace semlab::aneris {
namespace {

constexpr auto kNotationWords = std::to_array<Intrinsic>({
    {"true", Form::True},
    {"false", Form::False},
    {"inl", Form::Inl},
    {"inr", Form::Inr},
    {"None", Form::Inl, Expansion::None},
    {"Some", Form::Inr},
    {"assert", Form::If, Expansion::Assert},
    {"i2s", Form::IntToString},
    {"s2i", Form::StringToInt},
    {"len", Form::Length},
    {"find", Form::Find},
    {"substring", Form::Substring},
    {"fst", Form::Fst},
    {"snd", Form::Snd},
    {"makeaddress", Form::MakeAddress},
    {"getaddress", Form::GetAddress},
    {"rand", Form::Rand},
    {"start", Form::Start, Expansion::StartNode},
    {"ref", Form::Ref},
    {"CAS", Form::Cas},
    {"socket", Form::Socket},
    {"socketbind", Form::SocketBind},
    {"sendto", Form::SendTo},
    {"receivefrom", Form::ReceiveFrom},
    {"settimeout", Form::SetTimeout},
});

constexpr auto kGrammarWords =
    std::to_array<std::string_view>({"else", "end", "fork", "fun", "if", "in", "let", "match",
                                     "open", "quot", "rec", "rem", "then", "with"});

constexpr auto kNotationOperators = std::to_array<Operator>({
    {"*", Level::Product, Form::Multiply},
    {"∗", Level::Product, Form::Multiply},
    {"quot", Level::Product, Form::Quotient},
    {"rem", Level::Product, Form::Remainder},
    {"+", Level::Sum, Form::Add},
    {"-", Level::Sum, Form::Subtract},
    {"−", Level::Sum, Form::Subtract},
    {"++", Level::Sum, Form::Append},
    {"<<", Level::Shift, Form::ShiftLeft},
    {"≪", Level::Shift, Form::ShiftLeft},
    {">>", Level::Shift, Form::ShiftRight},
    {"≫", Level::Shift, Form::ShiftRight},
    {"^", Level::Xor, Form::Xor},
    {"=", Level::Comparison, Form::Equal},
    {"<>", Level::Comparison, Form::Equal, Expansion::Negated},
    {"≠", Level::Comparison, Form::Equal, Expansion::Negated},
    {"<", Level::Comparison, Form::Less},
    {"<=", Level::Comparison, Form::LessEqual},
    {"≤", Level::Comparison, Form::LessEqual},
    {">", Level::Comparison, Form::LessEqual, Expansion::Negated},
    {">=", Level::Comparison, Form::Less, Expansion::Negated},
    {"≥", Level::Comparison, Form::Less, Expansion::Negated},
    {"&", Level::And, Form::And},
    {"|", Level::Or, Form::Or},
    {"&&", Level::AndAlso, Form::If, Expansion::ShortAnd},
    {"||", Level::OrElse, Form::If, Expansion::ShortOr},
    {",", Level::Tuple, Form::Pair},
    {"<-", Level::Assignment, Form::Store},
    {"←", Level::Assignment, Form::Store},
});

constexpr auto kCounterparts = std::to_array<std::pair<std::string_view, std::string_view>>({
    {":=", "`<-`"},
    {"==", "`=`"},
    {"!=", "`<>`"},
    {"/", "`quot`"},
    {"%", "`rem`"},
    {"mod", "`rem`"},
    {"not", "`~`"},
    {"and", "`&&`, or another `let`"},
    {"or", "`||`"},
    {"InjL", "`inl`"},
    {"InjR", "`inr`"},
    {"while", "a recursive function"},
    {"for", "a recursive function"},
});

constexpr Hint kStrayElse{"else", "a `then` branch with a `;` in it needs parentheses", true};

constexpr auto kNotationHints = std::to_array<Hint>({
    kStrayElse,
    {"in", "either it ends no `let`, or an earlier `let` lacks its own", true},
    {"open", "modules are opened at the start of the file"},
});

constexpr auto kOcamlWords = std::to_array<Intrinsic>({
    {"true", Form::True},
    {"false", Form::False},
    {"InjL", Form::Inl},
    {"InjR", Form::Inr},
    {"None", Form::Inl, Expansion::None},
    {"Some", Form::Inr},
    {"assert", Form::If, Expansion::Assert},
    {"ignore", Form::Apply, Expansion::Ignore},
    {"not", Form::Not},
    {"fst", Form::Fst},
    {"snd", Form::Snd},
    {"ref", Form::Ref},
});

constexpr auto kOcamlOperators = std::to_array<Operator>({
    {"*", Level::Product, Form::Multiply},
    {"/", Level::Product, Form::Quotient},
    {"mod", Level::Product, Form::Remainder},
    {"+", Level::Sum, Form::Add},
    {"-", Level::Sum, Form::Subtract},
    {"^", Level::Xor, Form::Append},
    {"=", Level::Comparison, Form::Equal},
    {"<>", Level::Comparison, Form::Equal, Expansion::Negated},
    {"<", Level::Comparison, Form::Less},
    {"<=", Level::Comparison, Form::LessEqual},
    {"&&", Level::AndAlso, Form::If, Expansion::ShortAnd},
    {"||", Level::OrElse, Form::If, Expansion::ShortOr},
    {",", Level::Tuple, Form::Pair},
    {":=", Level::Assignment, Form::Store},
});

constexpr std::string_view kNoLoops = "the subset has no loops: write a recursive function";

constexpr auto kOcamlHints = std::to_array<Hint>({
    kStrayElse,
    {"in", "a top-level `let` takes none", true},
    {"for", kNoLoops},
    {"while", kNoLoops},
    {"function", "the subset needs `fun x -> match x with …`"},
    {"and", "the subset has no mutual recursion, and each definition needs its `let`"},
    {"when", "the subset has no guards: write an `if` in the arm"},
    {"try", "the subset has no exceptions"},
    {"[", "the subset has no list syntax: a list is `None` or `Some (head, tail)`"},
});

constexpr auto kAstWords = std::to_array<Intrinsic>({
    {"fork", Form::Fork, Expansion::ForkCall},
    {"cas", Form::Cas},
    {"rand", Form::Rand},
    {"ref_lbl", Form::Ref, Expansion::LabelledRef},
    {"findFrom", Form::Find},
    {"substring", Form::Substring},
    {"strlen", Form::Length},
    {"i2s", Form::IntToString},
    {"stringOfInt", Form::IntToString},
    {"s2i", Form::StringToInt},
    {"intOfString", Form::StringToInt},
    {"makeAddress", Form::MakeAddress},
    {"get_address_info", Form::GetAddress},
    {"udp_socket", Form::Socket},
    {"socketBind", Form::SocketBind},
    {"sendTo", Form::SendTo},
    {"sendTo_sim", Form::SendTo},
    {"receiveFrom", Form::ReceiveFrom},
    {"setReceiveTimeout", Form::SetTimeout},
});

}  // namespace

std::size_t Intrinsic::arity() const {
  switch (expansion) {
    case Expansion::Direct: return infoOf(form).arity;
    case Expansion::None: return 0;
    case Expansion::Assert:
    case Expansion::Ignore: return 1;
    default: return 2;
  }
}

std::span<const Intrinsic> notationWords() { return kNotationWords; }
std::span<const std::string_view> grammarWords() { return kGrammarWords; }
std::span<const Operator> notationOperators() { return kNotationOperators; }
std::span<const Hint> notationHints() { return kNotationHints; }
std::span<const Intrinsic> ocamlWords() { return kOcamlWords; }
std::span<const Operator> ocamlOperators() { return kOcamlOperators; }
std::span<const Hint> ocamlHints() { return kOcamlHints; }
std::span<const Intrinsic> astWords() { return kAstWords; }

const Intrinsic* findWord(std::span<const Intrinsic> words, std::string_view name) {
  const auto found = std::ranges::find(words, name, &Intrinsic::name);
  return found == words.end() ? nullptr : &*found;
}

const Operator* findOperator(std::span<const Operator> operators, std::string_view spelling) {
  const auto found = std::ranges::find(operators, spelling, &Operator::spelling);
  return found == operators.end() ? nullptr : &*found;
}

std::string_view counterpartOf(std::string_view foreign) {
  for (const auto& [theirs, ours] : kCounterparts) {
    if (theirs == foreign) {
      return ours;
    }
  }
  return {};
}

bool isReserved(std::string_view name) {
  return findWord(kNotationWords, name) != nullptr || isAmong(name, kGrammarWords);
}

}  // namespace semlab::aneris
