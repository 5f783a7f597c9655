#include "common/smt/term.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <unordered_map>
#include <unordered_set>

#include "common/term/hash.hpp"

namespace semlab::smt {
namespace {

/// A term may outlive its thread's table, as one in a static does.
constinit thread_local bool liveTermsAreGone = false;

/// This thread's live terms by hash.
std::unordered_multimap<std::uint64_t, const Node*>& liveTerms() {
  struct Table {
    ~Table() { liveTermsAreGone = true; }
    std::unordered_multimap<std::uint64_t, const Node*> terms;
  };
  static thread_local Table table;
  return table.terms;
}

bool isLiteral(const Term& term) {
  if (term.kind() != Term::Kind::Atom) {
    return false;
  }
  const auto isDigit = [](unsigned char character) { return std::isdigit(character) != 0; };
  return term.isTrue() || term.isFalse() ||
         std::all_of(term.text().begin(), term.text().end(), isDigit);
}

/// `and` with the unit `true`, or `or` with the unit `false`.
Term connective(std::string_view head, bool unit, const std::vector<Term>& operands) {
  const Term neutral = boolean(unit);
  Term absorbing = boolean(!unit);
  std::vector<Term> kept;
  std::unordered_set<Term> seen;
  for (const Term& operand : operands) {
    if (operand == absorbing) {
      return absorbing;
    }
    if (operand != neutral && seen.insert(operand).second) {
      kept.push_back(operand);
    }
  }
  if (kept.size() <= 1) {
    return kept.empty() ? neutral : kept.front();
  }
  return smt::apply(head, std::move(kept));
}

Term quantifier(std::string_view head, const std::vector<Variable>& variables, const Term& body,
                const std::vector<std::vector<Term>>& triggers) {
  if (variables.empty() || body.isTrue() || body.isFalse()) {
    return body;
  }
  std::vector<Term> annotated{word("!"), body};
  for (const std::vector<Term>& patterns : triggers) {
    annotated.push_back(word(":pattern"));
    annotated.push_back(list(patterns));
  }
  return {Term::Kind::Binder,
          "",
          {word(head), declarations(variables), triggers.empty() ? body : list(annotated)}};
}

Term negated(const Term& magnitude, bool negative) {
  return negative ? smt::apply("-", {magnitude}) : magnitude;
}

/// `\u{41}` or `\u0041` at the start of `text`, which it then skips.
std::optional<char32_t> takeEscape(std::string_view& text) {
  if (!text.starts_with("\\u")) {
    return std::nullopt;
  }
  const bool braced = text.starts_with("\\u{");
  const std::size_t end = braced ? text.find('}') : 6;
  if (end > std::min<std::size_t>(text.size(), 8)) {
    return std::nullopt;
  }
  const std::size_t begin = braced ? 3 : 2;
  const std::optional<Integer> code = Integer::parse(text.substr(begin, end - begin), 16);
  if (!code) {
    return std::nullopt;
  }
  text.remove_prefix(braced ? end + 1 : end);
  return static_cast<char32_t>(code->small());
}

}  // namespace

Term::Data::Data(std::uint64_t hash, Kind form, std::string atom, std::vector<Term> parts)
    : HashedNode(hash), kind(form), text(std::move(atom)), items(std::move(parts)) {
  liveTerms().emplace(hash, this);
}

Term::Data::~Data() {
  if (liveTermsAreGone) {
    return;
  }
  const auto [first, last] = liveTerms().equal_range(hash());
  const auto self =
      std::find_if(first, last, [&](const auto& entry) { return entry.second == this; });
  if (self != last) {
    liveTerms().erase(self);
  }
}

Term::Term(Kind kind, std::string text, std::vector<Term> items) {
  std::uint64_t hash = hashCombine(hashBytes(text), static_cast<std::uint64_t>(kind));
  for (const Term& item : items) {
    hash = hashCombine(hash, item.hash());
  }
  for (auto [entry, last] = liveTerms().equal_range(hash); entry != last; ++entry) {
    const auto* data = static_cast<const Data*>(entry->second);
    if (data->kind == kind && data->text == text && data->items == items) {
      node_ = Ref(data);
      return;
    }
  }
  node_ = make<const Data>(hash, kind, std::move(text), std::move(items));
}

Term word(std::string_view text) { return {Term::Kind::Atom, std::string(text), {}}; }

// Z3 reads |x| as x, so bars would not keep a name apart from its own words. A prefix does.
Term name(std::string_view text) {
  std::string spelt = "$";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    const bool plain = std::isalnum(byte) != 0 ||
                       std::string_view("_.@!$-+*/<>=?").find(character) != std::string_view::npos;
    spelt += plain ? std::string(1, character) : fmt::format("%{:02x}", byte);
  }
  return word(spelt);
}

Term list(std::vector<Term> items) { return {Term::Kind::List, "", std::move(items)}; }

Term apply(const Term& head, std::vector<Term> arguments) {
  if (arguments.empty()) {
    return head;
  }
  arguments.insert(arguments.begin(), head);
  return {Term::Kind::Apply, "", std::move(arguments)};
}

