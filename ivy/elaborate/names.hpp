#pragma once

#include <map>
#include <unordered_map>

#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// Whether `name` is `<`, `+`, a numeral or the like, which every type has without being told.
bool isOperatorName(std::string_view name);

struct Scope;

/// A name together with the place that gives it its meaning.
struct ScopedName {
  tree::Name name;
  const Scope* scope = nullptr;
};

/// A parameter of an object or instance, which all its members take first.
struct ObjectParameter {
  tree::Name name;
  ScopedName type;
};

/// The inside of an object, of one instance of a module, or of the file.
struct Scope {
  /// Modules are substituted where they are instantiated, so for them this is that place.
  const Scope* parent = nullptr;
  const Scope* lexical = nullptr;  ///< Where the module was written.
  std::string object = "this";     ///< The full name of the object that declarations go into.
  bool opensObject = true;
  std::vector<ObjectParameter> parameters;  ///< Those of enclosing objects first.
  std::map<std::string, std::size_t> parameterNames;
  std::map<std::string, ScopedName> arguments;  ///< Of the module.
};

/// Offers `found` the scopes in which a name used in `start` is looked for, until it returns true:
/// from the inside out, and from an instance first to where its module was written. The file's own
/// scope may come more than once.
bool searchScopes(const Scope& start, FunctionRef<bool(const Scope&)> found);

/// What `alias` makes of a name.
struct AliasTarget {
  ScopedName written;
  mutable std::string resolved;  ///< Empty until it is first asked for.
  mutable bool resolving = false;
};

/// All that one full name stands for: `type this` makes an object a type as well.
struct Entity {
  Span span;
  bool isObject = false;
  std::size_t parameters = 0;  ///< How many it takes from enclosing objects.
  TypeId type = kNone;
  FunctionId function = kNone;
  ActionId action = kNone;
  std::optional<Term> element;
  std::optional<AliasTarget> alias;

  bool isValue() const { return function != kNone || action != kNone || element; }
};

/// What the first word of a name refers to.
struct Referent {
  enum class Kind {
    Declared,   ///< `name` is a full name.
    Parameter,  ///< Number `parameters` of the enclosing objects.
    Constant,   ///< `name` is a numeral, truth value or operator that a module was given.
  };

  Kind kind = Kind::Declared;
  std::string name;
  std::size_t parameters = 0;  ///< How many of the enclosing objects' are passed on unwritten.
};

/// The table of full names, and the rules by which written names find them.
class Names {
 public:
  Entity& declare(const std::string& name, Span span);
  const Entity* find(const std::string& name) const;

  std::optional<Referent> lookUp(const std::string& word, const Scope& scope) const;
  /// The full name of `parent.child`, after aliases.
  std::optional<std::string> member(const std::string& parent, const std::string& child) const;
  std::optional<Referent> tryResolve(const std::string& dotted, const Scope& scope) const;

  /// These reject a name that is unknown or of another kind.
  std::string resolve(const tree::Name& name, const Scope& scope, std::string_view what) const;
  TypeId type(const tree::Name& name, const Scope& scope) const;
  ActionId action(const tree::Name& name, const Scope& scope) const;

  /// Suggests a declared name of the kind `what`, or one of `candidates`.
  [[noreturn]] void unknown(const tree::Name& name, const Scope& scope, std::string_view what,
                            std::vector<std::string> candidates = {}) const;
  /// The last words of the symbols and actions directly in `object`.
  std::vector<std::string> valuesIn(const std::string& object) const;
  /// In the fragment, rejects a use that comes before the declaration.
  void checkOrder(const Entity& entity, const tree::Name& use) const;

  bool declarationsComeFirst = false;
  /// A library that is not built in, which may be why a name is unknown.
  std::optional<Gap> missingLibrary;

 private:
  std::optional<Referent> lookUpIn(const std::string& word, const Scope& scope) const;
  const std::string& follow(const AliasTarget& alias, const std::string& name, Span span) const;

  std::unordered_map<std::string, Entity> entities_;
};

}  // namespace semlab::ivy
