#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "strata/syntax/function.hpp"

// What can be said of terms in normal form. A null term means that they are too open to tell.
namespace semlab::strata {

/// The definition's `eql`: nothing if syntax alone does not settle whether the two are equal.
std::optional<bool> equal(const Term& left, const Term& right);

Term mapSelect(const Term& map, const Term& key);
Term mapUpdate(const Term& map, const Term& key, const Term& value);

Term sequenceOf(const Type& type, const std::vector<Term>& elements);
std::size_t sequenceLength(const Term& sequence);
const Term& sequenceAt(const Term& sequence, std::size_t index);
Term sequenceAppend(const Term& sequence, const std::vector<Term>& elements);
Term sequenceUpdate(const Term& sequence, std::size_t index, const Term& element);
/// The elements from `first` up to, and without, `last`.
Term sequenceSlice(const Term& sequence, std::size_t first, std::size_t last);
std::vector<Term> sequenceElements(const Term& sequence);

/// Applies a constructor of `datatype`.
Term construct(const Type& datatype, const Constructor& constructor,
               const std::vector<Term>& fields);

/// Whether the text of a value of this type says all about it: no functions, regular expressions or
/// values of abstract types.
bool isWritable(const Type& type);
/// All values of `type`, if there are at most `limit` and they are all plain.
std::optional<std::vector<Term>> allValues(const Type& type, std::size_t limit);

}  // namespace semlab::strata
