#include "common/smt/text.hpp"

#include <algorithm>
#include <unordered_map>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "common/term/environment.hpp"

namespace semlab::smt {
namespace {

/// Whether the text of `term` is so short that a name would save nothing.
bool isSmall(const Term& term) {
  const auto isAtom = [](const Term& item) { return item.kind() == Term::Kind::Atom; };
  return term.items().size() <= 4 && std::all_of(term.items().begin(), term.items().end(), isAtom);
}

/// Names the subterms that occur twice in one scope. Nothing is moved across a binder, so no
/// variable can be captured; a term shared between binders is printed once in each.
class TermWriter {
 public:
  std::string take() && { return std::move(text_); }

  /// Commands and annotations are lists, and a `let` may only stand around the terms inside them.
  void writeTop(const Term& term) {
    if (term.kind() == Term::Kind::Atom) {
      text_ += term.text();
      return;
    }
    if (term.kind() == Term::Kind::List) {
      writeItems(term, [&](const Term& item) { writeTop(item); });
      return;
    }
    Scope scope;
    countUses(term, scope);
    std::size_t lets = 0;
    for (const Term& shared : scope.childrenFirst) {
      if (Use& use = scope.uses.at(shared); use.count > 1 && !isSmall(shared)) {
        const std::string label = "?" + std::to_string(++labels_);
        text_ += "(let ((" + label + " ";
        write(shared, scope);
        text_ += ")) ";
        use.label = label;
        ++lets;
      }
    }
    write(term, scope);
    text_.append(lets, ')');
  }

 private:
  struct Use {
    std::size_t count = 0;
    std::string label;
  };
  struct Scope {
    std::unordered_map<Term, Use> uses;
    std::vector<Term> childrenFirst;
  };

  static void countUses(const Term& term, Scope& scope) {
    checkStack();
    const bool isValue = term.kind() == Term::Kind::Apply || term.kind() == Term::Kind::Binder;
    if (!isValue || ++scope.uses[term].count > 1) {
      return;
    }
    if (term.kind() == Term::Kind::Apply) {
      std::for_each(term.items().begin() + 1, term.items().end(),
                    [&](const Term& argument) { countUses(argument, scope); });
    }
    scope.childrenFirst.push_back(term);
  }

  void write(const Term& term, const Scope& scope) {
    const auto use = scope.uses.find(term);
    if (term.kind() == Term::Kind::Atom) {
      text_ += term.text();
    } else if (use != scope.uses.end() && !use->second.label.empty()) {
      text_ += use->second.label;
    } else if (term.kind() == Term::Kind::Apply) {
      writeItems(term, [&](const Term& item) { write(item, scope); });
    } else {
      writeItems(term, [&](const Term& item) { writeTop(item); });
    }
  }

  void writeItems(const Term& term, FunctionRef<void(const Term&)> writeItem) {
    checkStack();
    text_ += '(';
    for (const Term& item : term.items()) {
      text_ += &item == term.items().data() ? "" : " ";
      writeItem(item);
    }
    text_ += ')';
  }

  std::string text_;
  std::size_t labels_ = 0;
};

/// The solver's replies are plain s-expressions, too simple for a generated parser to pay off.
class TermReader {
 public:
  explicit TermReader(std::string_view text) : rest_(text) {}

  std::vector<Term> readAll(const Environment<Term>& bound = {}) {
    std::vector<Term> terms;
    while (peek() != ')') {
      terms.push_back(read(bound));
    }
    return terms;
  }

 private:
  /// The next character that matters; `)` at the end, so that nothing waits for more.
  char peek() {
    for (;;) {
      skip(rest_.find_first_not_of(" \t\r\n"));
      if (!rest_.starts_with(';')) {
        return rest_.empty() ? ')' : rest_.front();
      }
      skip(rest_.find('\n'));
    }
  }

  void skip(std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); }

  void skipBracket() {
    peek();
    skip(1);
  }

  std::string_view token() {
    const char first = peek();
    std::size_t end = rest_.find_first_of(" \t\r\n()");
    if (first == '"' || first == '|') {
      end = 0;
      do {  // A doubled quote stands for one.
        end = std::min(rest_.find(first, end + 1), rest_.size() - 1) + 1;
      } while (first == '"' && rest_.substr(end).starts_with('"'));
    }
    const std::string_view taken = rest_.substr(0, end);
    skip(end);
    return taken;
  }

  Term read(const Environment<Term>& bound) {
    checkStack();
    if (peek() != '(') {
      const std::string_view text = token();
      const Term* meaning = bound.empty() ? nullptr : bound.find(Symbol(text));
      return meaning != nullptr ? *meaning : word(text);
    }
    skipBracket();
    Term term = rest_.starts_with("let ") || rest_.starts_with("let\n") ? readLet(bound)
                                                                        : classify(readAll(bound));
    skipBracket();
    return term;
  }

  Term readLet(const Environment<Term>& outer) {
    token();
    Environment<Term> inner = outer;
    for (skipBracket(); peek() == '('; skipBracket()) {
      skipBracket();
      const Symbol label(token());
      inner.set(label, read(outer));
    }
    skipBracket();
    return read(inner);
  }

  static Term classify(std::vector<Term> items) {
    const auto startsWith = [&](std::string_view head) { return items[0].is(head); };
    if (items.empty() || startsWith("_") || startsWith("as") || startsWith("!")) {
      return list(std::move(items));
    }
    const bool binds = startsWith("forall") || startsWith("exists") || startsWith("lambda");
    return {binds ? Term::Kind::Binder : Term::Kind::Apply, "", std::move(items)};
  }

  std::string_view rest_;
};

}  // namespace

std::string toText(const Term& term) {
  TermWriter writer;
  writer.writeTop(term);
  return std::move(writer).take();
}

std::vector<Term> parse(std::string_view text) { return TermReader(text).readAll(); }

}  // namespace semlab::smt
