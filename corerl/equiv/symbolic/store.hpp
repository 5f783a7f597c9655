#pragma once

#include <deque>
#include <string_view>

#include "corerl/equiv/symbolic/atom_codes.hpp"
#include "corerl/equiv/symbolic/path.hpp"
#include "corerl/equiv/symbolic/value.hpp"

namespace semlab::corerl::equiv {

/// `range` is of integers.
Formula isInRange(const Number& number, const Variety& range);

/// The values of one path. Each question about an unknown forks the path, and refines the unknown.
class Store {
 public:
  Store(Path& onPath, AtomCodes& codes) : path(onPath), atoms(codes) {}

  Value* add(Value value);
  Value* unknown(const Type& type);
  Value* integer(Number number);
  Value* atom(Term atom) { return add({.form = Form::Atom, .constant = atom}); }
  Value* atom(std::string_view name) { return atom(Term::atom(name)); }
  Value* boolean(bool truth) { return atom(Term::boolean(truth)); }
  Value* nil() { return add({.form = Form::Nil}); }
  Value* cons(Value* head, Value* tail) { return add({.form = Form::Cons, .parts = {head, tail}}); }
  Value* list(const ValueList& elements, Value* tail);
  Value* tuple(ValueList elements) {
    return add({.form = Form::Tuple, .parts = std::move(elements)});
  }
  Value* field(Number bits, std::size_t width, Value* rest);
  Value* constant(Term term);
  Value* constant(BitView bits, Value* rest);
  /// The term that `value` is for every input on this path; no term if it varies or has a closure.
  Term ground(Value* value);

  [[noreturn]] void raise(Value* reason) { throw Raised{atom(kError), reason}; }
  [[noreturn]] void raise(std::string_view reason) { raise(atom(reason)); }
  [[noreturn]] void raise(std::string_view tag, Value* what) { raise(tuple({atom(tag), what})); }

  /// The kinds that `value` may still have.
  static Kinds kindsOf(Value* value);
  bool is(Value* value, Kinds kinds);
  /// `value` in a form that is not Unknown.
  Value* open(Value* value);
  /// Opened if it has that kind, else null.
  Value* as(Value* value, Kinds kind) { return is(value, kind) ? open(value) : nullptr; }
  /// As a Tuple if it is one of that arity, else null.
  Value* asTuple(Value* value, std::size_t arity);
  /// Of an opened tuple or fun.
  static Number arityOf(Value* opened);
  Number codeOf(Value* openedAtom);
  bool isAtom(Value* value, Term wanted);
  /// Nothing unless it is a proper list.
  std::optional<Number> lengthOf(Value* list);

  Path& path;
  AtomCodes& atoms;
  Heap heap;

 private:
  Value* refine(Value* unknown, const std::vector<const Variety*>& varieties);
  Value* refine(Value* unknown, const Variety& variety);
  Value* someInteger(const std::vector<const Variety*>& ranges);
  Value* someAtom(const std::vector<const Variety*>& choices);
  Term groundCompound(Value* value);

  std::deque<Value> values_;
};

}  // namespace semlab::corerl::equiv
