#include "corerl/equiv/inputs/sample_funs.hpp"

#include <fmt/core.h>

#include "corerl/equiv/inputs/parts.hpp"
#include "corerl/syntax/parser.hpp"
#include "corerl/term/text.hpp"

namespace semlab::corerl::equiv {
namespace {

constexpr std::string_view kSampleModule = "semlab samples";

/// A sample fun captures its description, whose first element is the number of its Shape.
constexpr const char* kSampleCode = R"(
'make{0}'/1 = fun (Description) -> fun ({1}) ->
  let Arguments = {{{1}}} in
  case Description of
    {{0, _I, _P, Result, _O}} when 'true' -> Result
    {{1, Index, _P, _R, _O}} when 'true' -> call 'erlang':'element'(Index, Arguments)
    {{2, _I, _P, _R, _O}} when 'true' -> Arguments
    {{3, Index, Pivot, Result, _O}}
      when call 'erlang':'<'(call 'erlang':'element'(Index, Arguments), Pivot) -> Result
    {{3, _I, _P, _R, Other}} when 'true' -> Other
    {{4, _I, _P, Result, _O}} when 'true' -> do call 'io':'write'(Arguments) Result
  end
)";

/// `X1, X2`, with `_` for each but `only` if that is given.
std::string sampleParameters(std::size_t arity, std::optional<std::size_t> only = {}) {
  std::string text;
  for (std::size_t i = 0; i < arity; ++i) {
    text += i > 0 ? ", " : "";
    text += !only ? fmt::format("X{}", i + 1) : (i == *only ? "X" : "_");
  }
  return text;
}

std::string sampleText(const SampleFun& fun) {
  const std::string all = sampleParameters(fun.arity);
  const std::string one = sampleParameters(fun.arity, fun.index);
  const std::string none = sampleParameters(fun.arity, fun.arity);
  const std::string result = expressionText(fun.result);
  switch (fun.shape) {
    case SampleFun::Shape::Argument: return fmt::format("fun({}) -> X end", one);
    case SampleFun::Shape::Arguments: return fmt::format("fun({0}) -> {{{0}}} end", all);
    case SampleFun::Shape::Split:
      return fmt::format("fun({}) when X < {} -> {}; ({}) -> {} end", one, termText(fun.pivot),
                         result, none, expressionText(fun.other));
    case SampleFun::Shape::Write:
      return fmt::format("fun({0}) -> io:write({{{0}}}), {1} end", all, result);
    default: return fmt::format("fun({}) -> {} end", none, result);
  }
}

}  // namespace

std::optional<SampleFun> SampleFun::of(Term term) {
  if (!term.is(Box::Closure) || term.closureInfo().module.text() != kSampleModule) {
    return std::nullopt;
  }
  const Term it = term.captured().front();
  return SampleFun{static_cast<Shape>(it[0].asCount()),
                   term.functionArity(),
                   it[1].asCount() - 1,
                   it[2],
                   it[3],
                   it[4]};
}

SampleFuns::SampleFuns(CodeServer& code, Sources& sources) {
  std::string text = fmt::format("module '{}' [] attributes []", kSampleModule);
  for (std::size_t arity = 0; arity <= kMaxSampleArity; ++arity) {
    text += fmt::format(fmt::runtime(kSampleCode), arity, sampleParameters(arity));
  }
  module_ = parseModule(sources.addText("a generated fun", text + "end"));
  module_->isLibrary = true;
  checkModule(*module_);
  for (const Definition& definition : module_->definitions) {
    const Function& fun =
        code.anonymous(code.local(*module_, definition), *definition.fun->as<Fun>()->body);
    code.link(fun);  // Now, so that the servers of the two versions do not race for it.
    byArity_.push_back(&fun);
  }
}

Term SampleFuns::make(Heap& heap, const SampleFun& fun) const {
  const Term description =
      heap.tuple({Term::count(static_cast<std::size_t>(fun.shape)), Term::count(fun.index + 1),
                  fun.pivot, fun.result, fun.other});
  return heap.closure(*byArity_.at(fun.arity), {&description, 1});
}

std::string expressionText(Term term) {
  if (const std::optional<SampleFun> fun = SampleFun::of(term)) {
    return sampleText(*fun);
  }
  if (term.isFunction() || !holdsFun(term)) {
    return termText(term);
  }
  std::vector<Term> parts = partsOf(term);
  std::string end = "}";
  if (term.isCons()) {
    end = parts.back().isNil() ? "]" : "|" + expressionText(parts.back()) + "]";
    parts.pop_back();
  }
  std::string text = term.isCons() ? "[" : (term.isMap() ? "#{" : "{");
  for (std::size_t i = 0; i < parts.size(); ++i) {
    text += i == 0 ? "" : (term.isMap() && i % 2 == 1 ? " => " : ",");
    text += expressionText(parts[i]);
  }
  return text + end;
}

}  // namespace semlab::corerl::equiv
