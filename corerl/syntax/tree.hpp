#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <variant>
#include <vector>

#include "common/source/source.hpp"
#include "common/system/function_ref.hpp"
#include "corerl/term/heap.hpp"
#include "corerl/term/segment.hpp"

namespace semlab::corerl {

struct Definition;
struct Expr;
struct Pattern;
using Exprs = std::vector<Expr*>;

/// `'f'/2`.
struct FunctionName {
  Symbol name;
  std::uint32_t arity = 0;

  friend auto operator<=>(const FunctionName&, const FunctionName&) = default;
  /// As Core Erlang writes it.
  std::string text() const;
  /// `f/2`, without quotes.
  std::string erlangText() const;
};

/// The place where a variable, or a function of a letrec, is bound. Uses point here, so its
/// address identifies it however often its name is reused.
struct Binder {
  Symbol name;  ///< `X`, or `'f'/2`.
  Span span;
  const Expr* letrec = nullptr;  ///< Set for a function.
  std::uint32_t uses = 0;
  const Definition* definition = nullptr;  ///< Set for a function.
};

using Binders = std::vector<Binder*>;

/// A constant. In a module this takes in constant tuples, lists, maps and binaries, as in erlc.
struct Literal {
  Term value;
  bool isString = false;  ///< Written between double quotes.
};

// Patterns.

struct VariablePattern {
  Binder* binder;
};
struct AliasPattern {
  Binder* binder;
  Pattern* pattern;
};
struct TuplePattern {
  std::vector<Pattern*> elements;
};
struct ConsPattern {
  Pattern* head;
  Pattern* tail;
};
struct MapPattern {
  struct Pair {
    Expr* key;  ///< Read in the scope outside the pattern.
    Pattern* value;
  };
  std::vector<Pair> pairs;
};
struct BinaryPattern {
  struct Segment {
    Pattern* value;
    Expr* size;  ///< A literal or a variable, which an earlier segment may bind.
    SegmentType type;
  };
  std::vector<Segment> segments;
};

/// A node of a pattern.
struct Pattern {
  std::variant<Literal, VariablePattern, AliasPattern, TuplePattern, ConsPattern, MapPattern,
               BinaryPattern>
      form;
  Span span;

  template <class Form>
  const Form* as() const {
    return std::get_if<Form>(&form);
  }
};

/// `<patterns> when guard -> body`, in a `case` or `receive`.
struct Clause {
  std::vector<Pattern*> patterns;
  Expr* guard = nullptr;
  Expr* body = nullptr;
  Span span;
  std::uint32_t line = 0;    ///< In the Erlang source; 0 if unknown.
  bool isGenerated = false;  ///< Annotated `compiler_generated`.
};

/// `'f'/2 = fun ...`, in a module or a letrec.
struct Definition {
  FunctionName name;
  Span span;
  Expr* fun = nullptr;       ///< A Fun. In a library it is null until the Loader has read it.
  Binder* binder = nullptr;  ///< Only in a letrec.
  bool isExported = false;
};

// Expressions. The checker fills in what the comments call resolved.

struct Variable {
  Symbol name;
  const Binder* binder = nullptr;  ///< Resolved. Under the paper's variant it may stay null.
};
struct FunctionReference {
  FunctionName name;
  const Binder* binder = nullptr;  ///< Resolved; null for a function of the module.
};
struct Fun {
  Binders parameters;
  Expr* body = nullptr;
  std::vector<const Binder*> free;  ///< Resolved, in the order of first use.
};
struct Tuple {
  Exprs elements;
};
struct Cons {
  Expr* head;
  Expr* tail;
};
struct Case {
  Expr* subject;
  std::vector<Clause> clauses;
};
struct Call {
  Expr* module;
  Expr* name;
  Exprs arguments;
};
struct Apply {
  Expr* function;
  Exprs arguments;
};
struct Let {
  Binders variables;
  Expr* value;
  Expr* body;
};
struct Letrec {
  std::vector<Definition> definitions;
  Expr* body = nullptr;
  bool isGoto = false;  ///< Annotated `letrec_goto`: its function may give a value list.
  bool isJump = false;  ///< Resolved: a goto that is applied only at the ends of the body.
};
struct Map {
  struct Pair {
    Expr* key;
    Expr* value;
    bool mustExist;  ///< `:=`
  };
  std::vector<Pair> pairs;
  Expr* base = nullptr;
};
struct Values {
  Exprs elements;
};
struct Binary {
  struct Segment {
    Expr* value;
    Expr* size;
    SegmentType type;
  };
  std::vector<Segment> segments;
};
struct Primop {
  Symbol name;
  Exprs arguments;
};
/// `do`.
struct Sequence {
  Expr* first;
  Expr* second;
};
struct Try {
  Expr* attempt;
  Binders variables;
  Expr* body;
  Binders exception;  ///< Class, reason and, outside guards, a token for the stack trace.
  Expr* handler;
};
struct CatchExpr {
  Expr* attempt;
};
struct Receive {
  std::vector<Clause> clauses;
  Expr* timeout;
  Expr* action;
};

/// A node of an expression.
struct Expr {
  using Form =
      std::variant<Literal, Variable, FunctionReference, Fun, Tuple, Cons, Case, Call, Apply, Let,
                   Letrec, Map, Values, Binary, Primop, Sequence, Try, CatchExpr, Receive>;

