#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "common/source/source.hpp"
#include "ivy/syntax/dialect.hpp"

/// A file as it was written. Elaboration turns it into the core of "ivy/syntax/core.hpp".
namespace semlab::ivy::tree {

inline constexpr std::string_view kTemporalFeature = "a temporal property";
/// The parameters in one list, and the free variables of one formula.
inline constexpr std::size_t kMaxVariables = 1000;
/// With its dots, and with the names of the objects around it.
inline constexpr std::size_t kMaxNameLength = 1000;

/// A name, with its dots. Empty where an optional one was left out.
struct Name {
  std::string text;
  Span span;

  bool empty() const { return text.empty(); }
};

/// `x` or `x:t`.
struct Binder {
  Name name;
  Name type;
};

struct Expression {
  enum class Form {
    Member,       ///< `text(operands…)`
    Chain,        ///< `a.b(c).d`: any expression, then members.
    Variable,     ///< A capitalised name.
    Numeral,      ///< Also a string, which is a numeral with quotes.
    Boolean,      ///< `text` is "true" or "false".
    Choice,       ///< `*`
    Prefix,       ///< `text` is "~", "old" or "call".
    Infix,        ///< `text` is the operator; `&` and `|` take any number of operands.
    Quantifier,   ///< `text` is "forall", "exists" or, as a whole definition, "some".
    Conditional,  ///< `a if b else c`, in that order.
    Annotated,    ///< `operand:text`
    Tuple,
    Unsupported,  ///< `text` names the feature.
  };

  Form form = Form::Member;
  Span span;
  std::string text;
  std::vector<Expression> operands;
  std::vector<Binder> binders;
  std::size_t height = 1;  ///< Of the term that it becomes, where each binder or member is a level.
};

/// `f(X:t):u`, or `(X < Y)` under the operator's name.
struct Heading {
  Name name;
  std::vector<Binder> parameters;
  Name type;
};

struct Statement {
  enum class Form {
    Block,
    Assign,     ///< `expressions` are the target and the value.
    Call,       ///< `expressions` are the targets of the results, then the call.
    Variable,   ///< Declares `locals[0]`, with a value if there is an expression.
    Local,      ///< Declares `locals` for `body[0]`.
    Assertion,  ///< `keyword` is the word that it starts with.
    If,     ///< With `locals`, an `if some`; then `keyword` may be "minimizing" or "maximizing".
    While,  ///< `body` is the loop's body, then its invariants and `decreases` as assertions.
    For,
    Unsupported,  ///< `keyword` names the feature.
  };

  Form form = Form::Block;
  Span span;
  std::string keyword;
  Name label;
  std::vector<Heading> locals;
  std::vector<Expression> expressions;
  std::vector<Statement> body;
  bool hasProof = false;
};

/// What follows `type t` or `interpret t ->`.
struct Shape {
  enum class Form { None, Sized, Enumeration, Range, Struct, Theory };

  Form form = Form::None;
  std::vector<Name> names;  ///< The size, the elements, the two bounds, or the theory.
  std::vector<Heading> fields;
};

struct TypeDeclaration {
  Name name;
  Shape shape;
};

struct Interpretation {
  Name type;
  Shape shape;
};

struct SymbolDeclaration {
  enum class Kind { Relation, Function, Destructor };

  Kind kind = Kind::Function;
  Heading heading;
  bool isDefined = false;  ///< Its definition follows, and may decide its types.
};

struct Definition {
  Heading heading;
  Expression body;
  Name label;
  bool isExplicit = false;
  bool hasProof = false;
};

struct Claim {
  enum class Kind { Axiom, Property, Invariant, Initially };

  Kind kind = Kind::Axiom;
  Name label;
  Expression formula;
  std::optional<Heading> named;
  bool isExplicit = false;
  bool hasProof = false;
};

struct Action {
  Name name;
  std::vector<Binder> parameters;
  std::vector<Binder> results;
  std::optional<Statement> body;
};

enum class Placement { Before, Implement, After };

/// `before a {…}` and its kin; the name of `routine` is the action that it is attached to.
struct Monitor {
  Placement placement = Placement::Before;
  Action routine;
};

/// `mixin monitor before action`.
struct Mixin {
  Placement placement = Placement::Before;
  Name monitor;
  Name action;
};

/// A word about something declared elsewhere.
struct Mark {
  enum class Kind { Export, Import, Private, Delegate };

  Kind kind = Kind::Export;
  Name name;
  Name delegate;
};

struct Declaration;

struct Group {
  enum class Kind { Module, Object, Specification, Implementation, Private, Global, Common };

  Kind kind = Kind::Object;
  Name name;
  std::vector<Binder> parameters;
  std::vector<Declaration> body;
  bool continues = false;  ///< `object o = { ... }` adds to an object.
};

struct Instance {
  Name name;
  std::vector<Binder> parameters;
  Name module;
  std::vector<Name> arguments;
};

struct Isolate {
  Name name;
  std::vector<Name> verified;
  std::vector<Name> present;
  bool trusted = false;
};

struct Alias {
  Name name;
  Name target;
};

struct Include {
  Name name;
};

/// A declaration that semlab reads but gives no meaning.
struct Foreign {
  enum class Effect {
    None,       ///< Only tactics or the compiler use it.
    Native,     ///< Code for the compiler, which may call actions.
    Proof,      ///< A proof of the claim `name`, given apart from it.
    Schema,     ///< Declares `name`, for tactics.
    Essential,  ///< Nothing can be checked without it.
  };

  Effect effect = Effect::Essential;
  std::string feature;
  Name name;
};

struct Declaration {
  Span span;
  std::variant<TypeDeclaration, Interpretation, SymbolDeclaration, Definition, Claim, Action,
               Monitor, Mixin, Mark, Group, Instance, Isolate, Alias, Include, Foreign, Statement>
      what;
};

struct File {
  Dialect dialect;
  std::vector<Declaration> declarations;
};

}  // namespace semlab::ivy::tree
