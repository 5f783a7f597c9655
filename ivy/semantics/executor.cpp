#include "ivy/semantics/executor.hpp"

#include <utility>

#include "common/source/diagnostic.hpp"
#include "ivy/semantics/tracer.hpp"

namespace semlab::ivy {
namespace {

void setBits(Store& store, const Term& command) {
  std::uint64_t& word = store.word(command.id);
  word = (word & ~command.mask) | static_cast<std::uint64_t>(command.value);
}

}  // namespace

bool isUndoable(const Action& action) {
  return anySubterm(action.body, [](const Term& term) { return term.kind == Kind::Guard; });
}

Executor::Executor(const Universe& universe, Budget& budget)
    : Evaluator(universe, budget), watched_(core().functions.size()) {
  for (const Action& action : core().actions) {
    undoable_.push_back(isUndoable(action));
  }
  bindAllAxioms();
  for (const Term* formula : theory_) {
    core().markMentioned(*formula, watched_);
  }
  reset();
}

void Executor::reset() {
  store.clear();
  theory_.clear();
  // Under `#lang`, linking has made sure that no assignment breaks an axiom.
  if (core().fragment) {
    for (const Claim& axiom : core().axioms) {
      theory_.push_back(&axiom.formula);
    }
  }
  resume();
}

void Executor::bindAllAxioms() {
  reset();
  forEachSubterm(core().start, [&](const Term& term) {
    if (term.kind == Kind::Axiom) {
      theory_.push_back(&term[0]);
    }
  });
}

Outcome Executor::run(const Term& command) {
  begin(command);
  Untraced nobody;
  do {
    step(nobody);
  } while (outcome_ == Outcome::Running && (control_ != nullptr || !frames_.empty()));
  return outcome_ = outcome_ == Outcome::Running ? Outcome::Done : outcome_;
}

template <class Watcher>
void Executor::step(Watcher& watcher) {
  if (control_ == nullptr) {
    moveOn(watcher);
    return;
  }
  const Term& command = *std::exchange(control_, nullptr);
  budget().tick();
  watcher.focus(command);
  switch (command.kind) {
    case Kind::SetBits:
      setBits(store, command);
      for (const Term& more : command.children) {
        setBits(store, more);
      }
      break;
    case Kind::Sequence:
      control_ = command.isSkip() ? nullptr : &command[0];
      if (command.size() > 1) {
        frames_.push_back({&command, 1});
      }
      break;
    case Kind::Assign:
      command.size() > 2 ? assignAll(command, watcher) : assign(command, watcher);
      break;
    case Kind::If: branch(command, watcher); break;
    case Kind::While: loop(command, watcher); break;
    case Kind::For: forLoop(command, watcher); break;
    case Kind::Declare:
      store.forget(command.id);
      watcher.finish(RuleName::Var);
      break;
    case Kind::Call: call(command, watcher); break;
    case Kind::Axiom: axiom(command, watcher); break;
    case Kind::Unsupported: unsupported(command.span, core().assertions[command.id].label);
    default: check(command, watcher);
  }
}

// SEQ, RETURN
template <class Watcher>
void Executor::moveOn(Watcher& watcher) {
  if (frames_.empty()) {
    outcome_ = Outcome::Done;
    return;
  }
  Frame& frame = frames_.back();
  const Term& command = *frame.command;
  if (command.kind == Kind::Call) {
    returnFrom(command, watcher);
    return;
  }
  watcher.sequence();
  std::uint64_t count = 1;
  if (command.kind == Kind::Sequence) {
    control_ = &command[frame.next];
    count = command.size();
  } else if (command.kind == Kind::For) {
    countTowardsForecast();
    const Domain& domain = domainOf(command);
    bindings[command.id] = domain.at(frame.next);
    control_ = &command[0];
    count = domain.size;
  } else {
    control_ = &command;
  }
  if (++frame.next == count) {
    frames_.pop_back();
  }
}

template <class Watcher>
Executor::Place Executor::placeOf(const Term& target, Watcher& watcher) {
  if (target.kind != Kind::Field) {
    return {locate(target, watcher), {}};
  }
  watcher.enter(0);
  Place place = placeOf(target[0], watcher);
  watcher.leave();
  place.fields.push_back(locate(target, watcher));
  return place;
}

Value Executor::withPart(Value whole, const Place& place, std::size_t depth, Value part,
                         const Term& source) {
  const Cell field = place.fields[depth];
  if (depth + 1 < place.fields.size()) {
    part = withPart(universe().fieldOf(whole, field), place, depth + 1, part, source);
  }
  if (universe().rangeOf(field).positionOf(part) >= universe().rangeOf(field).size) {
    halt(Outcome::OutOfRange, source);
    return whole;
  }
  return universe().withField(whole, field, part);
}

void Executor::write(const Place& place, Value value, const Term& source) {
  if (!place.fields.empty()) {
    value = withPart(load(place.cell), place, 0, value, source);
  }
  if (!store.canHold(place.cell, value)) {
    halt(Outcome::OutOfRange, source);
  } else if (outcome_ == Outcome::Running) {
    store.set(place.cell, value);
  }
}

// ASSIGN
template <class Watcher>
void Executor::assign(const Term& command, Watcher& watcher) {
  watcher.enter(0);
  const Place place = placeOf(command[0], watcher);
  watcher.leave();
  const Value value = operand(command, 1, watcher);
  watcher.willChange(place.cell);
  write(place, value, command[1]);
  respectAxioms(RuleName::Assign, command, watched_[place.cell.function], watcher);
}

// ASSIGN-ALL
template <class Watcher>
void Executor::assignAll(const Term& command, Watcher& watcher) {
  writes_.clear();
  collect(command, 2);
  const FunctionId assigned = baseOf(command[0]).id;
  watcher.willChange(assigned);
  for (const auto& [place, value] : writes_) {
    write(place, value, command[1]);
  }
  respectAxioms(RuleName::AssignAll, command, watched_[assigned], watcher);
}

void Executor::collect(const Term& command, std::size_t placeholder) {
  if (placeholder == command.size()) {
    Untraced nobody;
    budget().tick();
    Place place = placeOf(command[0], nobody);
    writes_.emplace_back(std::move(place), evaluate(command[1]));
    return;
  }
  const Domain& domain = universe().domain(command[placeholder].type);
  for (std::uint64_t position = 0; position < domain.size; ++position) {
    bindings[command[placeholder].id] = domain.at(position);
    collect(command, placeholder + 1);
  }
}

// IF-T, IF-F, IF-ELSE-T, IF-ELSE-F
template <class Watcher>
void Executor::branch(const Term& command, Watcher& watcher) {
  const bool holds = operand(command, 0, watcher) != 0;
  if (command.size() == 2) {
    control_ = holds ? &command[1] : nullptr;
    holds ? watcher.select(RuleName::IfT, 1) : watcher.finish(RuleName::IfF);
  } else {
    control_ = &command[holds ? 1 : 2];
    watcher.select(holds ? RuleName::IfElseT : RuleName::IfElseF, holds ? 1 : 2);
  }
}

// WHILE, and then the `if` that it steps to
template <class Watcher>
void Executor::loop(const Term& command, Watcher& watcher) {
  watcher.unroll();
  if (operand(command, 0, watcher) == 0) {
    watcher.finish(RuleName::IfF);
    return;
  }
  watcher.select(RuleName::IfT, 1);
  frames_.push_back({&command, 0});
  control_ = &command[1];
}

// FOR
template <class Watcher>
void Executor::forLoop(const Term& command, Watcher& watcher) {
  const Domain& domain = domainOf(command);
  watcher.instantiate(RuleName::For);
  bindings[command.id] = domain.low;
  control_ = &command[0];
  if (domain.size > 1) {
    frames_.push_back({&command, 1, commandsAhead_.done()});
  }
}

// CALL
template <class Watcher>
void Executor::call(const Term& command, Watcher& watcher) {
  countTowardsForecast();
  const Action& callee = core().actions[command.id];
  for (std::size_t index = 0; index < callee.parameters.size(); ++index) {
    pending_.push_back(operand(command, index, watcher));
  }
  if (undoable_[command.id]) {
    snapshots_.push_back(store);
    budget().spend(static_cast<std::int64_t>(universe().words() / kWordBits));
  }
  for (const FunctionId result : callee.results) {
    store.forget(result);
  }
  for (std::size_t index = callee.parameters.size(); index-- > 0; pending_.pop_back()) {
    store.set({callee.parameters[index], 0}, pending_.back());
  }
  watcher.call();
  frames_.push_back({&command, 0});
  control_ = &callee.body;
}

// RETURN. The environment, which calls without targets, takes no results.
template <class Watcher>
void Executor::returnFrom(const Term& command, Watcher& watcher) {
  const Action& callee = core().actions[command.id];
  watcher.returning();
  bool watched = false;
  for (std::size_t index = callee.parameters.size(); index < command.size(); ++index) {
    const Place place{{command[index].id, 0}, {}};
    const Value result = load({callee.results[index - callee.parameters.size()], 0});
    watcher.willChange(place.cell);
    write(place, result, command[index]);
    watched = watched || watched_[place.cell.function];
  }
  frames_.pop_back();
  if (undoable_[command.id]) {
    snapshots_.pop_back();
  }
  respectAxioms(RuleName::Return, command, watched, watcher);
}

template void Executor::step(Untraced&);
template void Executor::step(Tracer&);

}  // namespace semlab::ivy
