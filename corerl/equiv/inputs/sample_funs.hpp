#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "corerl/semantics/code_server.hpp"

namespace semlab::corerl::equiv {

inline constexpr std::size_t kMaxSampleArity = 8;

/// A fun that semlab makes up as an input. Each shape can be written as Erlang.
struct SampleFun {
  enum class Shape {
    Constant,   ///< Gives `result`.
    Argument,   ///< Gives the argument at `index`.
    Arguments,  ///< Gives all of them, as a tuple.
    Split,      ///< Gives `result` if the argument at `index` is below `pivot`, else `other`.
    Write,      ///< Writes its arguments, which shows when it is applied, and gives `result`.
  };

  Shape shape = Shape::Constant;
  std::size_t arity = 0;
  std::size_t index = 0;
  Term pivot;
  Term result;
  Term other;

  /// Nothing for any other term.
  static std::optional<SampleFun> of(Term term);
};

/// The code of the sample funs. Their closures run on any evaluator, while this lives.
class SampleFuns {
 public:
  SampleFuns(CodeServer& code, Sources& sources);

  Term make(Heap& heap, const SampleFun& fun) const;

 private:
  std::unique_ptr<Module> module_;
  std::vector<const Function*> byArity_;
};

/// `term` as an Erlang expression: as `~w` writes it, but with the code of its sample funs.
std::string expressionText(Term term);

}  // namespace semlab::corerl::equiv
