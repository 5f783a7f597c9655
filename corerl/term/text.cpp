#include "corerl/term/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "common/source/diagnostic.hpp"
#include "common/source/utf8.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/number.hpp"
#include "corerl/term/segment.hpp"

namespace semlab::corerl {
namespace {

constexpr std::size_t kMaxTextBytes = std::size_t{256} << 20U;

constexpr auto kReservedWords = std::to_array<std::string_view>(
    {"after", "and",  "andalso", "band",   "begin",   "bnot", "bor", "bsl",  "bsr",
     "bxor",  "case", "catch",   "cond",   "div",     "end",  "fun", "if",   "let",
     "not",   "of",   "or",      "orelse", "receive", "rem",  "try", "when", "xor"});

std::u32string codePointsOf(std::string_view text) {
  std::u32string codes;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decodeUtf8(text, at);
    codes += character.code;
    at += character.length;
  }
  return codes;
}

bool isLowerLetter(char32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 0xDF && c <= 0xFF && c != 0xF7);
}

bool isNameCharacter(char32_t c) {
  return isLowerLetter(c) || (c >= 'A' && c <= 'Z') || (c >= 0xC0 && c <= 0xDE && c != 0xD7) ||
         (c >= '0' && c <= '9') || c == '_' || c == '@';
}

std::string quotedAtom(const std::u32string& codes, bool escapeWide) {
  constexpr std::u32string_view kEscaped = U"'\\\n\r\t\v\b\f\x1B\x7F";
  constexpr std::string_view kEscapes = "'\\nrtvbfed";
  std::string text = "'";
  for (const char32_t code : codes) {
    if (const std::size_t index = kEscaped.find(code); index != std::u32string_view::npos) {
      text += {'\\', kEscapes[index]};
    } else if (code > 0xFF && escapeWide) {
      text += fmt::format("\\x{{{:X}}}", static_cast<std::uint32_t>(code));
    } else if (code < ' ' || (escapeWide && code >= 0x80 && code < 0xA0)) {
      text += fmt::format("\\{:03o}", static_cast<std::uint32_t>(code));
    } else {
      appendUtf8(text, code);
    }
  }
  return text + "'";
}

/// Writes a term without recursion.
class TermWriter {
 public:
  TermWriter(bool inCore, std::size_t width, FunctionRef<std::string(Term)> closureText = {})
      : inCore_(inCore), width_(width), closureText_(closureText) {}

  std::string write(Term term) {
    pending_.push_back({"", term});
    while (!pending_.empty() && !full()) {
      const Piece piece = pending_.back();
      pending_.pop_back();
      text_ += piece.before;
      if (piece.isRestOfList) {
        restOfList(piece.term);
      } else if (!piece.term.isNone()) {
        open(piece.term);
      }
    }
    return pending_.empty() ? std::move(text_) : text_ + "…";
  }

 private:
  struct Piece {
    const char* before;
    Term term = Term::none();
    bool isRestOfList = false;
  };

  bool full() const { return text_.size() > width_; }
  const char* comma() const { return inCore_ ? ", " : ","; }
  std::string atom(Term name) const {
    return inCore_ ? coreAtomText(name.asAtom()) : atomText(name.asAtom());
  }

  void open(Term term) {
    if (term.isCons()) {
      cell("[", term);
    } else if (term.isInteger()) {
      text_ += integerText(term);
    } else if (term.isBoxed()) {
      openBox(term);
    } else {
      text_ += term.isNil() ? "[]" : atom(term);
    }
  }

  void openBox(Term term) {
    switch (term.box()) {
      case Box::Tuple: tuple(term); break;
      case Box::Map: map(term); break;
      case Box::Bits: bits(bitsOf(term)); break;
      case Box::Float: text_ += floatText(term.asFloat()); break;
      case Box::Closure: text_ += closureText_ ? closureText_(term) : closure(term); break;
      case Box::External:
        text_ += fmt::format("fun {}:{}/{}", atom(term[0]), atom(term[1]), term[2].asCount());
        break;
      case Box::Pid: text_ += "<0.0.0>"; break;
      case Box::Reference: text_ += fmt::format("#Ref<0.0.0.{}>", term[0].bits()); break;
      default: text_ += "#Trace<" + atom(term[0]) + ">";
    }
  }

  static std::string closure(Term term) {
    const FunctionInfo& info = term.closureInfo();
    return fmt::format("#Fun<{}.{}.0>", info.module.text(), info.index);
  }

  void cell(const char* before, Term list) {
    pending_.push_back({"", list.tail(), true});
    pending_.push_back({before, list.head()});
  }

  void restOfList(Term rest) {
    if (rest.isCons()) {
      cell(comma(), rest);
    } else if (rest.isNil()) {
      text_ += ']';
    } else {
      pending_.push_back({"]"});
      pending_.push_back({inCore_ ? " | " : "|", rest});
    }
  }

  void tuple(Term term) {
    text_ += '{';
    pending_.push_back({"}"});
    for (std::size_t i = term.size(); i-- > 0;) {
      pending_.push_back({i == 0 ? "" : comma(), term[i]});
    }
  }

  void map(Term term) {
    text_ += inCore_ ? "~{" : "#{";
    pending_.push_back({inCore_ ? "}~" : "}"});
    const std::vector<MapEntry> entries = mapEntries(term);
    for (std::size_t i = entries.size(); i-- > 0;) {
      pending_.push_back({" => ", entries[i].value});
      pending_.push_back({i == 0 ? "" : comma(), entries[i].key});
    }
  }

  void bits(BitView view) {
    text_ += inCore_ ? "#{" : "<<";
    pending_.push_back({inCore_ ? "}#" : ">>"});
    for (std::size_t at = 0; at < view.size && !full(); at += 8) {
      const std::size_t count = std::min<std::size_t>(8, view.size - at);
      const std::string value = std::to_string(view.read(at, count));
      text_ += at == 0 ? "" : comma();
      if (inCore_) {
        text_ += fmt::format("#<{}>({}, 1, 'integer', [])", value, count);
      } else {
        text_ += count == 8 ? value : fmt::format("{}:{}", value, count);
      }
    }
  }

  bool inCore_;
  std::size_t width_;
  FunctionRef<std::string(Term)> closureText_;
  std::string text_;
  std::vector<Piece> pending_;
};

}  // namespace

std::string termText(Term term) {
  std::string text = termExcerpt(term, kMaxTextBytes);
  if (text.size() > kMaxTextBytes) {
    limitReached({}, "the text of a term is longer than 256 MiB");
  }
  return text;
}

std::string termExcerpt(Term term, std::size_t width) {
  return TermWriter(false, width).write(term);
}

std::string coreText(Term term, std::size_t width, FunctionRef<std::string(Term)> closureText) {
  return TermWriter(true, width, closureText).write(term);
}

std::string atomText(Symbol name) {
  const std::u32string codes = codePointsOf(name.text());
  const bool isPlain =
      !codes.empty() && isLowerLetter(codes.front()) &&
      std::all_of(codes.begin(), codes.end(), isNameCharacter) &&
      !std::binary_search(kReservedWords.begin(), kReservedWords.end(), name.text());
  return isPlain ? name.text() : quotedAtom(codes, true);
}

std::string coreAtomText(Symbol name) { return quotedAtom(codePointsOf(name.text()), false); }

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
  require(list.isNil());
  return text;
}

}  // namespace semlab::corerl
