#include <array>
#include <map>

#include "corerl/bifs/families.hpp"
#include "corerl/term/order.hpp"
#include "corerl/term/work.hpp"

namespace semlab::corerl::bifs {
namespace {

constexpr std::size_t kMaxTupleSize = (std::size_t{1} << 24U) - 1;

Terms tupleElements(Term tuple) {
  require(tuple.isTuple());
  return tuple.elements();
}

std::vector<Term> copyOfElements(Term tuple) {
  const Terms elements = tupleElements(tuple);
  return {elements.begin(), elements.end()};
}

Term tupleOf(Heap& heap, Terms elements) {
  require(elements.size() <= kMaxTupleSize);
  return heap.tuple(elements);
}

Term element(Process& /*process*/, Terms given) {
  return given[1][countIn(given[0], 1, tupleElements(given[1]).size()) - 1];
}

Term setElement(Process& process, Terms given) {
  const std::size_t position = countIn(given[0], 1, tupleElements(given[1]).size());
  const Term result = process.heap.tuple(given[1].elements());
  result.cells()[position] = given[2];
  return result;
}

Term makeTuple(Process& process, Terms given) {
  std::vector<Term> elements(countIn(given[0], 0, kMaxTupleSize), given[1]);
  for (const Term pair : elementsOf(given.size() == 3 ? given[2] : Term::nil())) {
    require(pair.isTuple(2));
    elements[countIn(pair[0], 1, elements.size()) - 1] = pair[1];
  }
  return process.heap.tuple(elements);
}

Term appendElement(Process& process, Terms given) {
  std::vector<Term> elements = copyOfElements(given[0]);
  elements.push_back(given[1]);
  return tupleOf(process.heap, elements);
}

Term insertElement(Process& process, Terms given) {
  std::vector<Term> elements = copyOfElements(given[1]);
  const auto position = static_cast<std::ptrdiff_t>(countIn(given[0], 1, elements.size() + 1));
  elements.insert(elements.begin() + position - 1, given[2]);
  return tupleOf(process.heap, elements);
}

Term deleteElement(Process& process, Terms given) {
  std::vector<Term> elements = copyOfElements(given[1]);
  const auto position = static_cast<std::ptrdiff_t>(countIn(given[0], 1, elements.size()));
  elements.erase(elements.begin() + position - 1);
  return process.heap.tuple(elements);
}

Term sizeOfTupleOrBinary(Process& /*process*/, Terms given) {
  return Term::count(given[0].isBitstring() ? given[0][2].asCount() / 8
                                            : tupleElements(given[0]).size());
}

template <std::size_t Part>
Term partOfCell(Process& /*process*/, Terms given) {
  require(given[0].isCons());
  return given[0].cells()[Part];
}

Term append(Process& process, Terms given) {
  ListBuilder result(process.heap);
  Term rest = given[0];
  for (; rest.isCons(); rest = rest.tail()) {
    result.add(rest.head());
  }
  require(rest.isNil());
  return result.finish(given[1]);
}

Term subtractLists(Process& process, Terms given) {
  const auto before = [](Term a, Term b) {
    noteWork(1);
    return compareKeys(a, b) < 0;
  };
  std::map<Term, std::size_t, decltype(before)> unwanted;
  for (const Term term : elementsOf(given[1])) {
    ++unwanted[term];
  }
  ListBuilder result(process.heap);
  for (const Term term : elementsOf(given[0])) {
    if (const auto found = unwanted.find(term); found != unwanted.end() && found->second > 0) {
      --found->second;
    } else {
      result.add(term);
    }
  }
  return result.finish();
}

Term reverse(Process& process, Terms given) {
  Term result = given[1];
  Term rest = given[0];
  for (; rest.isCons(); rest = rest.tail()) {
    result = process.heap.cons(rest.head(), result);
  }
  require(rest.isNil());
  return result;
}

/// The first element that passes `test`, or no term. What follows it may be improper.
template <class Test>
Term firstThat(Term list, Test test) {
  for (; list.isCons(); list = list.tail()) {
    noteWork(1);
    if (test(list.head())) {
      return list.head();
    }
  }
  require(list.isNil());
  return Term::none();
}

Term member(Process& /*process*/, Terms given) {
  return Term::boolean(
      !firstThat(given[1], [&](Term it) { return identical(it, given[0]); }).isNone());
}

Term keyFind(Process& /*process*/, Terms given) {
  const std::size_t position = countIn(given[1], 1, kMaxCount);
  const Term found = firstThat(given[2], [&](Term it) {
    return it.isTuple() && it.size() >= position && equal(it[position - 1], given[0]);
  });
  return found.isNone() ? kFalse : found;
}

Term keySearch(Process& process, Terms given) {
  const Term found = keyFind(process, given);
  return found == kFalse ? kFalse : process.heap.tuple({Term::atom("value"), found});
}

constexpr auto kTupleAndListFamily = std::to_array<Bif>({
    {"erlang:element/2", element},
    {"erlang:setelement/3", setElement},
    {"erlang:tuple_size/1",
     [](Process&, Terms given) { return Term::count(tupleElements(given[0]).size()); }},
    {"erlang:size/1", sizeOfTupleOrBinary},
    {"erlang:make_tuple/2", makeTuple},
    {"erlang:make_tuple/3", makeTuple},
    {"erlang:append_element/2", appendElement},
    {"erlang:insert_element/3", insertElement},
    {"erlang:delete_element/2", deleteElement},
    {"erlang:tuple_to_list/1",
     [](Process& p, Terms given) { return p.heap.list(tupleElements(given[0])); }},
    {"erlang:list_to_tuple/1",
     [](Process& p, Terms given) { return tupleOf(p.heap, elementsOf(given[0])); }},
    {"erlang:hd/1", partOfCell<0>},
    {"erlang:tl/1", partOfCell<1>},
    {"erlang:length/1", [](Process&, Terms given) { return Term::count(lengthOf(given[0])); }},
    {"erlang:++/2", append},
    {"erlang:append/2", append},
    {"erlang:--/2", subtractLists},
    {"erlang:subtract/2", subtractLists},
    {"lists:reverse/2", reverse},
    {"lists:member/2", member},
    {"lists:keyfind/3", keyFind},
    {"lists:keymember/3",
     [](Process& p, Terms given) { return Term::boolean(keyFind(p, given) != kFalse); }},
    {"lists:keysearch/3", keySearch},
});

}  // namespace

Family tuplesAndLists() { return kTupleAndListFamily; }

}  // namespace semlab::corerl::bifs
