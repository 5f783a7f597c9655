#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "common/step/budget.hpp"
#include "common/step/observer.hpp"
#include "strata/operators/factory.hpp"

namespace semlab::strata {

/// A precondition that evaluation met and could not see to be true.
struct Demand {
  Term condition;     ///< In normal form, under the open conditions that lead to the call.
  Term call;          ///< With its arguments reduced, and the span where it is written.
  Term precondition;  ///< As declared, with those arguments.
};

/// Reduces terms by the Step rules until none applies. Open terms are evaluated partially.
/// It keeps an environment and a stack of frames, and builds the paper's terms only for an
/// observer.
class Evaluator {
 public:
  enum class Purpose {
    Execution,
    /// Collects no demands, and leaves to the solver the calls that it can expand itself.
    Simplification,
  };
  /// By slot.
  using Store = std::span<const Term>;

  Evaluator(const Factory& factory, Budget& budget, Purpose purpose = Purpose::Execution)
      : factory_(factory), budget_(budget), purpose_(purpose) {}

  Term evaluate(const Term& term, Store store = {});
  /// Reports its steps as the premises of a statement.
  Term evaluate(const Term& term, Store store, Observer& observer);

  void start(const Term& term, Store store = {});
  /// Takes one step. Returns false if the term was in normal form.
  bool advance(Observer& observer);
  /// The whole term as it stands.
  Term current() const;

  /// Of the last evaluation.
  const std::vector<Demand>& demands() const { return demands_; }

 private:
  struct Binding final : Node {
    Binding(Term bound, Ref<const Binding> outer)
        : value(std::move(bound)), next(std::move(outer)) {}
    Term value;
    Ref<const Binding> next;
  };
  /// The values of the loose indices, from 0.
  using Bindings = Ref<const Binding>;

  /// A term whose parts are being reduced from left to right, on top of `values_[base]`.
  struct Frame {
    Term term;
    Bindings bindings;
    std::size_t base = 0;
    std::uint32_t guards = 0;
    std::uint32_t calls = 0;
  };

  bool settled(std::size_t depth) const { return !control_ && frames_.size() == depth; }
  template <class O>
  Term normalise(const Term& term, Store store, O& observer);
  template <class O>
  void move(O& observer);
  template <class O>
  void descend(O& observer);
  template <class O>
  void ascend(O& observer);
  void proceedWith(Term term, Bindings bindings);
  /// Replaces the values from `base` on by `result`.
  void yield(Term result, std::size_t base);
  void pushFrame(Term term, Bindings bindings, std::size_t base);
  Frame popFrame();
  Term evaluateAside(const Term& term, const Bindings& bindings);

  template <class O>
  void expandVariable(const Term& variable, O& observer);
  template <class O>
  void substituteUnderBinder(const Term& binding, O& observer);
  template <class O>
  void reduceConditional(const Frame& frame, O& observer);
  template <class O>
  void reduceEquality(const Frame& frame, O& observer);
  template <class O>
  bool shortCircuits(const Frame& frame, O& observer);
  template <class O>
  void reduceApplication(const Frame& frame, O& observer);
  template <class O>
  void beta(const Frame& frame, O& observer);
  template <class O>
  void reduceCall(std::size_t base, Span span, O& observer);

  void deferArguments(std::size_t base, std::size_t taken, Span span);
  /// The conjunction of the call's preconditions.
  Term checkPreconditions(std::size_t base, Span span);
  bool expands(std::size_t base, const Term& preconditions);
  void countCall(Span span);
  Term concreteMeaning(std::size_t base) const;
  Bindings bindArguments(std::size_t base) const;
  Term applicationAt(std::size_t base, Span span) const;

  static const Term& lookUp(const Bindings& bindings, std::uint32_t index);
  static Term close(const Term& term, const Bindings& bindings);
  /// Puts `inner` in the frames, whose values end at `base`; adds the rules that reach it to `via`.
  Term plug(Term inner, std::size_t base, std::vector<const Rule*>* via) const;
  void report(Observer& observer, std::string_view name, const Term& redex, const Term& result,
              std::size_t base);

  const Factory& factory_;
  Budget& budget_;
  Purpose purpose_;
  Store store_;
  bool stepwise_ = false;  ///< The term is the whole program, and not the premise of a statement.
  bool reported_ = false;
  std::size_t expansions_ = 0;
  bool mayExpand_ = true;

  Term control_;  ///< Null while the value on top of `values_` is being returned.
  Bindings bindings_;
  std::uint32_t calls_ = 0;  ///< The unfinished calls around the control.
  std::vector<Frame> frames_;
  std::vector<Term> values_;
  std::vector<Term> guards_;  ///< The open conditions under which the control is evaluated.
  std::vector<Demand> demands_;
};

/// Says which precondition of which call is false.
std::string describe(const Demand& demand);

}  // namespace semlab::strata
