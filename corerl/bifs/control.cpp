// Exceptions, primops, the process dictionary, persistent terms and unique values.
#include <array>

#include "corerl/bifs/families.hpp"
#include "corerl/semantics/stack_trace.hpp"
#include "corerl/term/map.hpp"
#include "corerl/term/order.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

bool isExceptionClass(Term term) { return term == kError || term == kExit || term == kThrow; }

bool isProperList(Term term) {
  while (term.isCons()) {
    term = term.tail();
    noteWork(1);
  }
  return term.isNil();
}

/// A token of a handler, and not the one in a compiled pattern.
bool isTraceToken(Term term) { return term.is(Box::Token) && isExceptionClass(term[0]); }

Term raiseError(Process& process, Terms given) {
  const bool hasArguments = given.size() > 1 && isProperList(given[1]);
  return process.raise({kError, given[0], Term::none(), hasArguments ? given[1] : Term::none()});
}

/// An entry with its location, or no term if it is malformed.
Term completeTraceEntry(Heap& heap, Term entry) {
  if (!entry.isTuple() || entry.size() < 2) {
    return Term::none();
  }
  const std::size_t parts = entry[0].isFunction() ? 2 : 3;
  if (parts == 3 && !(entry[0].isAtom() && entry[1].isAtom())) {
    return Term::none();
  }
  if (entry.size() == parts) {
    std::vector<Term> located(entry.elements().begin(), entry.elements().end());
    located.push_back(Term::nil());
    return heap.tuple(located);
  }
  return entry.size() == parts + 1 && entry[parts].isList() ? entry : Term::none();
}

/// With bad arguments this returns `badarg` and raises nothing.
Term raiseWithTrace(Process& process, Terms given) {
  if (!isExceptionClass(given[0]) || !isProperList(given[2])) {
    return kBadarg;
  }
  std::vector<Term> entries = elementsOf(given[2]);
  for (Term& entry : entries) {
    if (entry = completeTraceEntry(process.heap, entry); entry.isNone()) {
      return kBadarg;
    }
  }
  return process.raise({given[0], given[1], process.heap.list(entries)});
}

Term matchFail(Process& process, Terms given) {
  const Term reason = given[0];
  if (reason.isTuple() && reason.size() > 0 && isAtom(reason[0], "function_clause")) {
    return process.raise(
        {kError, reason[0], Term::none(), process.heap.list(reason.elements().subspan(1))});
  }
  return process.raise({kError, reason});
}

Term raiseAgain(Process& process, Terms given) {
  return process.raise(isTraceToken(given[0]) ? Exception{given[0][0], given[1], given[0][1]}
                                              : Exception{kError, given[1]});
}

Term raiseWithToken(Process& process, Terms given) {
  if (!isTraceToken(given[2])) {
    return raiseWithTrace(process, given);
  }
  return isExceptionClass(given[0]) ? process.raise({given[0], given[1], given[2][1]}) : kBadarg;
}

Term buildTrace(Process& process, Terms given) {
  return isTraceToken(given[0]) ? buildStackTrace(process, given[0][1]) : Term::nil();
}

Term doNothing(Process& /*process*/, Terms /*given*/) { return kTrue; }

Term refuseStub(Process& /*process*/, Terms /*given*/) { throw NotSupported{}; }

Term getEntry(Process& process, Terms given) {
  const Term value = mapFind(process.dictionary, given[0]);
  return value.isNone() ? kUndefined : value;
}

Term putEntry(Process& process, Terms given) {
  const Term old = getEntry(process, given);
  process.dictionary = mapPut(process.heap, process.dictionary, given[0], given[1]);
  return old;
}

Term eraseEntry(Process& process, Terms given) {
  const Term old = getEntry(process, given);
  process.dictionary = mapRemove(process.heap, process.dictionary, given[0]);
  return old;
}

Term getDictionary(Process& process, Terms /*given*/) {
  ListBuilder pairs(process.heap);
  for (const auto& [key, value] : mapEntries(process.dictionary)) {
    pairs.add(process.heap.tuple({key, value}));
  }
  return pairs.finish();
}

Term eraseDictionary(Process& process, Terms given) {
  const Term old = getDictionary(process, given);
  process.dictionary = emptyMap();
  return old;
}

