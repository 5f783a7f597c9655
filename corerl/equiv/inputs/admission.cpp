#include "corerl/equiv/inputs/admission.hpp"

#include <algorithm>
#include <map>

#include "common/system/threads.hpp"
#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/equiv/inputs/sample_funs.hpp"
#include "corerl/term/bits.hpp"
#include "corerl/term/map.hpp"

namespace semlab::corerl::equiv {
namespace {

/// Where the members of a recursive union overlap, each part of a term is met exponentially often.
/// So after this many parts the answers are remembered.
constexpr std::size_t kPartsBeforeRemembering = 1000;

bool isInBounds(const Variety& range, const Integer& value) {
  return (!range.least || *range.least <= value) && (!range.most || value <= *range.most);
}

bool isSizeOf(const Variety& sizes, std::size_t size) {
  return size == sizes.bits ||
         (size > sizes.bits && sizes.unit != 0 && (size - sizes.bits) % sizes.unit == 0);
}

class Admission {
 public:
  explicit Admission(Doubt doubt) : doubt_(doubt) {}

  bool admits(const Type& type, Term term) {
    checkStack();
    if (type.isAny || (type.hasSecrets && doubt_ == Doubt::Admit)) {
      return true;
    }
    if (type.element != nullptr) {
      return admitsList(*type.element, term);
    }
    if (++parts_ < kPartsBeforeRemembering || term.isImmediate() || type.varieties.size() < 2) {
      return someVarietyAdmits(type, term);
    }
    const auto [answer, isNew] = answers_.try_emplace({&type, term.bits()});
    answer->second = isNew ? someVarietyAdmits(type, term) : answer->second;
    return answer->second;
  }

 private:
  bool someVarietyAdmits(const Type& type, Term term) {
    const Kinds kind = kindOf(term);
    return std::any_of(type.varieties.begin(), type.varieties.end(), [&](const Variety* variety) {
      return variety->kind == kind && admitsOfKind(*variety, term);
    });
  }

  bool admitsOfKind(const Variety& type, Term term) {
    switch (type.kind) {
      case kIntegers: return isInBounds(type, integerOf(term));
      case kAtoms: return type.atom.isNone() || type.atom == term;
      case kFuns: return admitsFun(type, term);
      case kTuples: return type.hasAnyArity || admitsAll(type.parts, term.elements());
      case kMaps: return admitsMap(type, term);
      case kCells: return admitsAll(type.parts, {term.cells(), 2});
      case kBitstrings: return isSizeOf(type, bitsOf(term).size);
      default: return true;
    }
  }

  bool admitsList(const Type& element, Term list) {
    while (list.isCons() && admits(element, list.head())) {
      list = list.tail();
    }
    return list.isNil();
  }

  bool admitsAll(const std::vector<const Type*>& types, Terms terms) {
    return std::equal(types.begin(), types.end(), terms.begin(), terms.end(),
                      [&](const Type* type, Term term) { return admits(*type, term); });
  }

  bool admitsMap(const Variety& type, Term map) {
    const std::vector<MapEntry> entries = mapEntries(map);
    const auto fits = [&](const MapEntry& entry) {
      const Variety::Field* field = fieldFor(type, entry.key, doubt_);
      return field != nullptr && admits(*field->value, entry.value);
    };
    const auto isMet = [&](const Variety::Field& field) {
      return !field.isMandatory ||
             std::any_of(entries.begin(), entries.end(),
                         [&](const auto& entry) { return admits(*field.key, entry.key); });
    };
    return std::all_of(entries.begin(), entries.end(), fits) &&
           std::all_of(type.fields.begin(), type.fields.end(), isMet);
  }

  bool admitsFun(const Variety& type, Term fun) {
    if (!type.hasAnyArity && fun.functionArity() + 1 != type.parts.size()) {
      return false;
    }
    const Type& result = *type.parts.back();
    const std::optional<SampleFun> sample = SampleFun::of(fun);
    if (result.isAny || !sample) {
      return result.isAny || doubt_ == Doubt::Admit;
    }
    switch (sample->shape) {
      case SampleFun::Shape::Arguments: return false;
      case SampleFun::Shape::Argument:
        return !type.hasAnyArity && type.parts[sample->index] == &result;
      default: return admits(result, sample->result) && admits(result, sample->other);
    }
  }

  Doubt doubt_;
  std::size_t parts_ = 0;
  std::map<std::pair<const Type*, Word>, bool> answers_;
};

}  // namespace

bool admits(const Type& type, Term term, Doubt doubt) {
  return Admission(doubt).admits(type, term);
}

const Variety::Field* fieldFor(const Variety& map, Term key, Doubt doubt) {
  const auto found = std::find_if(map.fields.begin(), map.fields.end(), [&](const auto& field) {
    return admits(*field.key, key, doubt);
  });
  return found != map.fields.end() ? &*found : nullptr;
}

}  // namespace semlab::corerl::equiv
