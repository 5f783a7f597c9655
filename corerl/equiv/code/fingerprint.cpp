#include "corerl/equiv/code/fingerprint.hpp"

#include "common/system/threads.hpp"
#include "corerl/equiv/code/library.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::equiv {
namespace {

class FingerprintWriter {
 public:
  explicit FingerprintWriter(Version& version) : version_(version) {}

  std::optional<Fingerprint> write(const Module& module, const Expr& fun) && {
    capture(fun);
    put('#', free_.size());
    refer(module, fun);
    for (std::size_t next = 0; next < funs_.size() && decides_; ++next) {
      module_ = funs_[next].first;
      write(*funs_[next].second);
    }
    return decides_ ? std::optional(Fingerprint{std::move(text_), std::move(free_)}) : std::nullopt;
  }

 private:
  /// Numbers the variables that a closure of `fun` holds, those for its letrec functions included.
  /// The text cannot tell them: a function that binds one may be written before one that holds it.
  void capture(const Expr& fun) {
    checkStack();
    for (const Binder* binder : fun.as<Fun>()->free) {
      if (!variables_.try_emplace(binder, variables_.size()).second) {
        continue;
      }
      if (binder->letrec != nullptr) {
        capture(*binder->definition->fun);
      } else {
        free_.push_back(binder);
      }
    }
  }

  void put(char tag, std::size_t number) { text_ += tag + std::to_string(number); }

  void put(std::string_view text) {
    put('"', text.size());
    text_ += ':';
    text_ += text;
  }

  void put(const SegmentType& type) {
    put(nameOf(type.kind));
    put(type.isSigned ? 's' : 'u', type.unit);
    text_ += type.isLittle ? 'l' : 'b';
  }

  /// A function of a module or of a letrec is written once, after the first code that names it.
  void refer(const Module& module, const Expr& fun) {
    const auto [entry, isNew] = funNumbers_.try_emplace(&fun, funs_.size());
    if (isNew) {
      funs_.emplace_back(&module, &fun);
    }
    put('F', entry->second);
  }

  std::size_t numberOf(const Binder* binder) {
    return variables_.try_emplace(binder, variables_.size()).first->second;
  }

  void bind(const Binder* binder) { put('B', numberOf(binder)); }

  void bind(const Binders& binders) {
    put('#', binders.size());
    for (const Binder* binder : binders) {
      bind(binder);
    }
  }

  void write(const Expr& expr) {
    checkStack();
    put('(', expr.form.index());
    if (const std::optional<RemoteName> remote = remoteNameOf(expr)) {
      writeRemote(*remote, expr.as<Call>());
    } else if (const auto* letrec = expr.as<Letrec>()) {
      write(*letrec->body);
    } else {
      std::visit([&](const auto& form) { writeDetails(form); }, expr.form);
      for (const Expr* child : childrenOf(expr)) {
        write(*child);
      }
    }
    text_ += ')';
  }

  void writeRemote(const RemoteName& name, const Call* call) {
    const Callee own = version_.findOwn(name.module, name.function);
    // A fun that leaves the function is compared by its name, so there the name counts too.
    if (!own || call == nullptr) {
      put(functionText(name.module, name.function.name, name.function.arity));
    }
    if (own) {
      refer(*own.module, *own.definition->fun);
    } else {
      decides_ &= own.module == nullptr && conductOf(name) != Conduct::Unknown;
    }
    for (const Expr* argument : call != nullptr ? call->arguments : Exprs()) {
      write(*argument);
    }
  }

  void writeDetails(const Literal& literal) {
    decides_ &= !holdsFun(literal.value);
    put(termText(literal.value));
  }

  void writeDetails(const Variable& variable) { put('V', numberOf(variable.binder)); }

  void writeDetails(const FunctionReference& reference) {
    refer(*module_, reference.binder != nullptr
                        ? *reference.binder->definition->fun
                        : version_.loader.read(*module_, *module_->find(reference.name)));
  }

  void writeDetails(const Case& choice) {
    for (const Clause& clause : choice.clauses) {
      put('#', clause.patterns.size());
      for (const Pattern* pattern : clause.patterns) {
        write(*pattern);
      }
    }
  }

  void writeDetails(const Map& map) {
    for (const Map::Pair& pair : map.pairs) {
      text_ += pair.mustExist ? ':' : '>';
    }
  }

  void writeDetails(const Binary& binary) {
    for (const Binary::Segment& segment : binary.segments) {
      put(segment.type);
    }
  }

  void writeDetails(const Primop& primop) {
    decides_ &= primop.name.text() != "build_stacktrace";
    put(primop.name.text());
  }

  void writeDetails(const Try& attempt) {
    bind(attempt.variables);
    bind(attempt.exception);
  }

  void writeDetails(const Fun& fun) { bind(fun.parameters); }
  void writeDetails(const Let& let) { bind(let.variables); }
  void writeDetails(const Call& /*computed*/) { decides_ = false; }
  void writeDetails(const CatchExpr& /*givesStackTrace*/) { decides_ = false; }
  void writeDetails(const Receive& /*receive*/) { decides_ = false; }
  void writeDetails(const auto& /*allInItsChildren*/) {}

  void write(const Pattern& pattern) {
    checkStack();
    put('[', pattern.form.index());
    std::visit([&](const auto& form) { writeDetails(form); }, pattern.form);
    if (const auto* binary = pattern.as<BinaryPattern>()) {
      // A size may use what an earlier segment binds.
      for (const BinaryPattern::Segment& segment : binary->segments) {
        put(segment.type);
        write(*segment.size);
        write(*segment.value);
      }
    } else {
      forEachPart(pattern, [&](const Pattern& part) { write(part); });
    }
    text_ += ']';
  }

  void writeDetails(const VariablePattern& variable) { bind(variable.binder); }
  void writeDetails(const AliasPattern& alias) { bind(alias.binder); }

  void writeDetails(const MapPattern& map) {
    for (const MapPattern::Pair& pair : map.pairs) {
      write(*pair.key);
    }
  }

  Version& version_;
  const Module* module_ = nullptr;
  std::string text_;
  bool decides_ = true;
  std::vector<std::pair<const Module*, const Expr*>> funs_;
  std::unordered_map<const Expr*, std::size_t> funNumbers_;
  std::unordered_map<const Binder*, std::size_t> variables_;
  std::vector<const Binder*> free_;
};

}  // namespace

const Fingerprint* Fingerprints::of(const Module& module, const Expr& fun) {
  auto found = known_.find(&fun);
  if (found == known_.end()) {
    found = known_.emplace(&fun, FingerprintWriter(version_).write(module, fun)).first;
  }
  return found->second ? &*found->second : nullptr;
}

bool isSameCode(const Pairing& pairing) {
  const auto& [before, after] = pairing.sides;
  Fingerprints ofOld(*before.version);
  Fingerprints ofNew(*after.version);
  const Fingerprint* left = ofOld.of(before.callee());
  const Fingerprint* right = ofNew.of(after.callee());
  return left != nullptr && right != nullptr && left->text == right->text &&
         before.parameters == after.parameters;
}

}  // namespace semlab::corerl::equiv
