#include "corerl/term/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/segment.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl {
namespace {

constexpr std::size_t kMaxTextMiB = 256;
/// The width of a text that is refused rather than cut.
constexpr std::size_t kWhole = kMaxTextMiB << 20U;

void checkWholeLength(std::size_t length) {
  if (length > kWhole) {
    limitReached({}, fmt::format("the text of a term is longer than {} MiB", kMaxTextMiB));
  }
}

enum class Notation { Erlang, Core, Display };

/// Writes a term without recursion, and with one pending piece for each level of nesting.
class TermWriter {
 public:
  TermWriter(Notation notation, std::size_t width, FunctionRef<std::string(Term)> closureText = {})
      : notation_(notation), width_(width), closureText_(closureText) {}

  std::string write(Term term) {
    Walk walk(term);
    open(term);
    while (!pending_.empty() && !full()) {
      const Rest rest = pending_.back();
      pending_.pop_back();
      resume(rest);
      walk.visit();
    }
    return std::move(text_) + (pending_.empty() ? "" : "…");
  }

 private:
  /// What is left of a list, tuple or map after its first `done` parts.
  struct Rest {
    enum class Of { List, Tuple, Map, Nothing };

    Of kind;
    Term term;  ///< Of a list, the cells that are left.
    std::size_t done = 0;
  };

  bool full() const { return text_.size() > width_; }
  bool inCore() const { return notation_ == Notation::Core; }
  bool displays() const { return notation_ == Notation::Display; }
  const char* comma(std::size_t done) const { return done == 0 ? "" : (inCore() ? ", " : ","); }

  std::string atom(Term name) const {
    switch (notation_) {
      case Notation::Erlang: return atomText(name.asAtom());
      case Notation::Core: return coreAtomText(name.asAtom());
      default: return displayedAtomText(name.asAtom());
    }
  }

  void open(Term term) {
    if (const auto string = displays() ? displayedString(term) : std::nullopt) {
      text_ += *string;
    } else if (term.isCons()) {
      start("[", {Rest::Of::List, term});
    } else if (term.isInteger()) {
      integer(term);
    } else if (term.isBoxed()) {
      openBox(term);
    } else {
      text_ += term.isNil() ? "[]" : atom(term);
    }
  }

  void openBox(Term term) {
    switch (term.box()) {
      case Box::Tuple: start("{", {Rest::Of::Tuple, term}); break;
      case Box::Map: start(inCore() ? "~{" : "#{", {Rest::Of::Map, term}); break;
      case Box::Bits: bits(bitsOf(term)); break;
      case Box::Float:
        text_ += displays() ? fmt::format("{:e}", term.asFloat()) : floatText(term.asFloat());
        break;
      case Box::Closure: text_ += closureText_ ? closureText_(term) : closure(term); break;
      case Box::External:
        text_ += fmt::format("fun {}:{}/{}", atom(term[0]), atom(term[1]), term[2].asCount());
        break;
      case Box::Pid: text_ += "<0.0.0>"; break;
      case Box::Reference: text_ += fmt::format("#Ref<0.0.0.{}>", term[0].bits()); break;
      default: text_ += "#Trace<" + atom(term[0]) + ">";
    }
  }

  /// Without its index, which would change whenever the code above the fun does.
  static std::string closure(Term term) {
    return fmt::format("#Fun<{}.0.0>", term.closureInfo().module.text());
  }

  void start(const char* bracket, Rest rest) {
    text_ += bracket;
    pending_.push_back(rest);
  }

  void resume(Rest rest) {
    switch (rest.kind) {
      case Rest::Of::List: resumeList(rest.term, rest.done); break;
      case Rest::Of::Tuple: resumeTuple(rest.term, rest.done); break;
      case Rest::Of::Map: resumeMap(rest.term, rest.done); break;
      case Rest::Of::Nothing: break;
    }
  }

  void part(const char* before, Term term, Rest then) {
    start(before, then);
    open(term);
  }

