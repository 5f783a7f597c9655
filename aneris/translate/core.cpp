#include "aneris/translate/core.hpp"

#include <fmt/core.h>

#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "aneris/syntax/printer.hpp"
#include "aneris/syntax/vocabulary.hpp"
#include "common/display/layout.hpp"
#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

/// Definitions that use each other twice double in size with each insertion.
constexpr std::size_t kMaxInsertedParts = 200'000;
constexpr std::size_t kBytesOfInsertedPart = 64;
constexpr std::size_t kMaxPrimes = 3;

/// Puts the definitions of all modules into one scope, priming the names that would clash there or
/// that are keywords of the notation.
class CorePrinter final : public Printer {
 public:
  CorePrinter(const Forest& forest, bool program) : program_(program) {
    for (const Definition& definition : forest.definitions) {
      written_.insert(definition.name.text());
      if (definition.term->self != nullptr && definition.term->self->name == definition.name) {
        ownNames_[definition.term->self] = &definition;
      }
    }
    for (const Binder& binder : forest.binders) {
      written_.insert(binder.name.text());
    }
  }

  /// Lists the definitions that `term` needs, each after those that it needs in turn.
  void gather(const Term& term) {
    checkStack();
    for (const Binder* binder : {term.self, term.variable}) {
      if (binder != nullptr && !ownNames_.contains(binder)) {
        locals_.insert(binder->name);
      }
    }
    if (term.form == Form::Defined) {
      gather(*term.definition);
    }
    for (std::size_t index = 0; index < term.arity(); ++index) {
      gather(term.operand(index));
    }
  }

  void gather(const Definition& definition) {
    if (gathered_.insert(&definition).second) {
      gather(*definition.term);
      order_.push_back(&definition);
    }
  }

  std::vector<Doc> definitions() {
    // The last definition of a name keeps it, as it does for whoever opens the module.
    for (std::size_t index = order_.size(); index-- > 0;) {
      christen(*order_[index]);
    }
    std::vector<Doc> printed;
    for (const Definition* definition : order_) {
      if (!isInserted(*definition)) {
        printed.push_back(binding(nameOf(*definition), *definition->term) +
                          (program_ ? " " + doc::keyword("in") : Doc()));
      }
    }
    return printed;
  }

  using Printer::print;
  Printed print(const Term& term) override {
    if (insertedAt_) {
      countInserted(term);
    }
    if (term.form != Form::Defined || !isInserted(*term.definition)) {
      return Printer::print(term);
    }
    checkStack();
    const Span outer = std::exchange(insertedAt_, insertedAt_ ? insertedAt_ : term.span);
    Printed inserted = print(*term.definition->term);
    insertedAt_ = outer;
    return inserted;
  }

 private:
  void countInserted(const Term& term) {
    insertedParts_ += 1 + ((term.text.size() + term.integer.bitLength()) / kBytesOfInsertedPart);
    if (insertedParts_ > kMaxInsertedParts) {
      limitReached(insertedAt_,
                   fmt::format("the definitions that are not values have over {} parts once they "
                               "are inserted, too many to print",
                               kMaxInsertedParts));
    }
  }

  /// A `let` of a program would evaluate the term once, and not at each use.
  bool isInserted(const Definition& definition) const { return program_ && !definition.isValue; }

  void christen(const Definition& definition) {
    const std::string& name = definition.name.text();
    const bool free = !isReserved(name) && !locals_.contains(definition.name) &&
                      keptNames_.insert(definition.name).second;
    names_[&definition] = free ? name : fresh(name);
  }

  /// x', x'', x''', x'4, x'5 and so on.
  std::string fresh(const std::string& stem) {
    for (std::size_t& primes = primes_[stem];;) {
      std::string name = ++primes <= kMaxPrimes ? stem + std::string(primes, '\'')
                                                : fmt::format("{}'{}", stem, primes);
      if (written_.insert(name).second) {
        return name;
      }
    }
  }

  std::string nameOf(const Definition& definition) override { return names_.at(&definition); }

  std::string nameOf(const Binder& binder) override {
    if (const auto own = ownNames_.find(&binder); own != ownNames_.end()) {
      return nameOf(*own->second);
    }
    if (!isReserved(binder.name.text())) {
      return binder.name.text();
    }
    std::string& primed = primedKeywords_[binder.name];
    primed = primed.empty() ? fresh(binder.name.text()) : primed;
    return primed;
  }

  bool program_;
  Span insertedAt_;  // The outermost use of a definition that is being inserted.
  std::size_t insertedParts_ = 0;
  std::unordered_map<std::string, std::size_t> primes_;
  std::unordered_set<std::string> written_;
  std::unordered_set<Symbol> locals_;
  std::unordered_set<Symbol> keptNames_;
  /// The binders by which recursive definitions call themselves.
  std::unordered_map<const Binder*, const Definition*> ownNames_;
  std::unordered_set<const Definition*> gathered_;
  std::vector<const Definition*> order_;
  std::unordered_map<const Definition*, std::string> names_;
  std::unordered_map<Symbol, std::string> primedKeywords_;
};

}  // namespace

std::string translateToCore(const Module& module, const Forest& forest) {
  CorePrinter printer(forest, module.body != nullptr);
  for (const Definition* definition : module.definitions) {
    printer.gather(*definition);
  }
  if (module.body != nullptr) {
    printer.gather(*module.body);
  }
  std::vector<Doc> parts = printer.definitions();
  if (module.body != nullptr) {
    parts.push_back(doc::group(printer.print(*module.body).doc));
  }
  return renderText(doc::join(parts, doc::hardLine() + doc::hardLine())) + "\n";
}

}  // namespace semlab::aneris
