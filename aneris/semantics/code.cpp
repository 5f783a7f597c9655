#include "aneris/semantics/code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

/// Nested functions can capture quadratically many variables in the length of their text.
constexpr std::size_t kMaxCaptures = 2'000'000;

Op operationOf(Form form) {
  switch (form) {
    case Form::Pair: return Op::MakePair;
    case Form::Inl: return Op::MakeInl;
    case Form::Inr: return Op::MakeInr;
    case Form::Apply: return Op::Call;
    case Form::Fst: return Op::Fst;
    case Form::Snd: return Op::Snd;
    case Form::Add: return Op::Add;
    case Form::Subtract: return Op::Subtract;
    case Form::Less: return Op::Less;
    case Form::LessEqual: return Op::LessEqual;
    case Form::Equal: return Op::Equal;
    default: return isEffect(form) ? Op::Effect : Op::Primitive;
  }
}

}  // namespace

/// Lays out one function. A `let` takes the slot of a variable whose last use lies behind it, so
/// that a frame grows with what is live and not with the length of the code.
class Code::Compiler {
 public:
  Compiler(Code& code, Function& function, Compiler* enclosing)
      : code_(code), function_(function), enclosing_(enclosing) {}

  Value compile() {
    if (enclosing_ == nullptr) {
      countUses(*function_.body);
    }
    if (function_.rec != nullptr) {
      declare(function_.rec->variable, kArgumentSlot, kBodyScope);
      declare(function_.rec->self, kClosureSlot, kBodyScope);
    }
    term({function_.body, &function_, nullptr, 0, kClosureSlot + 1, kBodyScope});
    return Value::closed(function_);
  }

 private:
  /// Leaves the value of the term in slot `at.depth`, or returns it if in tail position.
  void term(const Site& at) {
    checkStack();
    const Term& term = *at.term;
    function_.frameSize = std::max(function_.frameSize, at.depth + 2);
    if (term.isLet()) {
      let(keep(at));
    } else if (term.form == Form::If || term.form == Form::Match) {
      branch(keep(at));
    } else if (term.form == Form::Apply) {
      operands(keep(at), at.outer != nullptr ? Op::Call : Op::TailCall);
    } else if (term.form == Form::Defined && !term.definition->isValue) {
      insert(keep(at));
    } else {
      simple(at);
      if (at.outer == nullptr) {
        emit(Op::Return);
      }
    }
  }

  void simple(const Site& at) {
    const Term& term = *at.term;
    if (term.form == Form::Variable) {
      const Place place = resolve(*term.variable, term.span);
      emit(place.captured ? Op::Captured : Op::Local).index = place.index;
      if (--code_.usesLeft_[term.variable] == 0) {
        release(*term.variable);
      }
    } else if (term.form == Form::Defined) {
      push(code_.compile(*term.definition));
    } else if (isLiteral(term.form)) {
      push(*code_.constantOf(term));
    } else if (term.form == Form::Rec) {
      const Value inner = nested(&term, term.operand(0));
      emit(inner.function().captures.empty() ? Op::Constant : Op::Close).constant = inner;
    } else if (term.form == Form::Fork || term.form == Form::Start) {
      spawn(keep(at));
    } else {
      operands(keep(at), operationOf(term.form));
    }
  }

  /// The operands from right to left, and then the term's own instruction.
  std::size_t operands(const Site& site, Op op) {
    for (std::size_t index = site.evaluatedEnd(); index-- > site.firstEvaluated();) {
      term({&site.term->operand(index), &function_, &site, static_cast<std::uint32_t>(index),
            static_cast<std::uint32_t>(site.slotOf(index)), site.scope});
    }
    Instruction& instruction = emit(op);
    instruction.site = &site;
    instruction.index = site.depth;
    instruction.steps = op >= Op::Call ? 1 : 0;
    return function_.instructions.size() - 1;
  }

  void let(const Site& site) {
    const std::size_t bind = operands(site, Op::Bind);
    std::uint32_t slot = site.depth;
    if (!vacant_.empty()) {
      slot = vacant_.extract(vacant_.begin()).value();
      function_.instructions[bind].op = Op::Rebind;
      function_.instructions[bind].index = slot;
    }
    scope(site, site.term->operand(0), slot);
  }

  /// The body of `lambda`, with its parameter in `slot`.
  void scope(const Site& site, const Term& lambda, std::uint32_t slot) {
    const std::uint32_t depth = std::max(site.depth, slot + 1);
    declare(lambda.variable, slot, site.scope + 1);
    term({&lambda.operand(0), &function_, site.outer, site.position, depth, site.scope + 1});
    if (slot == site.depth) {
      vacant_.erase(slot);
      if (site.outer != nullptr) {
        emit(Op::Unbind).index = slot;
      }
    }
  }

  void branch(const Site& site) {
    const bool matches = site.term->form == Form::Match;
    const auto arm = [&](const Term& chosen) {
      if (matches) {
        scope(site, chosen, site.depth);
      } else {
        term({&chosen, &function_, site.outer, site.position, site.depth, site.scope});
      }
    };
    const std::size_t test = operands(site, matches ? Op::Case : Op::Branch);
    arm(site.term->operand(1));
    const std::size_t skip = function_.instructions.size();
    if (site.outer != nullptr) {
      emit(Op::Jump);
    }
    jumpHere(test);
    arm(site.term->operand(2));
    if (site.outer != nullptr) {
      jumpHere(skip);
    }
  }

  /// A definition that is not a value stands for its term: a call that is no step.
  void insert(const Site& site) {
    push(Value());
    push(code_.compile(*site.term->definition));
    function_.instructions[operands(site, site.outer != nullptr ? Op::Call : Op::TailCall)].steps =
        0;
  }

