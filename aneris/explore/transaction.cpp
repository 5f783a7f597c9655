#include "aneris/explore/transaction.hpp"

#include <algorithm>

#include "aneris/semantics/machine.hpp"

namespace semlab::aneris {
namespace {

// A thread that runs longer than this is cut off, so that a silent loop hides no other thread. With
// others on its node it will be cut off in many states, so the allowance is smaller.
constexpr std::int64_t kStepsAlone = 1 << 20;
constexpr std::int64_t kStepsInCompany = 1 << 13;
constexpr std::size_t kMaxOutwardSteps = 256;

class Transaction {
 public:
  /// How far to go.
  enum class Extent { OneStep, FirstOutwardStep, AllTheWay };

  Transaction(LocalState before, const Setup& setup, Liveness& liveness, Budget& budget)
      : setup_(setup), liveness_(liveness), budget_(budget), deeds_{std::move(before)} {}

  Deeds run(const Opening& opening, Extent extent) {
    draw_ = opening.draw;
    extent_ = extent;
    if (opening.delivered) {
      const Value& socket = threads()[opening.thread].thread().operands()[0];
      node().sockets[socket.index()].buffer.push_back(*opening.delivered);
    }
    const std::size_t firstChild = threads().size();
    advance(opening.thread, true);
    for (std::size_t child = firstChild;
         extent == Extent::AllTheWay && child < threads().size() && deeds_.settled; ++child) {
      advance(child, false);
    }
    std::erase_if(threads(), [](const Member& member) { return member.thread().finished(); });
    return std::move(deeds_);
  }

  bool wentOutward() const { return outwardSteps_ != 0; }

 private:
  std::vector<Member>& threads() { return deeds_.state.threads; }
  NodeState& node() { return deeds_.state.node; }

  /// Runs one thread until it rests. Only the step that opens the transaction may be visible.
  void advance(std::size_t index, bool opens) {
    sharedNames_.reset();
    std::int64_t steps = threads().size() == 1 ? kStepsAlone : kStepsInCompany;
    steps = extent_ == Extent::OneStep ? 1 : steps;
    for (bool first = opens; !deeds_.violation; first = false) {
      const std::int64_t before = steps;
      const Pause pause = threads()[index].run(steps, budget_);
      Thread& thread = threads()[index].edit();
      if (pause == Pause::Stuck) {
        fail(thread, stuckOnPureStep(thread));
      } else if (pause == Pause::Finished) {
        finish(thread);
        return;
      } else if (pause == Pause::OutOfSteps || steps == 0 || outwardSteps_ == kMaxOutwardSteps) {
        deeds_.settled = false;
        return;
      } else if (const bool visible = isVisible(thread); visible && !(first && steps == before)) {
        liveness_.forgetDeadVariables(thread);
        return;
      } else {
        takeEffect(thread, visible);
        steps = extent_ == Extent::FirstOutwardStep && wentOutward() ? 0 : steps - 1;
      }
    }
  }

  /// Whether the effect at which `thread` stands must wait for a transaction of its own.
  bool isVisible(const Thread& thread) {
    switch (thread.redex().form) {
      case Form::ReceiveFrom: return true;
      case Form::Rand: return drawn_;
      case Form::Load:
      case Form::Store:
      case Form::Cas:
      case Form::SocketBind:
      case Form::SetTimeout: return isShared(thread, thread.operands()[0]);
      default: return false;
    }
  }

  bool isShared(const Thread& user, const Value& name) {
    if (threads().size() == 1) {
      return false;
    }
    if (!sharedNames_) {
      sharedNames_.emplace(node());
      for (const Member& member : threads()) {
        if (&member.thread() != &user && !member.thread().finished()) {
          shareNamesOf(member);
        }
      }
    }
    return sharedNames_->covers(name);
  }

  void shareNamesOf(const Member& other) {
    const Thread& thread = other.thread();
    sharedNames_->extendFrom(other.pooled() != nullptr
                                 ? std::span(other.pooled()->names)
                                 : std::span(thread.stack).first(thread.height));
    if (other.outer() != nullptr) {
      other.outer()->forEachName([&](const Value& name) { sharedNames_->extendFrom({&name, 1}); });
    }
  }

  void takeEffect(Thread& thread, bool visible) {
    if (auto violation = setup_.specification.checkEffect(thread, node(), budget_)) {
      fail(thread, std::move(*violation));
      return;
    }
    budget_.tick();
    deeds_.acts.push_back({thread.id});
    const Span span = thread.redex().span;
    const auto draw = [&](const Integer& bound) { return drawBelow(bound, span); };
    Effect effect = performEffect(thread, node(), draw, budget_);
    outwardSteps_ += visible || effect.spawned || effect.message ? 1 : 0;
    if (effect.rule == RuleId::SendMessage) {
      deeds_.sent.push_back(std::move(*effect.message));
    } else if (effect.rule == RuleId::Fork) {
      threads().emplace_back(std::move(*effect.spawned));
    } else if (effect.spawned) {
      deeds_.started.push_back(std::move(*effect.spawned));
    }
    // A new thread, or a write that others can see, may share what was private.
    if (effect.rule == RuleId::Fork ||
        (visible && (effect.rule == RuleId::Store || effect.rule == RuleId::CasSuccess))) {
      sharedNames_.reset();
    }
  }

  Integer drawBelow(const Integer& bound, Span span) {
    constexpr std::uint64_t kNarrowedDraws = 3;
    const bool narrowed = bound > kMaxDraws;
    drawn_ = true;
    deeds_.draws = narrowed ? kNarrowedDraws : static_cast<std::uint64_t>(bound.small());
    deeds_.narrowedDraw = narrowed ? span : Span();
    Integer drawn = narrowed && draw_ + 1 == kNarrowedDraws ? bound - 1 : Integer(draw_);
    deeds_.acts.back().decision = decisionFor(drawn, bound);
    return drawn;
  }

  void finish(const Thread& thread) {
    if (thread.id.isMain()) {
      deeds_.state.result = thread.top();
      if (auto violation = setup_.specification.checkResult(thread.top(), budget_)) {
        fail(thread, std::move(*violation));
      }
    }
  }

  void fail(const Thread& thread, Violation violation) {
    deeds_.violation = std::move(violation);
    deeds_.culprit = thread.id;
  }

  const Setup& setup_;
  Liveness& liveness_;
  Budget& budget_;
  Deeds deeds_;
  Extent extent_ = Extent::AllTheWay;
  std::uint64_t draw_ = 0;
  bool drawn_ = false;
  std::size_t outwardSteps_ = 0;
  std::optional<Reach> sharedNames_;  // What the threads other than the running one can reach.
};

}  // namespace

Deeds transact(const LocalState& before, const Opening& opening, Pace pace, const Setup& setup,
               Liveness& liveness, Budget& budget) {
  using Extent = Transaction::Extent;
  Transaction attempt(before, setup, liveness, budget);
  Deeds deeds =
      attempt.run(opening, pace == Pace::SingleStep ? Extent::OneStep : Extent::AllTheWay);
  if (deeds.settled || pace == Pace::SingleStep || !attempt.wentOutward()) {
    return deeds;
  }
  // What a thread does before it starts to loop must not drag the loop into a witness.
  Deeds shorter =
      Transaction(before, setup, liveness, budget).run(opening, Extent::FirstOutwardStep);
  shorter.settled = false;
  return shorter;
}

}  // namespace semlab::aneris
