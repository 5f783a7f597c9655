#include "aneris/semantics/code.hpp"

#include <fmt/core.h>

#include <algorithm>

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

/// Lays out one function.
class Code::Compiler {
 public:
  Compiler(Code& code, Function& function, Compiler* enclosing)
      : code_(code), function_(function), enclosing_(enclosing) {}

  Value compile() {
    if (function_.rec != nullptr) {
      declare(function_.rec->variable, kArgumentSlot);
      declare(function_.rec->self, kClosureSlot);
    }
    term({function_.body, &function_, nullptr, 0, kClosureSlot + 1});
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
            static_cast<std::uint32_t>(site.slotOf(index))});
    }
    Instruction& instruction = emit(op);
    instruction.site = &site;
    instruction.steps = op >= Op::Call ? 1 : 0;
    return function_.instructions.size() - 1;
  }

  void let(const Site& site) {
    operands(site, Op::Bind);
    scope(site, site.term->operand(0));
  }

  /// The body of `lambda`, with its parameter on top of the stack.
  void scope(const Site& site, const Term& lambda) {
    declare(lambda.variable, site.depth);
    term({&lambda.operand(0), &function_, site.outer, site.position, site.depth + 1});
    if (site.outer != nullptr) {
      emit(Op::Unbind);
    }
  }

  void branch(const Site& site) {
    const bool matches = site.term->form == Form::Match;
    const auto arm = [&](const Term& chosen) {
      if (matches) {
        scope(site, chosen);
      } else {
        term({&chosen, &function_, site.outer, site.position, site.depth});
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
    emit(site.outer != nullptr ? Op::Call : Op::TailCall).site = &site;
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

  void declare(const Binder* binder, std::uint32_t slot) {
    if (binder != nullptr) {
      function_.places[binder] = {false, slot};
    }
  }

  /// Captures the variable if it belongs to an enclosing function.
  Place resolve(const Binder& binder, Span use) {
    if (const auto known = function_.places.find(&binder); known != function_.places.end()) {
      return known->second;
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
    return function_.places[&binder] = place;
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
};

std::optional<Place> Function::placeOf(const Binder* variable, std::uint32_t depth) const {
  const auto found = places.find(variable);
  if (found == places.end() || (!found->second.captured && found->second.index >= depth)) {
    return std::nullopt;
  }
  return found->second;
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