Term apply(std::string_view head, std::vector<Term> arguments) {
  return smt::apply(word(head), std::move(arguments));
}

Term indexed(std::string_view head, const std::vector<std::uint64_t>& indices) {
  std::vector<Term> items{word("_"), word(head)};
  for (const std::uint64_t index : indices) {
    items.push_back(integer(index));
  }
  return list(std::move(items));
}

Term boolean(bool value) { return word(value ? "true" : "false"); }

Term integer(const Integer& value) {
  return negated(word((value.sign() < 0 ? -value : value).toString()), value.sign() < 0);
}

Term real(const Rational& value) {
  const Term numerator = word(mpz_class(abs(value.get_num())).get_str() + ".0");
  const Term denominator = word(value.get_den().get_str() + ".0");
  return negated(value.get_den() == 1 ? numerator : smt::apply("/", {numerator, denominator}),
                 value < 0);
}

Term bitVector(const Integer& value, std::uint64_t width) {
  return width % 4 == 0 ? word(fmt::format("#x{:0>{}}", value.toString(16), width / 4))
                        : word(fmt::format("#b{:0>{}}", value.toString(2), width));
}

Term string(std::u32string_view characters) {
  std::string text = "\"";
  for (const char32_t code : characters) {
    const bool plain = code >= ' ' && code <= '~' && code != '"' && code != '\\';
    text += plain ? std::string(1, static_cast<char>(code))
                  : fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(code));
  }
  return word(text + '"');
}

Term negation(const Term& operand) {
  if (operand.isTrue() || operand.isFalse()) {
    return boolean(operand.isFalse());
  }
  return operand.hasHead("not") ? operand.items()[1] : smt::apply("not", {operand});
}

Term conjunction(const std::vector<Term>& operands) { return connective("and", true, operands); }

Term disjunction(const std::vector<Term>& operands) { return connective("or", false, operands); }

Term implication(const Term& premise, const Term& conclusion) {
  if (premise.isTrue() || premise.isFalse() || conclusion.isTrue() || conclusion.isFalse()) {
    return disjunction({negation(premise), conclusion});
  }
  return smt::apply("=>", {premise, conclusion});
}

Term equality(const Term& left, const Term& right) {
  if (left == right || (isLiteral(left) && isLiteral(right))) {
    return boolean(left == right);
  }
  return smt::apply("=", {left, right});
}

Term ifThenElse(const Term& condition, const Term& then, const Term& otherwise) {
  if (condition.isTrue() || then == otherwise) {
    return then;
  }
  return condition.isFalse() ? otherwise : smt::apply("ite", {condition, then, otherwise});
}

Term declarations(const std::vector<Variable>& variables) {
  std::vector<Term> pairs;
  pairs.reserve(variables.size());
  for (const Variable& variable : variables) {
    pairs.push_back(list({variable.name, variable.sort}));
  }
  return list(std::move(pairs));
}

Term forall(const std::vector<Variable>& variables, const Term& body,
            const std::vector<std::vector<Term>>& triggers) {
  return quantifier("forall", variables, body, triggers);
}

Term exists(const std::vector<Variable>& variables, const Term& body,
            const std::vector<std::vector<Term>>& triggers) {
  return quantifier("exists", variables, body, triggers);
}

Term lambda(const std::vector<Variable>& variables, const Term& body) {
  if (variables.empty()) {
    return body;
  }
  return {Term::Kind::Binder, "", {word("lambda"), declarations(variables), body}};
}

std::optional<Integer> asInteger(const Term& term) {
  if (term.hasHead("-") && term.items().size() == 2) {
    const std::optional<Integer> magnitude = asInteger(term.items()[1]);
    return magnitude ? std::optional(-*magnitude) : std::nullopt;
  }
  const std::string_view text = term.text();
  if (text.starts_with("#x") || text.starts_with("#b")) {
    return Integer::parse(text.substr(2), text[1] == 'x' ? 16 : 2);
  }
  return Integer::parse(text);
}

std::optional<Rational> asRational(const Term& term) {
  const std::vector<Term>& items = term.items();
  if (term.hasHead("-") && items.size() == 2) {
    const std::optional<Rational> magnitude = asRational(items[1]);
    return magnitude ? std::optional<Rational>(-*magnitude) : std::nullopt;
  }
  if (term.hasHead("/") && items.size() == 3) {
    const std::optional<Rational> above = asRational(items[1]);
    const std::optional<Rational> below = asRational(items[2]);
    return above && below && *below != 0 ? std::optional<Rational>(*above / *below) : std::nullopt;
  }
  return parseDecimal(term.text());
}

std::optional<std::u32string> asString(const Term& term) {
  std::string_view text = term.text();
  if (!text.starts_with('"')) {
    return std::nullopt;
  }
  std::u32string characters;
  for (text = text.substr(1, text.size() - 2); !text.empty();) {
    if (const std::optional<char32_t> escaped = takeEscape(text)) {
      characters += *escaped;
    } else {
      characters += static_cast<unsigned char>(text.front());
      text.remove_prefix(text.starts_with("\"\"") ? 2 : 1);
    }
  }
  return characters;
}

}  // namespace semlab::smt
