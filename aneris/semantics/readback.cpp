#include "aneris/semantics/readback.hpp"

#include <fmt/core.h>

#include <utility>
#include <vector>

#include "aneris/syntax/literals.hpp"
#include "aneris/syntax/printer.hpp"
#include "common/display/layout.hpp"
#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

// Shared structure can make a term exponentially larger than the state that holds it.
constexpr std::size_t kMaxPartsShown = 5000;
constexpr std::size_t kMaxPartsOfFunction = 500'000;
constexpr std::size_t kMaxValueBytes = std::size_t{32} << 20U;
constexpr std::size_t kPartsBeforeFarCode = 100;
constexpr std::size_t kLayersOfDeepContext = 10;
constexpr std::size_t kMaxBytesShown = 2000;
constexpr std::size_t kMaxBitsShown = 8192;
/// A long literal counts as several parts.
constexpr std::size_t kBytesOfPart = 64;

void checkPrintable(std::size_t bytes) {
  if (bytes > kMaxValueBytes) {
    limitReached(
        {}, fmt::format("the value is too large to print: over {} MiB", kMaxValueBytes >> 20U));
  }
}

/// Refuses one that is too long before it takes the time to spell it.
std::string wholeNumber(const Integer& number) {
  checkPrintable(number.bitLength() * 3 / 10);
  return number.toString();
}

std::string abridgedNumber(const Integer& number) {
  return number.bitLength() <= kMaxBitsShown
             ? number.toString()
             : fmt::format("{}‹{} bits›", number.sign() < 0 ? "-" : "", number.bitLength());
}

/// `ip:port`, given the ip in quotes.
std::string joinAddress(const std::string& ip, const std::string& port) {
  return fmt::format("{}:{}", ip.substr(1, ip.size() - 2), port);
}

/// The values that stand for the variables of one function.
struct Substitution {
  const Function* function = nullptr;
  const Value* closure = nullptr;
  const Value* frame = nullptr;
  std::uint32_t scope = 0;
};

/// A term of an evaluation context, by the operand that is its hole.
struct Layer {
  const Site* hole = nullptr;
  const Value* frame = nullptr;
};

/// From the redex outwards, and at most one more than are shown.
std::vector<Layer> layersOf(const Thread& thread) {
  std::vector<Layer> layers;
  Frame frame = thread.current;
  std::size_t calls = thread.callers.size();
  for (const Site* site = frame.at->site; layers.size() <= kMaxLayersShown; site = site->outer) {
    if (site->outer == nullptr) {
      if (calls == 0) {
        break;
      }
      frame = frame.calledFrom(thread.callers[--calls]);
      site = frame.at->site;
    }
    layers.push_back({site, &thread.stack[frame.base]});
  }
  return layers;
}

/// Prints terms with values in the place of their free variables.
class Readback final : public Printer {
 public:
  enum class Detail { Brief, Whole };

  Readback(NodeId viewer, Detail detail) : viewer_(viewer), detail_(detail) {}

  using Printer::print;
  Printed print(const Term& term) override {
    if (term.form == Form::Variable) {
      if (const auto place = substitution_.function->placeOf(term.variable, substitution_.scope)) {
        return value(place->captured ? substitution_.closure->captured(place->index)
                                     : substitution_.frame[place->index]);
      }
    }
    if (tooMuch() || isFarCode(term)) {
      return elided();
    }
    switch (term.form) {
      case Form::Integer: return integer(term.integer);
      case Form::String: return {doc::literal(spell(term.text))};
      default: return Printer::print(term);
    }
  }