Term getKeys(Process& process, Terms given) {
  ListBuilder keys(process.heap);
  for (const auto& [key, value] : mapEntries(process.dictionary)) {
    if (given.empty() || identical(value, given[0])) {
      keys.add(key);
    }
  }
  return keys.finish();
}

Term getPersistent(Process& process, Terms given) {
  const Term value = mapFind(process.persistentTerms, given[0]);
  require(!value.isNone() || given.size() == 2);
  return value.isNone() ? given[1] : value;
}

Term putPersistent(Process& process, Terms given) {
  process.persistentTerms = mapPut(process.heap, process.persistentTerms, given[0], given[1]);
  return kOk;
}

Term erasePersistent(Process& process, Terms given) {
  const Term before = process.persistentTerms;
  process.persistentTerms = mapRemove(process.heap, before, given[0]);
  return Term::boolean(process.persistentTerms != before);
}

Term makeReference(Process& process, Terms /*given*/) {
  return process.heap.box(Box::Reference, {Term::fromBits(++process.uniqueNumbers)});
}

Term uniqueInteger(Process& process, Terms given) {
  for (const Term option : elementsOf(given.empty() ? Term::nil() : given[0])) {
    require(isAtom(option, "positive") || isAtom(option, "monotonic"));
  }
  return Term::count(++process.uniqueNumbers);
}

/// The one pid is the caller's. `?assert` asks this to keep the compiler from folding its test.
Term isProcessAlive(Process& /*process*/, Terms given) {
  require(given[0].is(Box::Pid));
  return kTrue;
}

Term nodeName(Process& /*process*/, Terms given) {
  require(given.empty() || given[0].is(Box::Reference) || given[0].is(Box::Pid));
  return Term::atom("nonode@nohost");
}

constexpr auto kControlFamily = std::to_array<Bif>({
    {"erlang:error/1", raiseError},
    {"erlang:error/2", raiseError},
    {"erlang:error/3", raiseError},
    {"erlang:exit/1", [](Process& p, Terms given) { return p.raise({kExit, given[0]}); }},
    {"erlang:throw/1", [](Process& p, Terms given) { return p.raise({kThrow, given[0]}); }},
    {"erlang:raise/3", raiseWithTrace},
    {"erlang:nif_error/1", refuseStub},
    {"erlang:nif_error/2", refuseStub},
    {"erlang:get/0", getDictionary},
    {"erlang:get/1", getEntry},
    {"erlang:put/2", putEntry},
    {"erlang:erase/0", eraseDictionary},
    {"erlang:erase/1", eraseEntry},
    {"erlang:get_keys/0", getKeys},
    {"erlang:get_keys/1", getKeys},
    {"persistent_term:get/1", getPersistent},
    {"persistent_term:get/2", getPersistent},
    {"persistent_term:put/2", putPersistent},
    {"persistent_term:erase/1", erasePersistent},
    {"erlang:make_ref/0", makeReference},
    {"erlang:unique_integer/0", uniqueInteger},
    {"erlang:unique_integer/1", uniqueInteger},
    {"erlang:self/0", [](Process& p, Terms) { return p.heap.box(Box::Pid, 0); }},
    {"erlang:is_process_alive/1", isProcessAlive},
    {"erlang:node/0", nodeName},
    {"erlang:node/1", nodeName},
    {"erlang:garbage_collect/0", doNothing},
    {"erlang:yield/0", doNothing},
});

constexpr auto kPrimopFamily = std::to_array<Bif>({
    {"match_fail/1", matchFail},
    {"raise/2", raiseAgain},
    {"raw_raise/3", raiseWithToken},
    {"build_stacktrace/1", buildTrace},
    {"bs_init_writable/1", [](Process& p, Terms) { return makeBinary(p.heap, ""); }},
    {"nif_start/0", doNothing},
    {"executable_line/1", doNothing},
    {"executable_line/2", doNothing},
    {"debug_line/1", doNothing},
    {"debug_line/2", doNothing},
});

}  // namespace

Family control() { return kControlFamily; }

Family primops() { return kPrimopFamily; }

}  // namespace semlab::corerl::bifs
