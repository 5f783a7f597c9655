#pragma once

#include "ivy/elaborate/expressions.hpp"

namespace semlab::ivy {

/// Reads the bodies of actions, monitors and initialisers, and what is said about actions.
class Routines {
 public:
  Routines(const std::vector<Placed>& declarations, Workshop& workshop);

  void read(const tree::Action& written, const Placed& placed);
  void read(const tree::Monitor& written, const Placed& placed);
  void read(const tree::Mixin& written, const Placed& placed);
  void read(const tree::Mark& written, const Placed& placed);

 private:
  /// Gives the formals from `skipped` on the names that `written` has for them, or their own.
  void bindFormals(const std::vector<FunctionId>& formals, std::size_t skipped,
                   const std::vector<tree::Binder>& written, Expressions& expressions);
  Term code(const tree::Statement& body, Expressions& expressions);
  /// The body of `routine`, over the parameters of the action that it belongs to.
  Term codeFor(ActionId action, const tree::Action& routine, const Scope& scope);
  void implement(ActionId action, Routine routine);
  void attach(tree::Placement placement, const tree::Name& to, const Scope& scope,
              const tree::Action& routine, const Placed& home);
  void addInitialiser(const tree::Action& routine, const Placed& placed);

  std::map<std::string_view, const Placed*> actions_;
  Workshop& shop_;
  Model& model_;
  std::set<ActionId> met_;
  std::set<ActionId> implemented_;
};

}  // namespace semlab::ivy
