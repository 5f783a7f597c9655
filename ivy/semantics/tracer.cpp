#include "ivy/semantics/tracer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace semlab::ivy {
namespace {

/// Of the commands that wait behind the one in hand. All of them would make a trace quadratic.
constexpr std::uint64_t kCommandsShownAhead = 8;
constexpr std::uint64_t kMaxInstancesShown = 100'000;

bool isEffect(RuleName name) {
  return name == RuleName::Assign || name == RuleName::AssignAll || name == RuleName::Call ||
         name == RuleName::NonDet || name == RuleName::ReadAny || name == RuleName::FailsPre ||
         name == RuleName::FailsPost;
}

bool isFailure(RuleName name) {
  return name == RuleName::FailsAssert || name == RuleName::FailsAssume ||
         name == RuleName::FailsAxioms;
}

}  // namespace

Tracer::Tracer(const Executor& executor, std::deque<Step>& steps)
    : executor_(executor),
      universe_(executor.universe()),
      printer_(universe_.printer()),
      steps_(steps),
      substituted_(executor.core().functions.size()) {
  const Core& core = executor.core();
  const std::vector<bool> assigned = core.assignedByActions();
  for (const Action& action : core.actions) {
    for (const FunctionId parameter : action.parameters) {
      substituted_[parameter] = !assigned[parameter];
    }
  }
}

Term Tracer::closed(const Term& term) const {
  std::vector<VariableId> open;
  return closed(term, open);
}

Term Tracer::closed(const Term& term, std::vector<VariableId>& open) const {
  if (term.kind == Kind::Variable && std::count(open.begin(), open.end(), term.id) == 0) {
    return literal(term.type, executor_.bindings[term.id], term.span);
  }
  if (term.kind == Kind::Apply && substituted_[term.id]) {
    return literal(term.type, executor_.store.get({term.id, 0}), term.span);
  }
  const std::size_t outside = open.size();
  if (term.binds()) {
    open.push_back(term.id);
  }
  for (std::size_t index = 2; term.kind == Kind::Assign && index < term.size(); ++index) {
    open.push_back(term[index].id);
  }
  Term result = mapChildren(term, [&](const Term& child) { return closed(child, open); });
  open.resize(outside);
  return result;
}

Doc Tracer::valueIn(Cell cell) const {
  const TypeId type = executor_.core().functions[cell.function].range;
  return executor_.store.has(cell) ? doc::literal(universe_.show(type, executor_.store.get(cell)))
                                   : Doc();
}

Doc Tracer::restOf(const Frame& frame) const {
  const Term& command = *frame.command;
  if (command.kind == Kind::While) {
    return printer_.print(closed(command));
  }
  const bool isFor = command.kind == Kind::For;
  const TypeId type = isFor ? executor_.core().variables[command.id].type : kBool;
  const std::uint64_t count = isFor ? universe_.domain(type).size : command.size();
  Doc rest;
  for (std::uint64_t index = frame.next; index < count; ++index) {
    if (index == frame.next + kCommandsShownAhead) {
      return Printer::followedBy(rest, doc::faint("…"));
    }
    const Doc next =
        printer_.print(closed(isFor ? substitute(command[0], {command.id},
                                                 {literal(type, universe_.domain(type).at(index))})
                                    : command[index]));
    rest = rest.empty() ? next : Printer::followedBy(rest, next);
  }
  return rest;
}

Doc Tracer::inside(const Frame& frame, const Doc& hole) const {
  const Term& command = *frame.command;
  if (command.kind != Kind::Call) {
    return Printer::followedBy(hole, restOf(frame));
  }
  return Printer::braced(printer_.receivers(command) + executor_.core().actions[command.id].name,
                         hole);
}

Doc Tracer::within(std::size_t from, std::size_t to, Doc hole) const {
  while (to-- > from) {
    hole = inside(executor_.frames()[to], hole);
  }
  return doc::group(hole);
}

Doc Tracer::remainingProgram() const {
  const Term* control = executor_.control();
  return within(0, executor_.frames().size(),
                printer_.print(control != nullptr ? closed(*control) : Term{}));
}

Step* Tracer::emit(RuleName name) {
  // A step costs as much as the term that it shows.
  executor_.budget().poll();
  const Doc wider = std::exchange(widerTerm_, {});
  const bool minor = !isFailure(name) && !(effectsAreMajor && isEffect(name));
  if (executor_.outcome() != Outcome::Running || (minor && !wantsMinorSteps)) {
    return nullptr;
  }
  Step& step = steps_.emplace_back();
  step.rule = &rule(name);
  if (!path_.empty()) {
    step.via.push_back(&rule(RuleName::Eval));
  }
  step.span = here().span;
  step.actor = actor;
  step.term = !wider.empty()
                  ? wider
                  : within(0, executor_.frames().size(), printer_.printMarking(focus_, here()));
  step.minor = minor;
  return &step;
}

void Tracer::rewrite(RuleName rule, Term result) {
  if (Step* step = emit(rule)) {
    step->result = doc::group(printer_.print(result));
  }
  here() = std::move(result);
}

void Tracer::focus(const Term& command) {
  path_.clear();
  focus_ = command.kind == Kind::Sequence ? Term{} : closed(command);
}

void Tracer::reduce(RuleName rule, Value result) {
  // A parameter that was substituted is not read.
  if (here().kind == Kind::Literal) {
    return;
  }
  if (rule == RuleName::Neg && here()[0].kind == Kind::Literal) {
    rule = result == 0 ? RuleName::TLit : RuleName::FLit;
  }
  rewrite(rule, literal(here().type, result, here().span));
}

