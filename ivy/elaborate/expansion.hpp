#pragma once

#include <deque>

#include "common/command/context.hpp"
#include "ivy/elaborate/names.hpp"

namespace semlab::ivy {

/// One declaration in one instance of its module.
struct Placed {
  const tree::Declaration* declaration = nullptr;
  const Scope* scope = nullptr;
  std::string name;  ///< Full; made up for a declaration without a name.
};

/// Reads a file with all it includes, and flattens modules, objects and instances into one list.
class Expansion {
 public:
  /// Notes the visibility of names in `model`.
  Expansion(const Input& input, Context& context, Model& model);

  const std::vector<Placed>& declarations() const { return placed_; }
  Names& names() { return names_; }

 private:
  struct Module {
    const tree::Group* group = nullptr;
    const Scope* scope = nullptr;
  };
  /// The innermost `specification`, `implementation`, `private` or `global` in the same object.
  using Visibility = std::optional<tree::Group::Kind>;

  void expand(const std::vector<tree::Declaration>& body, const Scope& scope,
              Visibility visibility);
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
  void include(const tree::Name& name, const Scope& scope, Visibility visibility);
  std::vector<const SourceFile*> findLibrary(const std::string& file);

  Context& context_;
  Model& model_;
  std::vector<std::string> folders_;
  std::deque<tree::File> files_;
  std::deque<Scope> scopes_;
  std::map<std::string, Module> modules_;
  std::vector<const tree::Group*> instantiating_;
  std::set<std::string> included_;
  std::map<std::string, Span> reserved_;
  std::vector<Placed> placed_;
  Names names_;
};

}  // namespace semlab::ivy