  Printed value(const Value& shown) {
    checkStack();
    if (tooMuch()) {
      return elided();
    }
    switch (shown.kind()) {
      case Value::Kind::Integer: return integer(shown.integer());
      case Value::Kind::Boolean: return {doc::literal(shown.isTrue() ? "true" : "false")};
      case Value::Kind::Unit: return {doc::literal("()")};
      case Value::Kind::String: return {doc::literal(spell(shown.text()))};
      case Value::Kind::Location: return name("ℓ", shown);
      case Value::Kind::Socket: return name("sh", shown);
      case Value::Kind::Address: return address(shown);
      case Value::Kind::Closure: return closure(shown);
      case Value::Kind::Inl: return printKeyword("inl", value(shown.payload()));
      case Value::Kind::Inr: return printKeyword("inr", value(shown.payload()));
      case Value::Kind::Pair: break;
    }
    const Printed first = value(shown.first());
    return printPair(first, value(shown.second()));
  }

  Printed redex(const Thread& thread) {
    const Site& site = *thread.current.at->site;
    return plug(site, frameOf(thread), site.firstEvaluated(), {});
  }

  Printed thread(const Thread& thread) {
    if (thread.finished()) {
      return value(thread.top());
    }
    Printed term = redex(thread);
    term.doc = doc::redex(doc::group(term.doc));
    const std::vector<Layer> layers = layersOf(thread);
    const bool whole = layers.size() <= kMaxLayersShown;
    for (const Layer layer :
         std::span(layers).first(whole ? layers.size() : kLayersOfDeepContext)) {
      GivenOperands given;
      given[layer.hole->position] = term;
      term = plug(*layer.hole->outer, layer.frame, layer.hole->position + 1, std::move(given));
    }
    return whole ? term : Printed{"… " + term.at(Level::Atom)};
  }

  /// `term` in the current call of `thread`, in `scope`.
  Printed inCall(const Thread& thread, const Function& function, std::uint32_t scope,
                 const Term& term) {
    const Value* frame = frameOf(thread);
    substitution_ = {&function, frame + kClosureSlot, frame, scope};
    return print(term);
  }

 private:
  static const Value* frameOf(const Thread& thread) { return &thread.stack[thread.current.base]; }
  static Printed elided() { return {doc::faint("…")}; }

  /// Printing starts at the redex, so this is code that runs much later, if at all.
  bool isFarCode(const Term& term) const {
    const bool compound = term.isLet() || term.form == Form::If || term.form == Form::Match;
    return compound && detail_ == Detail::Brief && parts_ > kPartsBeforeFarCode;
  }

  bool tooMuch() {
    if (++parts_ > kMaxPartsOfFunction && detail_ == Detail::Whole) {
      limitReached(
          {}, fmt::format("a function has over {} parts, too many to print", kMaxPartsOfFunction));
    }
    return detail_ == Detail::Brief && parts_ > kMaxPartsShown;
  }

  std::string spell(std::string_view bytes) {
    return paid(detail_ == Detail::Brief ? abridged(bytes) : quoted(bytes));
  }
  std::string spell(const Integer& number) {
    return paid(detail_ == Detail::Brief ? abridgedNumber(number) : wholeNumber(number));
  }
  std::string paid(std::string literal) {
    parts_ += literal.size() / kBytesOfPart;
    return literal;
  }

  Printed integer(const Integer& number) {
    return {doc::literal(spell(number)), number.sign() < 0 ? Level::Prefix : Level::Atom};
  }
  Printed address(const Value& shown) {
    return {doc::literal(
        "<" + joinAddress(spell(shown.first().text()), spell(shown.second().integer())) + ">")};
  }

  /// Only the system's names can reach another node, by `start`.
  Printed name(std::string_view prefix, const Value& shown) const {
    return {doc::literal(fmt::format("{}{}{}", prefix, shown.index() + 1,
                                     shown.node() == viewer_ ? "" : "@system"))};
  }

  Printed closure(const Value& shown) {
    const Function& function = shown.function();
    if (function.definition != nullptr) {
      return {function.definition->name.text()};
    }
    if (detail_ == Detail::Brief && !function.rec->title.empty()) {
      return {function.rec->title.text()};
    }
    return spelledOut(shown);
  }