  void resumeList(Term cells, std::size_t done) {
    if (cells.isCons()) {
      part(comma(done), cells.head(), {Rest::Of::List, cells.tail(), done + 1});
    } else if (cells.isNil()) {
      text_ += ']';
    } else {
      part(inCore() ? " | " : "|", cells, {Rest::Of::List, Term::nil()});
    }
  }

  void resumeTuple(Term tuple, std::size_t done) {
    if (done < tuple.size()) {
      part(comma(done), tuple[done], {Rest::Of::Tuple, tuple, done + 1});
    } else {
      text_ += '}';
    }
  }

  /// Keys and values each count as a part.
  void resumeMap(Term map, std::size_t done) {
    const Rest then{Rest::Of::Map, map, done + 1};
    if (done == 2 * mapSize(map)) {
      text_ += inCore() ? "}~" : "}";
    } else if (done % 2 == 0) {
      part(comma(done), mapEntryAt(map, done / 2).key, then);
    } else {
      part(displays() ? "=>" : " => ", mapEntryAt(map, done / 2).value, then);
    }
  }

  /// The digits of a giant take long to find, and even its first would swamp an excerpt.
  void integer(Term value) {
    constexpr std::size_t kLimbsOfGiant = 64;
    if (value.isBig() && value.size() > std::max(kLimbsOfGiant, width_)) {
      text_ += fmt::format("⟨an integer of {} bits⟩", mpz_sizeinbase(BigView(value).get(), 2));
    } else {
      text_ += integerText(value);
    }
  }

  void bits(BitView view) {
    if (width_ == kWhole) {
      checkWholeLength(text_.size() + 2 * (view.size / 8));  // A digit and a comma for each byte.
    }
    text_ += inCore() ? "#{" : "<<";
    for (std::size_t at = 0; at < view.size; at += 8) {
      if (full()) {
        pending_.push_back({Rest::Of::Nothing});  // So that the text ends as one that is cut.
        return;
      }
      const std::size_t count = std::min<std::size_t>(8, view.size - at);
      const std::string value = std::to_string(view.read(at, count));
      text_ += comma(at);
      if (inCore()) {
        text_ += fmt::format("#<{}>({}, 1, 'integer', [])", value, count);
      } else {
        text_ += count == 8 ? value : fmt::format("{}:{}", value, count);
      }
      noteWork(1);
    }
    text_ += inCore() ? "}#" : ">>";
  }

  Notation notation_;
  std::size_t width_;
  FunctionRef<std::string(Term)> closureText_;
  std::string text_;
  std::vector<Rest> pending_;
};

std::string wholeText(Term term, Notation notation) {
  std::string text = TermWriter(notation, kWhole).write(term);
  checkWholeLength(text.size());
  return text;
}

}  // namespace

std::string termText(Term term) { return wholeText(term, Notation::Erlang); }

std::string displayedText(Term term) { return wholeText(term, Notation::Display); }

std::string termExcerpt(Term term, std::size_t width) {
  return TermWriter(Notation::Erlang, width).write(term);
}

std::string coreText(Term term, std::size_t width, FunctionRef<std::string(Term)> closureText) {
  return TermWriter(Notation::Core, width, closureText).write(term);
}

std::string functionText(Symbol module, Symbol name, std::size_t arity) {
  return fmt::format("{}:{}/{}", atomText(module), atomText(name), arity);
}

Term makeString(Heap& heap, std::string_view text, Term tail) {
  ListBuilder list(heap);
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decodeUtf8(text, at);
    list.add(Term::count(character.code));
    at += character.length;
  }
  return list.finish(tail);
}

std::string stringText(Term list) {
  std::string text;
  for (; list.isCons(); list = list.tail()) {
    require(isCharacter(list.head()));
    appendUtf8(text, static_cast<char32_t>(list.head().asCount()));
  }
  noteWork(text.size());
  require(list.isNil());
  return text;
}

}  // namespace semlab::corerl
