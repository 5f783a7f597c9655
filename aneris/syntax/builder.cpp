#include "aneris/syntax/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"

namespace semlab::aneris {
namespace {

constexpr std::size_t kMaxPatternDepth = 256;

bool mentions(const Pattern& pattern, Symbol name) {
  return pattern.name == name || std::ranges::any_of(pattern.parts, [&](const Pattern& part) {
           return mentions(part, name);
         });
}

}  // namespace

Pattern Pattern::pair(Span span, Pattern first, Pattern second) {
  Pattern pair{.span = span, .depth = std::max(first.depth, second.depth) + 1};
  if (pair.depth > kMaxPatternDepth) {
    reject(span, fmt::format("this pattern nests pairs more than {} deep", kMaxPatternDepth));
  }
  pair.parts.push_back(std::move(first));
  pair.parts.push_back(std::move(second));
  return pair;
}

void Builder::Block::let(const BindingHead& head, Body value) {
  bind(head.pattern, builder_.valueOf(head, value), head.span);
}

void Builder::Block::bind(const Pattern& pattern, const Term* value, Span span) {
  if (pattern.parts.empty()) {
    entries_.push_back({builder_.bind(pattern.name), value, Sugar::Let, span});
    return;
  }
  const Binder* whole = value->variable;
  if (value->form != Form::Variable || mentions(pattern, whole->name)) {
    whole = builder_.bindWhole(pattern);
    entries_.push_back({whole, value, Sugar::Let, span});
  }
  std::vector<Form> path;
  project(pattern, *whole, path);
}

void Builder::Block::project(const Pattern& pattern, const Binder& whole, std::vector<Form>& path) {
  if (!pattern.name.empty()) {
    const Term* part = builder_.variable(pattern.span, whole);
    for (const Form projection : path) {
      part = builder_.make(projection, pattern.span, {part});
    }
    bind(pattern, part, pattern.span);
  }
  for (std::size_t index = 0; index < pattern.parts.size(); ++index) {
    path.push_back(index == 0 ? Form::Fst : Form::Snd);
    project(pattern.parts[index], whole, path);
    path.pop_back();
  }
}

void Builder::Block::discard(const Term* value) {
  entries_.push_back({nullptr, value, Sugar::Sequence, value->span});
}

const Term* Builder::Block::close(const Term* last) {
  for (; !entries_.empty(); entries_.pop_back()) {
    const Entry& entry = entries_.back();
    last = builder_.let(entry.span, entry.sugar, entry.binder, entry.value, last);
  }
  builder_.scope_ = outside_;
  return last;
}

void Builder::open(const Module& module) {
  module.exports.forEach([&](Symbol name, const Meaning& meaning) { scope_.set(name, meaning); });
}

void Builder::define(const BindingHead& head, Body value) {
  if (head.pattern.name.empty()) {
    reject(head.pattern.span, "a top-level `let` must define one name");
  }
  const Term* term = valueOf(head, value);
  const Definition* definition =
      &forest_.definitions.emplace_back(Definition{head.pattern.name, term, isValue(*term)});
  module_.definitions.push_back(definition);
  module_.exports.set(definition->name, definition);
  scope_.set(definition->name, definition);
}

Module Builder::finish(const Term* body) {
  module_.body = body;
  module_.scope = scope_;
  return std::move(module_);
}

Term* Builder::make(Form form, Span span, std::initializer_list<const Term*> operands) {
  Term& term = forest_.terms.emplace_back(Term{.form = form, .span = span});
  std::ranges::copy(operands, term.operands.begin());
  return &term;
}

const Term* Builder::integer(Span span, Integer value) {
  Term* term = make(Form::Integer, span);
  term->integer = std::move(value);
  return term;
}

const Term* Builder::string(Span span, std::string bytes) {
  Term* term = make(Form::String, span);
  term->text = std::move(bytes);
  return term;
}

const Term* Builder::call(Span name, Meaning meaning, std::span<const Link> operands) {
  if (const auto* binder = std::get_if<const Binder*>(&meaning)) {
    return apply(name, variable(name, **binder), operands);
  }
  if (const auto* definition = std::get_if<const Definition*>(&meaning)) {
    Term* term = make(Form::Defined, name);
    term->definition = *definition;
    return apply(name, term, operands);
  }
  const Intrinsic& word = *std::get<const Intrinsic*>(meaning);
  const std::size_t arity = word.arity();
  if (operands.size() < arity) {
    reject(name, fmt::format("`{}` is not a function: write it with its {}, in parentheses if it "
                             "is itself an operand",
                             word.name, counted(arity, "operand")));
  }
  const Span span = arity == 0 ? name : name.to(operands[arity - 1].span);
  return apply(span, expand(span, word.form, word.expansion, operands.first(arity)),
               operands.subspan(arity));
}

const Term* Builder::apply(Span head, const Term* function, std::span<const Link> operands) {
  for (const Link& argument : operands) {
    function = make(Form::Apply, head.to(argument.span), {function, argument.operand});
  }
  return function;
}

const Term* Builder::negate(Span span, const Term* operand) {
  const bool bareNumber = operand->form == Form::Integer && operand->span.end == span.end;
  return bareNumber ? integer(span, -operand->integer) : make(Form::Negate, span, {operand});
}

const Term* Builder::chain(const Link& first, std::span<const Link> rest) {
  return climb(first, rest, Level::Sequence).operand;
}

Link Builder::climb(Link left, std::span<const Link>& rest, Level least) {
  checkStack();
  while (!rest.empty() && rest.front().infix->level >= least) {
    const Link next = rest.front();
    const Level level = next.infix->level;
    rest = rest.subspan(1);
    const auto tighter = static_cast<Level>(static_cast<int>(level) + 1);
    const std::array operands{left, climb(next, rest, groupsToTheRight(level) ? level : tighter)};
    left.span = left.span.to(operands[1].span);
    left.operand = expand(left.span, next.infix->form, next.infix->expansion, operands);
  }
  return left;
}

Term* Builder::function(Span span, const Pattern& self, std::span<const Pattern> parameters,
                        Body body) {
  checkStack();
  const Pattern& parameter = parameters.front();
  Block block(*this);
  Term* term = make(Form::Rec, span);
  term->title = self.name;
  term->variable = bind(parameter.name);
  // A call substitutes the function first, so its name hides a parameter of the same name.
  term->self = bind(self.name);
  if (!parameter.parts.empty()) {
    term->variable = bindWhole(parameter);
    block.bind(parameter, variable(parameter.span, *term->variable), parameter.span);
  }
  term->operands[0] = block.close(
      parameters.size() == 1 ? body() : function(span, {}, parameters.subspan(1), body));
  return term;
}

const Term* Builder::match(Span span, const Term* scrutinee, Arm first, Arm second) {
  if (first.side == second.side) {
    reject(second.function->span, "both arms of this match take the same side of the sum");
  }
  if (first.side == Form::Inr) {
    std::swap(first, second);
  }
  return make(Form::Match, span, {scrutinee, first.function, second.function});
}

const Binder* Builder::bind(Symbol name) {
  if (name.empty()) {
    return nullptr;
  }
  const Binder* binder = &forest_.binders.emplace_back(Binder{name});
  scope_.set(name, binder);
  return binder;
}

const Binder* Builder::bindWhole(const Pattern& pattern) {
  // The name stays out of scope, so that the program cannot come to depend on it.
  std::string name = "pair";
  while (scope_.contains(Symbol(name)) || mentions(pattern, Symbol(name))) {
    name += '\'';
  }
  return &forest_.binders.emplace_back(Binder{Symbol(name)});
}

const Term* Builder::variable(Span span, const Binder& binder) {
  Term* term = make(Form::Variable, span);
  term->variable = &binder;
  return term;
}

const Term* Builder::let(Span span, Sugar sugar, const Binder* binder, const Term* value,
                         const Term* body) {
  Term* continuation = make(Form::Rec, span, {body});
  continuation->variable = binder;
  Term* term = make(Form::Apply, span, {continuation, value});
  term->sugar = sugar;
  return term;
}

const Term* Builder::valueOf(const BindingHead& head, Body value) {
  if (head.parameters.empty() && !head.recursive) {
    const Term* term = value();
    if (term->form != Form::Rec || head.pattern.name.empty()) {
      return term;
    }
    Term& titled = forest_.terms.emplace_back(*term);
    titled.title = head.pattern.name;
    return &titled;
  }
  if (head.pattern.name.empty()) {
    reject(head.pattern.span, "a function needs a name here");
  }
  const Pattern self = head.recursive ? head.pattern : Pattern{};
  Term* term = nullptr;
  if (head.parameters.empty()) {
    // `let rec f = fun x -> e` is `let rec f x = e`.
    Block block(*this);
    const Binder* binder = bind(self.name);
    term = &forest_.terms.emplace_back(*block.close(value()));
    if (term->form != Form::Rec || term->self != nullptr) {
      reject(head.pattern.span, "`let rec` defines a function, so it needs a parameter");
    }
    // Here a parameter of the same name hides the function, which in `rec f f` it does not.
    term->self = term->variable != nullptr && term->variable->name == self.name ? nullptr : binder;
  } else {
    term = function(head.span, self, head.parameters, value);
  }
  term->title = head.pattern.name;
  return term;
}

const Term* Builder::expand(Span span, Form form, Expansion expansion,
                            std::span<const Link> operands) {
  const auto at = [&](std::size_t index) {
    return index < operands.size() ? operands[index].operand : nullptr;
  };
  switch (expansion) {
    case Expansion::Direct: return make(form, span, {at(0), at(1), at(2)});
    case Expansion::None: return make(Form::Inl, span, {make(Form::Unit, span)});
    case Expansion::Assert: return assertion(span, at(0));
    case Expansion::Ignore:
      return let(span, Sugar::Sequence, nullptr, at(0), make(Form::Unit, span));
    case Expansion::ForkCall: return make(form, span, {make(Form::Apply, span, {at(0), at(1)})});
    case Expansion::LabelledRef: return make(form, span, {at(1)});
    case Expansion::StartNode: return startNode(span, at(0), at(1));
    case Expansion::Negated: return make(Form::Not, span, {make(form, span, {at(0), at(1)})});
    case Expansion::ShortAnd: return make(form, span, {at(0), at(1), make(Form::False, span)});
    case Expansion::ShortOr: return make(form, span, {at(0), make(Form::True, span), at(1)});
  }
  internalError("unknown expansion");
}

const Term* Builder::assertion(Span span, const Term* condition) {
  Term* crash = make(Form::Apply, span, {integer(span, 0), integer(span, 0)});
  crash->sugar = Sugar::FailedAssert;
  Term* term = make(Form::If, span, {condition, make(Form::Unit, span), crash});
  term->sugar = Sugar::Assert;
  return term;
}

const Term* Builder::startNode(Span span, const Term* ip, const Term* body) {
  if (ip->form != Form::String) {
    reject(ip->span, "the ip of `start` must be a string literal");
  }
  Term* term = make(Form::Start, span, {body});
  term->text = ip->text;
  return term;
}

}  // namespace semlab::aneris