void Tracer::combine(Value result) {
  Term& chain = here();
  if (chain.size() == 2) {
    reduce(RuleName::BoolBinop, result);
    return;
  }
  chain[0] =
      compound(chain.kind, kBool, termsOf(std::move(chain[0]), std::move(chain[1])), chain.span);
  chain.children.erase(chain.children.begin() + 1);
  enter(0);
  reduce(RuleName::BoolBinop, result);
  leave();
}

void Tracer::select(RuleName rule, std::size_t child) { rewrite(rule, here()[child]); }

void Tracer::instantiate(RuleName rule) {
  const Term& binder = here();
  if (binder.kind == Kind::For && !wantsMinorSteps) {
    return;
  }
  const TypeId type = executor_.core().variables[binder.id].type;
  const Domain& domain = universe_.domain(type);
  if (wantsMinorSteps && domain.size > kMaxInstancesShown) {
    limitReached(binder.span, fmt::format("a trace writes out at most {} instances, and {} has {}",
                                          kMaxInstancesShown, executor_.core().types[type].name,
                                          counted(domain.size, "value")));
  }
  std::vector<Term> instances;
  for (std::uint64_t position = 0; position < domain.size; ++position) {
    executor_.budget().tick();
    instances.push_back(substitute(binder[0], {binder.id}, {literal(type, domain.at(position))}));
  }
  rewrite(rule,
          binder.kind == Kind::For
              ? ivy::sequence(std::move(instances))
              : junction(binder.kind == Kind::Forall ? Kind::And : Kind::Or, std::move(instances)));
}

void Tracer::unfold() {
  const Function& defined = executor_.core().functions[here().id];
  rewrite(RuleName::Unfold, substitute(defined.definition, defined.parameters, here().children));
}

void Tracer::readAny(Cell cell, Value result) {
  const std::size_t count = steps_.size();
  reduce(RuleName::ReadAny, result);
  if (steps_.size() > count) {
    steps_.back().changes.push_back({universe_.show(cell), {}, valueIn(cell)});
  }
}

void Tracer::unroll() {
  Term again = ivy::sequence(termsOf(focus_[1], focus_));
  rewrite(RuleName::While,
          compound(Kind::If, kBool, termsOf(focus_[0], std::move(again)), focus_.span));
}

void Tracer::call() {
  Step* step = emit(RuleName::Call);
  if (step == nullptr) {
    return;
  }
  const Action& callee = executor_.core().actions[focus_.id];
  step->result = inside({&focus_, 0}, printer_.print(closed(callee.body)));
  for (const FunctionId parameter : callee.parameters) {
    if (!substituted_[parameter]) {
      step->changes.push_back({universe_.show({parameter, 0}), {}, valueIn({parameter, 0})});
    }
  }
}

void Tracer::sequence() {
  if (!wantsMinorSteps) {
    return;
  }
  const std::size_t depth = executor_.frames().size() - 1;
  const Frame& frame = executor_.frames().back();
  const Doc rest = restOf(frame);
  widerTerm_ = within(0, depth, doc::redex(Printer::followedBy(doc::keyword("skip"), rest)));
  if (Step* step = emit(RuleName::Seq)) {
    step->span = frame.command->kind == Kind::Sequence ? (*frame.command)[frame.next].span
                                                       : frame.command->span;
    step->result = doc::group(rest);
  }
}

void Tracer::willChange(FunctionId function) {
  if (wantsMinorSteps || effectsAreMajor) {
    listed_.push_back(function);
    if (!storeBefore_) {
      storeBefore_ = executor_.store;
    }
  }
}

void Tracer::returning() {
  const Frame& frame = executor_.frames().back();
  focus_.span = frame.command->span;
  if (wantsMinorSteps) {
    widerTerm_ =
        within(0, executor_.frames().size() - 1, doc::redex(inside(frame, doc::keyword("skip"))));
  }
}

void Tracer::undoing() {
  const std::vector<Frame>& frames = executor_.frames();
  std::size_t start = 0;
  for (std::size_t index = 0; index < frames.size(); ++index) {
    start = frames[index].command->kind == Kind::Call ? index : start;
  }
  widerTerm_ = within(0, start, doc::redex(within(start, frames.size(), printer_.print(focus_))));
  for (const FunctionId function : universe_.stateSymbols()) {
    willChange(function);
  }
}

void Tracer::finish(RuleName rule, bool respectsAxioms) {
  if (Step* step = emit(rule)) {
    step->result = doc::keyword("skip");
    if (respectsAxioms) {
      step->via.push_back(&ivy::rule(RuleName::RespectsAxioms));
    }
    for (const auto& [cell, before] : cellsBefore_) {
      step->changes.push_back({universe_.show(cell), before, valueIn(cell)});
    }
    if (storeBefore_) {
      step->tables =
          tablesOfChanges(changesBetween(universe_, listed_, *storeBefore_, executor_.store));
    }
  }
  cellsBefore_.clear();
  listed_.clear();
  storeBefore_.reset();
}

void Tracer::fail(RuleName rule, const Term* axiom) {
  if (axiom != nullptr) {
    widerTerm_ = doc::redex(doc::keyword("axiom") + " " + printer_.print(*axiom));
  }
  if (Step* step = emit(rule)) {
    step->result = Doc(rule == RuleName::FailsAssume ? "no step" : "error", Style::Bad);
  }
}

}  // namespace semlab::ivy
