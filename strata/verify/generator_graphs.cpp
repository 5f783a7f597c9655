#include <algorithm>
#include <set>

#include "common/system/threads.hpp"
#include "strata/verify/generator.hpp"

// A `cfg` body is executed with its back edges cut. Its loops have no invariants, so at the head of
// one nothing is known of the variables that it changes.
namespace semlab::strata {
namespace {

class FlowGraph {
 public:
  explicit FlowGraph(const Procedure& procedure) : entry_(procedure.graphEntry->targets.front()) {
    visit(entry_);
    std::reverse(order_.begin(), order_.end());
    for (const Statement& statement : procedure.body->statements) {
      if (const Block* block = &std::get<Labelled>(statement.form).body; !seen_.contains(block)) {
        order_.push_back(block);
      }
    }
  }

  /// Each block after all that can jump to it, back edges apart; unreachable ones last.
  const std::vector<const Block*>& order() const { return order_; }

  /// The blocks of the loop that starts at `head`; none if it starts none.
  std::vector<const Block*> loopAt(const Block* head) const {
    const auto closing = backEdges_.find(head);
    if (closing == backEdges_.end()) {
      return {};
    }
    std::vector<const Block*> members{head};
    std::set<const Block*> met{head};
    for (std::vector<const Block*> pending = closing->second; !pending.empty();) {
      const Block* block = pending.back();
      pending.pop_back();
      if (met.insert(block).second) {
        if (block == entry_) {
          unsupported(head->span, "verifying a `cfg` loop that has more than one way in");
        }
        members.push_back(block);
        pending.insert(pending.end(), predecessors_.at(block).begin(),
                       predecessors_.at(block).end());
      }
    }
    return members;
  }

 private:
  void visit(const Block* block) {
    checkStack();
    seen_.insert(block);
    open_.insert(block);
    for (const Block* next : std::get<Transfer>(block->statements.back().form).targets) {
      predecessors_[next].push_back(block);
      if (open_.contains(next)) {
        backEdges_[next].push_back(block);
      } else if (!seen_.contains(next)) {
        visit(next);
      }
    }
    open_.erase(block);
    order_.push_back(block);
  }

  const Block* entry_;
  std::vector<const Block*> order_;
  std::set<const Block*> seen_;
  std::set<const Block*> open_;
  std::map<const Block*, std::vector<const Block*>> predecessors_;
  std::map<const Block*, std::vector<const Block*>> backEdges_;
};

}  // namespace

void GoalGenerator::executeGraph(const Procedure& procedure) {
  const FlowGraph graph(procedure);
  std::for_each(procedure.body->locals.begin(), procedure.body->locals.end(),
                [&](const Variable* local) { havoc(*local); });
  const Paths nowhere = restricted(now_, term::boolean(false));
  arrivals_ = {{graph.order().front(), now_}};
  for (const Block* block : graph.order()) {
    now_ = arrivals_[block].value_or(nowhere);
    for (const Block* member : graph.loopAt(block)) {
      budget_.poll();
      now_.abstracted = true;
      for (const Variable* variable : assignedVariables(*member)) {
        havoc(*variable);
      }
    }
    execute(*block);
  }
  now_ = arrivals_[nullptr].value_or(nowhere);
}

/// What goes along a back edge arrives after its block was executed, and so is dropped.
void GoalGenerator::execute(const Statement& statement, const Transfer& transfer) {
  if (transfer.targets.size() < 2) {
    return leaveFor(arrivals_[transfer.targets.empty() ? nullptr : transfer.targets[0]],
                    term::boolean(true));
  }
  const Term condition = decision(transfer.guard);
  unit_->branches.emplace_back(&statement, condition);
  leaveFor(arrivals_[transfer.targets[0]], condition);
  leaveFor(arrivals_[transfer.targets[1]], factory_.negation(condition));
}

}  // namespace semlab::strata