  void spawn(const Site& site) {
    const Term& term = *site.term;
    const NodeId node = term.form == Form::Start ? code_.declareNode(term.text) : 0;
    const Value body = nested(nullptr, term.operand(0));
    Instruction& instruction = function_.instructions[operands(site, Op::Effect)];
    instruction.constant = body;
    instruction.index = node;
  }

  Value nested(const Term* rec, const Term& body) {
    return Compiler(code_, code_.newFunction(rec, body), this).compile();
  }

  void countUses(const Term& term) {
    checkStack();
    if (term.form == Form::Variable) {
      ++code_.usesLeft_[term.variable];
    }
    for (std::size_t index = 0; index < term.arity(); ++index) {
      countUses(term.operand(index));
    }
  }

  void declare(const Binder* binder, std::uint32_t slot, std::uint32_t scope) {
    if (code_.usesLeft_.contains(binder)) {
      function_.variables[binder] = {{false, slot}, scope};
    } else {
      vacate(slot);
    }
  }

  /// Follows the last use of a variable, which may be one that an enclosing function binds.
  void release(const Binder& binder) {
    Compiler* owner = this;
    while (owner->function_.variables.at(&binder).place.captured) {
      owner = owner->enclosing_;
    }
    owner->vacate(owner->function_.variables.at(&binder).place.index);
  }

  void vacate(std::uint32_t slot) {
    if (slot != kClosureSlot) {  // The captures are reached through it.
      vacant_.insert(slot);
    }
  }

  /// Captures the variable if it belongs to an enclosing function.
  Place resolve(const Binder& binder, Span use) {
    if (const auto known = function_.variables.find(&binder); known != function_.variables.end()) {
      return known->second.place;
    }
    if (function_.captures.size() + 1 >= Value::kMaxFields) {
      limitReached(use,
                   fmt::format("a function has over {} free variables", Value::kMaxFields - 1));
    }
    if (++code_.captures_ > kMaxCaptures) {
      limitReached(use,
                   fmt::format("the functions have over {} free variables in all", kMaxCaptures));
    }
    checkStack();
    const Place place{true, static_cast<std::uint32_t>(function_.captures.size())};
    function_.captures.push_back(enclosing_->resolve(binder, use));
    function_.variables[&binder] = {place};
    return place;
  }

  const Site& keep(const Site& site) { return code_.sites_.emplace_back(site); }
  Instruction& emit(Op op) { return function_.instructions.emplace_back(Instruction{.op = op}); }
  void push(Value constant) { emit(Op::Constant).constant = code_.constant(std::move(constant)); }
  void jumpHere(std::size_t from) {
    function_.instructions[from].index =
        static_cast<std::uint32_t>(function_.instructions.size() - from);
  }

  Code& code_;
  Function& function_;
  Compiler* enclosing_;
  std::set<std::uint32_t> vacant_;  // The slots of dead variables.
};

std::optional<Place> Function::placeOf(const Binder* variable, std::uint32_t scope) const {
  const auto found = variables.find(variable);
  if (found == variables.end() || found->second.scope > scope) {
    return std::nullopt;
  }
  return found->second.place;
}

Code::Code() { declareNode("system"); }

Value Code::compile(const Term& term) {
  return Compiler(*this, newFunction(nullptr, term), nullptr).compile();
}

std::optional<Value> Code::constantOf(const Term& term) const {
  switch (term.form) {
    case Form::Integer: return Value::integer(term.integer);
    case Form::String: return Value::string(term.text);
    case Form::True: return Value::boolean(true);
    case Form::False: return Value::boolean(false);
    case Form::Unit: return Value();
    case Form::Defined:
      return term.definition->isValue ? std::optional(definitions_.at(term.definition))
                                      : std::nullopt;
    default: return std::nullopt;
  }
}

std::optional<NodeId> Code::nodeAt(std::string_view ip) const {
  const auto found = nodes_.find(std::string(ip));
  return found == nodes_.end() ? std::nullopt : std::optional(found->second);
}

Function& Code::newFunction(const Term* rec, const Term& body) {
  return functions_.emplace_back(Function{.code = this, .rec = rec, .body = &body});
}

const Value& Code::compile(const Definition& definition) {
  if (!definitions_.contains(&definition)) {
    checkStack();
    const Term& term = *definition.term;
    definitions_.emplace(&definition,
                         definition.isValue ? constant(valueOf(term, &definition)) : compile(term));
  }
  return definitions_.at(&definition);
}

Value Code::valueOf(const Term& term, const Definition* definition) {
  checkStack();
  switch (term.form) {
    case Form::Defined: return compile(*term.definition);
    case Form::Inl: return Value::inl(valueOf(term.operand(0), nullptr));
    case Form::Inr: return Value::inr(valueOf(term.operand(0), nullptr));
    case Form::Pair: {
      Value first = valueOf(term.operand(0), nullptr);
      return Value::pair(std::move(first), valueOf(term.operand(1), nullptr));
    }
    case Form::Rec: {
      Function& function = newFunction(&term, term.operand(0));
      function.definition = definition;
      return Compiler(*this, function, nullptr).compile();
    }
    default: return *constantOf(term);
  }
}

NodeId Code::declareNode(const std::string& ip) {
  const auto [entry, fresh] = nodes_.try_emplace(ip, static_cast<NodeId>(ips_.size()));
  if (fresh) {
    ips_.push_back(ip);
  }
  return entry->second;
}

}  // namespace semlab::aneris
