#pragma once

#include <span>
#include <string>
#include <vector>

#include "aneris/syntax/scope.hpp"
#include "aneris/syntax/tree.hpp"
#include "aneris/syntax/vocabulary.hpp"
#include "common/system/function_ref.hpp"

namespace semlab::aneris {

/// A name, a wildcard (no name and no parts), or a pair of patterns.
struct Pattern {
  /// Rejects one that is nested too deeply: each name costs a projection for each level above it.
  static Pattern pair(Span span, Pattern first, Pattern second);

  Span span;
  Symbol name;
  std::vector<Pattern> parts;
  std::size_t depth = 0;
};

/// `let rec? pattern parameters = …`, up to the `=`.
struct BindingHead {
  Span span;
  bool recursive = false;
  Pattern pattern;
  std::vector<Pattern> parameters;
};

/// An arm of a match: which side of the sum it takes, and its body as a function of the payload.
struct Arm {
  Form side = Form::Inl;
  const Term* function = nullptr;
};

/// An operator and the operand to its right.
struct Link {
  const Operator* infix = nullptr;
  const Term* operand = nullptr;
  Span span;  ///< Of the operand with its parentheses.
};

/// Expands the abbreviations that the two syntaxes share, and keeps track of the names in scope.
class Builder {
 public:
  /// Reads a subterm once its binders are in scope.
  using Body = FunctionRef<const Term*()>;

  /// The `let`s and `;`s of a sequence, which wait for its last expression.
  class Block {
   public:
    explicit Block(Builder& builder) : builder_(builder), outside_(builder.scope_) {}

    void let(const BindingHead& head, Body value);
    /// Binds the names of `pattern` to the parts of `value`.
    void bind(const Pattern& pattern, const Term* value, Span span);
    void discard(const Term* value);
    /// Also leaves the scope of the bindings.
    const Term* close(const Term* last);

   private:
    struct Entry {
      const Binder* binder;
      const Term* value;
      Sugar sugar;
      Span span;
    };

    void project(const Pattern& pattern, const Binder& whole, std::vector<Form>& path);

    Builder& builder_;
    Scope outside_;
    std::vector<Entry> entries_;
  };

  Builder(Forest& forest, Scope scope) : forest_(forest), scope_(std::move(scope)) {}

  const Meaning* lookUp(Span name) const { return scope_.find(Symbol(name.text())); }
  const Scope& scope() const { return scope_; }
  /// A meaning for a name that has none, in a file that will be rejected.
  Meaning standIn(Span name) { return &forest_.binders.emplace_back(Binder{Symbol(name.text())}); }
  void open(const Module& module);
  /// A top-level `let`.
  void define(const BindingHead& head, Body value);
  Module finish(const Term* body);

  Term* make(Form form, Span span, std::initializer_list<const Term*> operands = {});
  const Term* integer(Span span, Integer value);
  const Term* string(Span span, std::string bytes);
  /// A variable, definition or intrinsic, applied to the operands that follow it.
  const Term* call(Span name, Meaning meaning, std::span<const Link> operands);
  const Term* apply(Span head, const Term* function, std::span<const Link> operands);
  /// `-e`. Before a bare number it is part of the literal.
  const Term* negate(Span span, const Term* operand);
  /// Groups `first op e op e …` by precedence.
  const Term* chain(const Link& first, std::span<const Link> rest);
  /// `fun p q -> body`; `rec self p = fun q -> body` if `self` has a name.
  Term* function(Span span, const Pattern& self, std::span<const Pattern> parameters, Body body);
  const Term* match(Span span, const Term* scrutinee, Arm first, Arm second);

 private:
  const Binder* bind(Symbol name);
  /// A binder for a whole pair, whose name hides nothing.
  const Binder* bindWhole(const Pattern& pattern);
  const Term* variable(Span span, const Binder& binder);
  const Term* let(Span span, Sugar sugar, const Binder* binder, const Term* value,
                  const Term* body);
  const Term* valueOf(const BindingHead& head, Body value);
  const Term* expand(Span span, Form form, Expansion expansion, std::span<const Link> operands);
  const Term* assertion(Span span, const Term* condition);
  const Term* startNode(Span span, const Term* ip, const Term* body);
  Link climb(Link left, std::span<const Link>& rest, Level least);

  Forest& forest_;
  Scope scope_;
  Module module_;
};

}  // namespace semlab::aneris