  Form form;
  Span span;
  std::uint32_t line = 0;  ///< In the Erlang source; 0 if unknown.

  template <class Wanted>
  const Wanted* as() const {
    return std::get_if<Wanted>(&form);
  }
  /// No term unless this is a literal.
  Term constant() const { return as<Literal>() != nullptr ? as<Literal>()->value : Term::none(); }
};

/// `-spec`, `-type`, `-record` and the others, as terms in Erlang's abstract format.
struct Attribute {
  Symbol name;
  Term value;
};

/// A name in the head of a module.
struct Export {
  FunctionName name;
  Span span;
};

/// A module and all the nodes and constants of its tree. A bare expression is a module with one
/// exported function, `main`, whose parameters are the expression's free variables.
struct Module {
  Symbol name;
  std::vector<Export> exports;  ///< As written; a library has only `Definition::isExported`.
  std::vector<Attribute> attributes;
  std::vector<Definition> definitions;  ///< In the order of their names.
  bool isBareExpression = false;
  bool isLibrary = false;
  std::string erlangFile;                    ///< Its `file` attribute; may be empty.
  const SourceFile* erlangSource = nullptr;  ///< If it was compiled from Erlang just now.

  Heap constants;
  std::deque<Expr> exprs;
  std::deque<Pattern> patterns;
  std::deque<Binder> binders;

  /// Null if there is none.
  const Definition* find(FunctionName wanted) const;
  void sortDefinitions();
  /// Where a message should point: the Erlang line if there is one, else the Core.
  Span placeOf(Span span, std::uint32_t line) const;
  Span placeOf(const Expr& expr) const { return placeOf(expr.span, expr.line); }
};

/// As they were written, which a module does not keep.
std::vector<const Definition*> inSourceOrder(const std::vector<Definition>& definitions);

/// As `didYouMean`, for names of the form `name/arity`. The same name with another arity comes
/// before any other.
std::string didYouMeanFunction(std::string_view wanted, const std::vector<std::string>& known);

/// The indices of the pairs of `map`, in the order in which the BEAM applies them: from left to
/// right, but neighbours with literal keys in the order of those. It shows in which key is missed.
std::vector<std::size_t> orderOfUpdates(const Map& map);

/// Calls `visit` on the variables that `pattern` binds, from left to right.
void forEachBinder(const Pattern& pattern, FunctionRef<void(const Binder&)> visit);
/// Calls `visit` on the patterns directly inside `pattern`.
void forEachPart(const Pattern& pattern, FunctionRef<void(Pattern&)> visit);

}  // namespace semlab::corerl
