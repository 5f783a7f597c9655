#pragma once

#include <deque>

#include "ivy/elaborate/libraries.hpp"

namespace semlab::ivy {

/// Reads a file with all it includes, and flattens modules, objects and instances into one list.
class Expansion {
 public:
  /// Declares their names, and notes the visibility of each in the model.
  Expansion(const Input& input, Context& context, Workshop& workshop);

  const std::vector<Placed>& declarations() const { return placed_; }

 private:
  struct Module {
    const tree::Group* group = nullptr;
    const Scope* scope = nullptr;
  };
  /// The innermost `specification`, `implementation`, `private` or `global` in the same object.
  using Visibility = std::optional<tree::Group::Kind>;

  void expand(const std::vector<tree::Declaration>& body, const Scope& scope,
              Visibility visibility);
  void expand(const tree::Declaration& declaration, const Scope& scope, Visibility visibility);
  void declareModules(const std::vector<tree::Declaration>& body, const Scope& scope);
  void place(const tree::Declaration& declaration, const Scope& scope, Visibility visibility);
  void expandGroup(const tree::Group& group, const Scope& scope, Visibility visibility);
  void instantiate(const tree::Instance& instance, const Scope& scope, Visibility visibility);
  Scope& openObject(const tree::Name& name, const std::vector<tree::Binder>& parameters,
                    const Scope& scope, Visibility visibility);
  Scope& openBlock(const Scope& scope);
  void reserve(const std::string& name, Span span);
  void note(const std::string& name, Visibility visibility);
  const Module* findModule(const std::string& name, const Scope& scope) const;
  const Module& moduleOf(const tree::Instance& instance, const Scope& scope) const;
  void include(const tree::Name& name, const Scope& scope, Visibility visibility);

  Workshop& shop_;
  Model& model_;
  Names& names_;
  Libraries libraries_;
  std::deque<Scope> scopes_;
  std::map<std::string, Module> modules_;
  std::vector<const tree::Group*> instantiating_;
  std::size_t instantiated_ = 0;  // Declarations met inside instances.
  std::map<std::string, Span> reserved_;
  std::vector<Placed> placed_;
};

}  // namespace semlab::ivy
