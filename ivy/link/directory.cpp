#include "ivy/link/directory.hpp"

#include <algorithm>

namespace semlab::ivy {
namespace {

std::vector<const NamedClaim*> inOrderOfProof(const Model& model) {
  std::map<std::string, std::size_t> lastInside;
  std::vector<std::pair<std::size_t, const NamedClaim*>> keyed;
  for (std::size_t index = model.properties.size(); index-- > 0;) {
    const NamedClaim& property = model.properties[index];
    const std::string parent = parentName(property.name);
    for (std::string object = parent; lastInside.emplace(object, index).second;) {
      object = parentName(object);
    }
    const bool waits = model.specified.contains(property.name);
    keyed.emplace_back(waits ? 2 * lastInside[parent] + 1 : 2 * index, &property);
  }
  std::sort(keyed.begin(), keyed.end());
  std::vector<const NamedClaim*> ordered;
  ordered.reserve(keyed.size());
  for (const auto& entry : keyed) {
    ordered.push_back(entry.second);
  }
  return ordered;
}

template <class Declaration>
void fileAll(const std::vector<Declaration>& declarations, Shelf<const Declaration*>& shelf) {
  for (const Declaration& declaration : declarations) {
    shelf.add(&declaration, declaration.name);
  }
}

}  // namespace

Directory::Directory(const Model& model)
    : model_(model),
      isolates_(View::isolates(model)),
      uses_(model.procedures.size()),
      writers_(model.functions.size()) {
  fileIsolates();
  fileDeclarations();
  fileUses();
}

void Directory::fileIsolates() {
  for (std::size_t index = 0; index < isolates_.size(); ++index) {
    if (isolates_[index].isWhole()) {
      isolatesByObject_.emplace("this", index);
    }
    for (const std::string& object : isolates_[index].isolate().verified) {
      isolatesByObject_.emplace(object, index);
    }
  }
}

void Directory::fileDeclarations() {
  fileAll(model_.interpretations, interpretations_);
  fileAll(model_.gaps, gaps_);
  fileAll(model_.axioms, axioms_);
  fileAll(model_.invariants, invariants_);
  fileAll(model_.initialisers, initialisers_);
  for (const NamedClaim* property : inOrderOfProof(model_)) {
    properties_.add(property, property->name);
  }
  for (const NamedDefinition& definition : model_.definitions) {
    definitions_.add(&definition, definition.name);
    if (definition.head.kind == Kind::Apply) {
      definitions_.fileLastUnder(model_.functions[definition.head.id].name);
    }
  }
  for (ActionId id = 0; id < std::ssize(model_.procedures); ++id) {
    actions_.add(id, model_.procedures[id].body.name);
    for (const Routine& monitor : model_.procedures[id].monitors) {
      actions_.fileLastUnder(monitor.name);
    }
  }
}

void Directory::fileUses() {
  std::size_t calls = 0;
  for (const ActionId id : model_.exports) {
    uses_[id].exportNumber = calls++;
  }
  std::size_t routines = 0;
  model_.forEachRoutine([&](const Routine& routine) {
    const Writer writer{&routine, routines++ < model_.initialisers.size()};
    forEachSubterm(routine.body, [&](const Term& term) {
      if (term.kind == Kind::Call) {
        uses_[term.id].calls.emplace_back(calls++, &routine);
      }
      model_.forEachTarget(term, [&](const Term& target) {
        if (target.kind == Kind::Apply) {
          writers_[target.id].push_back(writer);
        }
      });
    });
  });
}

const View* Directory::isolateAround(std::string name, FunctionRef<bool(const View&)> test) const {
  for (;; name = parentName(name)) {
    for (auto [entry, end] = isolatesByObject_.equal_range(name); entry != end; ++entry) {
      if (test(isolates_[entry->second])) {
        return &isolates_[entry->second];
      }
    }
    if (name == "this") {
      return nullptr;
    }
  }
}

Contents Directory::contentsOf(const View& view) const {
  return {.interpretations = interpretations_.seenBy(view),
          .definitions = definitions_.seenBy(view),
          .gaps = gaps_.seenBy(view),
          .axioms = axioms_.seenBy(view),
          .properties = properties_.seenBy(view),
          .invariants = invariants_.seenBy(view),
          .initialisers = initialisers_.seenBy(view),
          .actions = actions_.seenBy(view)};
}

std::optional<std::size_t> Directory::callFromOutside(const View& view, ActionId id) const {
  if (isExported(id)) {
    return uses_[id].exportNumber;
  }
  for (const auto& [number, caller] : uses_[id].calls) {
    if (!view.sees(caller->name)) {
      return number;
    }
  }
  return std::nullopt;
}

}  // namespace semlab::ivy
