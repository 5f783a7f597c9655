#pragma once

#include "ivy/link/directory.hpp"

namespace semlab::ivy {

/// The part of a model's vocabulary that one view uses, numbered anew in the same order. The whole
/// program uses all of it.
class Excerpt {
 public:
  Excerpt(const Model& model, const View& view, const Contents& contents);

  /// Without the model's definitions, of which a view may see only some.
  Vocabulary vocabulary() const;
  /// For each of its functions, the number in the model.
  const std::vector<FunctionId>& origins() const { return functions_.kept; }

  TypeId type(TypeId inModel) const { return types_.placeOf(inModel); }
  FunctionId function(FunctionId inModel) const { return functions_.placeOf(inModel); }
  Type renumbered(Type inModel) const;
  std::vector<FunctionId> functions(std::vector<FunctionId> inModel) const;
  /// Only the root of the term, and not the action of a call.
  void renumber(Term& inModel) const;

 private:
  /// Which entries of one of the model's tables are kept.
  struct Selection {
    std::int32_t placeOf(std::int32_t inModel) const;
    std::vector<std::int32_t> placesOf(std::vector<std::int32_t> inModel) const;
    template <class Entry>
    std::vector<Entry> entriesOf(const std::vector<Entry>& table) const;

    std::vector<std::int32_t> kept;  // Sorted, once all are there.
  };

  /// The table that the `id` of such a term is a number in; null if it is none of these.
  static Selection Excerpt::* tableOf(const Term& term);
  void keepAll();
  void keepContents(const View& view, const Contents& contents);
  void keep(const Term& term);
  void keepFormalsOf(ActionId id);
  void keepTypesAndFields();

  const Model& model_;
  Selection types_{{kBool}};
  Selection functions_;
  Selection variables_;
  Selection assertions_;
  Selection numerals_;
};

}  // namespace semlab::ivy
