#include "corerl/syntax/constants.hpp"

#include "common/source/diagnostic.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl {
namespace {

// A larger segment is left for the run, which may never reach it.
constexpr std::size_t kMaxFoldedSegmentUnits = 256;

template <class Node>
Term literalIn(const Node* node) {
  const auto* literal = node->template as<Literal>();
  return literal != nullptr ? literal->value : Term::none();
}

template <class Node>
Term constantTuple(Heap& heap, const std::vector<Node*>& elements) {
  std::vector<Term> values;
  for (const Node* element : elements) {
    if (values.emplace_back(literalIn(element)).isNone()) {
      return Term::none();
    }
  }
  return heap.tuple(values);
}

Term constantCons(Heap& heap, Term head, Term tail) {
  return head.isNone() || tail.isNone() ? Term::none() : heap.cons(head, tail);
}

Term constantMap(Heap& heap, const Map& map) {
  std::vector<MapEntry> entries;
  for (const auto& [key, value, mustExist] : map.pairs) {
    if (mustExist || key->constant().isNone() || value->constant().isNone()) {
      return Term::none();
    }
    entries.push_back({key->constant(), value->constant()});
  }
  return map.base == nullptr ? makeMap(heap, std::move(entries)) : Term::none();
}

Term constantBinary(Heap& heap, const Binary& binary) {
  BitWriter writer;
  try {
    for (const auto& [value, size, type] : binary.segments) {
      const Term units = size->constant();
      if (value->constant().isNone() || units.isNone() ||
          (units.isSmall() && units.asCount() > kMaxFoldedSegmentUnits)) {
        return Term::none();
      }
      writeSegment(heap, writer, type, value->constant(), units);
    }
  } catch (const ErlangError&) {
    return Term::none();  // The error belongs to the run.
  }
  return makeBits(heap, writer.view());
}

// A bare expression keeps its lists as they are written, so the flags may be cells of the tree.
void readSegmentFlags(const Expr& flags, SegmentType& type) {
  const auto read = [&](Term flag) {
    const std::string_view name = flag.isAtom() ? std::string_view(flag.asAtom().text()) : "";
    if (name == "signed") {
      type.isSigned = true;
    } else if (name == "little" || name == "native") {
      type.isLittle = name == "little" || std::endian::native == std::endian::little;
    } else if (name != "unsigned" && name != "big") {
      reject(flags.span, "a flag must be 'signed', 'unsigned', 'big', 'little' or 'native'");
    }
  };
  const Expr* rest = &flags;
  for (; rest->as<Cons>() != nullptr; rest = rest->as<Cons>()->tail) {
    read(rest->as<Cons>()->head->constant());
  }
  Term list = rest->constant();
  for (; list.isCons(); list = list.tail()) {
    read(list.head());
  }
  if (!list.isNil()) {
    reject(flags.span, "the flags of a segment must be a list of atoms");
  }
}

}  // namespace

Term constantOf(Heap& heap, const Expr::Form& form) {
  return std::visit(Overloaded{
                        [&](const Tuple& tuple) { return constantTuple(heap, tuple.elements); },
                        [&](const Cons& cons) {
                          return constantCons(heap, cons.head->constant(), cons.tail->constant());
                        },
                        [&](const Map& map) { return constantMap(heap, map); },
                        [&](const Binary& binary) { return constantBinary(heap, binary); },
                        [](const auto&) { return Term::none(); },
                    },
                    form);
}

Term constantOf(Heap& heap, const Pattern& pattern) {
  if (const auto* cons = pattern.as<ConsPattern>()) {
    return constantCons(heap, literalIn(cons->head), literalIn(cons->tail));
  }
  const auto* tuple = pattern.as<TuplePattern>();
  return tuple != nullptr ? constantTuple(heap, tuple->elements) : Term::none();
}

SegmentType segmentTypeOf(const Exprs& arguments, Span span) {
  if (arguments.size() != 4) {
    reject(span, "a segment takes four arguments: size, unit, type and flags");
  }
  const Term name = arguments[2]->constant();
  const auto kind = name.isAtom() ? segmentKindNamed(name.asAtom().text()) : std::nullopt;
  if (!kind) {
    reject(arguments[2]->span,
           "a segment's type must be 'integer', 'float', 'binary', 'utf8', 'utf16' or 'utf32'");
  }
  SegmentType type{*kind};
  if (!type.isUtf()) {
    const Term unit = arguments[1]->constant();
    if (!unit.isSmall() || unit.asSmall() < 1 || unit.asSmall() > 256) {
      reject(arguments[1]->span, "a segment's unit must be an integer from 1 to 256");
    }
    type.unit = static_cast<std::uint32_t>(unit.asSmall());
  }
  readSegmentFlags(*arguments[3], type);
  return type;
}

}  // namespace semlab::corerl