  Printed spelledOut(const Value& closure) {
    const Substitution outer = std::exchange(substitution_, {&closure.function(), &closure});
    Printed result = print(*closure.function().rec);
    substitution_ = outer;
    return result;
  }

  /// The term of `site`, whose operands from `evaluated` on are values on the stack.
  Printed plug(const Site& site, const Value* frame, std::size_t evaluated, GivenOperands given) {
    substitution_ = {site.function, frame + kClosureSlot, frame, site.scope};
    for (std::size_t index = evaluated; index < site.evaluatedEnd(); ++index) {
      // A function that is written here reads better as written than by its name.
      const Value& operand = frame[site.slotOf(index)];
      given[index] =
          site.term->operand(index).form == Form::Rec ? spelledOut(operand) : value(operand);
    }
    return print(*site.term, given);
  }

  NodeId viewer_;
  Detail detail_;
  Substitution substitution_;
  std::size_t parts_ = 0;
};

Readback briefly(NodeId viewer) { return {viewer, Readback::Detail::Brief}; }

/// Writes pairs and sums directly, as a long list would make a display term of gigabytes.
void appendValue(std::string& text, const Value& value, Level least) {
  checkStack();
  checkPrintable(text.size());
  if (value.is(Value::Kind::Pair)) {
    appendValue(text += "(", value.first(), Level::OrElse);
    appendValue(text += ", ", value.second(), Level::OrElse);
    text += ")";
  } else if (value.is(Value::Kind::Inl) || value.is(Value::Kind::Inr)) {
    text += least > Level::Application ? "(" : "";
    appendValue(text += value.is(Value::Kind::Inl) ? "inl " : "inr ", value.payload(), Level::Atom);
    text += least > Level::Application ? ")" : "";
  } else {
    text += renderFlat(Readback(kSystemNode, Readback::Detail::Whole).value(value).at(least));
  }
}

}  // namespace

std::string valueText(const Value& value) {
  std::string text;
  appendValue(text, value, Level::Sequence);
  return text;
}

Doc showValue(const Value& value, NodeId viewer) {
  return doc::group(briefly(viewer).value(value).doc);
}

std::string addressText(const Value& address) {
  return joinAddress(abridged(address.first().text()), abridgedNumber(address.second().integer()));
}

std::string abridged(std::string_view bytes) {
  return bytes.size() <= kMaxBytesShown
             ? quoted(bytes)
             : quoted(fmt::format("{}… ‹{} bytes›", bytes.substr(0, kMaxBytesShown), bytes.size()));
}

Doc showRedex(const Thread& thread) {
  return doc::group(briefly(thread.id.node).redex(thread).doc);
}

Doc showThread(const Thread& thread) {
  return doc::group(briefly(thread.id.node).thread(thread).doc);
}

Doc showResult(const Site& site, RuleId rule, const Thread& thread) {
  const Term& term = *site.term;
  const auto show = [&](const Function& function, std::uint32_t scope, const Term& result) {
    return doc::group(briefly(thread.id.node).inCall(thread, function, scope, result).doc);
  };
  switch (rule) {
    case RuleId::IfTrue: return show(*site.function, site.scope, term.operand(1));
    case RuleId::IfFalse: return show(*site.function, site.scope, term.operand(2));
    case RuleId::CaseLeft: return show(*site.function, site.scope + 1, term.operand(1).operand(0));
    case RuleId::CaseRight: return show(*site.function, site.scope + 1, term.operand(2).operand(0));
    case RuleId::ReceiveEmptyBlocking: return showRedex(thread);
    case RuleId::Beta: break;
    default: return showValue(thread.top(), thread.id.node);
  }
  if (term.isLet()) {
    return show(*site.function, site.scope + 1, term.operand(0).operand(0));
  }
  const Function& called = thread.stack[thread.current.base + kClosureSlot].function();
  return show(called, kBodyScope, *called.body);
}

}  // namespace semlab::aneris
