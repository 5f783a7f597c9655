#pragma once

#include <optional>

#include "ivy/link/shelf.hpp"

namespace semlab::ivy {

/// The declarations that one view sees, in the model's order.
struct Contents {
  std::vector<const NamedInterpretation*> interpretations;
  std::vector<const NamedDefinition*> definitions;  ///< Those of a symbol that it sees, too.
  std::vector<const NamedGap*> gaps;
  std::vector<const NamedClaim*> axioms;
  /// In the order of proof: those of a `specification` come after all others of their object, whose
  /// implementation they may rest on.
  std::vector<const NamedClaim*> properties;
  std::vector<const NamedClaim*> invariants;
  std::vector<const Routine*> initialisers;
  std::vector<ActionId> actions;  ///< Of which it sees the body or a monitor.
};

/// Indexes a model, so that the work on one isolate does not grow with the rest of the file.
class Directory {
 public:
  /// A routine that assigns some symbol.
  struct Writer {
    const Routine* routine = nullptr;
    bool isInitialiser = false;
  };

  /// `model` must outlive this.
  explicit Directory(const Model& model);

  const Model& model() const { return model_; }
  /// As `View::isolates`.
  const std::vector<View>& isolates() const { return isolates_; }
  /// The first isolate to pass `test` among those that name the nearest object around `name`, or
  /// else the next one out; null if there is none. Only these can verify `name`.
  const View* isolateAround(std::string name, FunctionRef<bool(const View&)> test) const;

  Contents contentsOf(const View& view) const;
  bool isExported(ActionId id) const { return uses_[id].exportNumber.has_value(); }
  /// If the environment or code that `view` does not see calls the action, a number that orders
  /// such actions: the exported ones first, and then the others by their first such call.
  std::optional<std::size_t> callFromOutside(const View& view, ActionId id) const;
  const std::vector<Writer>& writersOf(FunctionId id) const { return writers_[id]; }

 private:
  struct Uses {
    std::optional<std::size_t> exportNumber;
    std::vector<std::pair<std::size_t, const Routine*>> calls;  // Numbered through the file.
  };

  void fileIsolates();
  void fileDeclarations();
  void fileUses();

  const Model& model_;
  std::vector<View> isolates_;
  std::multimap<std::string, std::size_t> isolatesByObject_;
  Shelf<const NamedInterpretation*> interpretations_;
  Shelf<const NamedDefinition*> definitions_;
  Shelf<const NamedGap*> gaps_;
  Shelf<const NamedClaim*> axioms_;
  Shelf<const NamedClaim*> properties_;
  Shelf<const NamedClaim*> invariants_;
  Shelf<const Routine*> initialisers_;
  Shelf<ActionId> actions_;
  std::vector<Uses> uses_;
  std::vector<std::vector<Writer>> writers_;
};

}  // namespace semlab::ivy
