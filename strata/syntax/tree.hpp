#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "strata/syntax/notation.hpp"
#include "strata/syntax/term.hpp"

// The syntax tree. The parser builds it, and the type checker fills in the fields marked "Checked".
namespace semlab::strata {

struct Name {
  Symbol text;
  Span span;
};

/// A type as written. An arrow is the name `->` with two arguments.
struct TypeSyntax {
  Name head;
  std::vector<TypeSyntax> arguments;
  Span span;
};

/// An expression as written.
struct Expression {
  enum class Kind {
    Literal,
    Name,  ///< With a type, `mapConst<K>` or `Sequence.empty<T>`.
    Old,
    Operation,  ///< A prefix or infix symbol, with its operands.
    Application,
    Index,  ///< `m[k]`, or `m[k := v]` with three parts.
    Annotation,
    Conditional,
    Abstraction,  ///< Like the three that follow, it binds `name`, whose type may be given.
    Have,         ///< Its parts are the body and the value.
    Forall,       ///< Its parts are the body, then the patterns of its triggers.
    Exists,
  };

  Kind kind = Kind::Literal;
  Span span;
  std::vector<Expression> parts;
  Name name;
  std::optional<TypeSyntax> type;
  Term literal;
  std::vector<std::uint32_t> triggerSizes;
  std::size_t depth = 1;
};

/// An expression that stands on its own in a statement or a declaration.
struct Phrase {
  Expression syntax;
  Term term;                           ///< Checked.
  std::vector<const Variable*> reads;  ///< Checked.
};

/// A labelled condition: an invariant, or a `requires` or `ensures` clause.
struct Clause {
  enum class Kind { Requires, Ensures, Invariant };

  Kind kind = Kind::Requires;
  Span span;
  Symbol label;
  bool isFree = false;
  Phrase condition;
};

/// One element of metadata. It changes no behaviour, so its value is kept as written.
struct Annotation {
  Symbol key;
  std::string value;
};

struct Parameter {
  Name name;
  TypeSyntax type;
  Variable::Role role = Variable::Role::Input;
  bool cases = false;
};

struct TypeDeclaration {
  Name name;
  std::vector<Name> parameters;
  std::optional<TypeSyntax> synonym;
};

/// A function or a constant.
struct FunctionDeclaration {
  Name name;
  Span span;
  bool isInline = false;
  std::vector<Name> typeParameters;
  std::vector<Parameter> parameters;
  TypeSyntax result;
  std::vector<Clause> preconditions;
  std::optional<Expression> measure;
  std::optional<Expression> body;
  const Function* function = nullptr;  ///< Checked.
};

struct Procedure;
struct Statement;

struct Block {
  std::vector<Statement> statements;
  Span span;
  std::vector<const Variable*> locals;  ///< Checked: those that end with the block.
};

/// `var x : t := e`; without a value, an arbitrary one.
struct Init {
  Name name;
  TypeSyntax type;
  std::optional<Phrase> value;
  const Variable* variable = nullptr;  ///< Checked.
};

/// `x := e`; without a value, `havoc x`.
struct Set {
  Name name;
  std::optional<Phrase> value;
  const Variable* variable = nullptr;  ///< Checked.
};

struct Check {
  enum class Kind { Assert, Assume, Cover };

  Kind kind = Kind::Assert;
  Symbol label;
  Phrase condition;
};

struct Call {
  /// An `out` or `inout` argument is a name.
  struct Argument {
    Variable::Role role = Variable::Role::Input;
    Phrase value;
  };

  Name name;
  std::vector<Argument> arguments;
  const Procedure* callee = nullptr;     ///< Checked.
  std::vector<Type> typeArguments;       ///< Checked.
  std::vector<const Variable*> targets;  ///< Checked: where the callee's outputs go.
};

struct Labelled {
  Name label;
  Block body;
};

/// Without a guard, `if *`.
struct If {
  std::optional<Phrase> guard;
  Block then;
  Block otherwise;
};

/// Without a guard, `while *`.
struct While {
  std::optional<Phrase> guard;
  std::optional<Phrase> measure;
  std::vector<Clause> invariants;
  Block body;
};

struct Exit {
  Name label;
};

struct LocalFunction {
  /// The declaration copies a variable, so that later assignments do not change the function.
  struct Capture {
    const Variable* source = nullptr;
    const Variable* copy = nullptr;
  };

  FunctionDeclaration declaration;
  std::vector<Capture> captures;  ///< Checked.
};

/// Ends a block of a `cfg` body: `return` has no label, `goto` one or two, and `branch` a guard
/// too.
struct Transfer {
  std::optional<Phrase> guard;
  std::vector<Name> labels;
  std::vector<const Block*> targets;  ///< Checked.
};

struct Statement {
  Span span;
  std::variant<Init, Set, Check, Call, Labelled, If, While, Exit, LocalFunction, TypeDeclaration,
               Transfer>
      form;
  std::vector<Annotation> metadata;
};

struct Procedure {
  Name name;  ///< Empty for a bare block.
  std::vector<Name> typeParameterNames;
  std::vector<Parameter> parameters;
  std::vector<Clause> preconditions;
  std::vector<Clause> postconditions;
  /// None if the procedure is abstract. A `cfg` body is a list of labelled blocks.
  std::optional<Block> body;
  /// The start of a `cfg` body, as a transfer to its first block.
  std::optional<Transfer> graphEntry;

  std::vector<Symbol> typeParameters;    ///< Checked.
  std::deque<Variable> variables;        ///< Checked: by slot.
  std::vector<const Variable*> inputs;   ///< Checked: plain and `inout`.
  std::vector<const Variable*> outputs;  ///< Checked: `out` and `inout`.
  /// Checked: for each input, the variable that keeps its `old` value, or null.
  std::vector<const Variable*> olds;
};

struct DatatypeDeclaration {
  struct Case {
    Name name;
    std::vector<Parameter> fields;
  };

  Name name;
  std::vector<Name> parameters;
  std::vector<Case> cases;
};

struct DatatypeGroup {
  std::vector<DatatypeDeclaration> datatypes;
};

struct RecursiveGroup {
  std::vector<FunctionDeclaration> functions;
};

struct Axiom {
  Symbol label;
  Phrase condition;
};

struct Distinct {
  Symbol label;
  std::vector<Phrase> members;
};

struct Declaration {
  Span span;
  std::variant<TypeDeclaration, DatatypeGroup, FunctionDeclaration, RecursiveGroup, Axiom, Distinct,
               Procedure>
      form;
  std::vector<Annotation> metadata;
};

class ParseTree;

/// Declarations, which a lone expression may follow.
struct File {
  std::shared_ptr<const ParseTree> origin;  ///< From which each thread reads a File of its own.
  Span span;
  Dialect dialect;
  std::deque<Declaration> declarations;
  std::optional<Phrase> expression;
};

/// Calls `visit` on every statement of `block`, at any depth, outer ones first.
void forEachStatement(const Block& block, FunctionRef<void(const Statement&)> visit);
/// The expressions of the statement itself, without those of the statements inside it.
std::vector<const Phrase*> phrasesOf(const Statement& statement);
/// Of its contract, and then of all its statements.
std::vector<const Phrase*> phrasesOf(const Procedure& procedure);
/// `entry`, and the procedures that it may call, however indirectly.
std::vector<const Procedure*> reachableFrom(const Procedure& entry);
/// The variables that `block` may assign to, in the order of their slots.
std::vector<const Variable*> assignedVariables(const Block& block);

}  // namespace semlab::strata
