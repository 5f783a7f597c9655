#include "aneris/explore/space.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "aneris/explore/director.hpp"
#include "aneris/explore/doom.hpp"
#include "aneris/explore/reduction.hpp"
#include "aneris/logic/verdict.hpp"
#include "aneris/semantics/readback.hpp"
#include "common/explore/search.hpp"

namespace semlab::aneris {
namespace {

/// Marks a state in which nothing can happen, though the main thread has not finished.
constexpr std::string_view kAtRest = "at rest";
/// Marks a state with a `rand` of which some results were left out.
constexpr std::string_view kNarrowed = "narrowed";

bool fails(const Move& move) { return move.transition != nullptr && move.transition->failure; }

class SystemSpace final : public StateSpace {
 public:
  /// What the threads of a search have in common.
  struct Shared {
    explicit Shared(std::size_t nodeCount) : nodes(nodeCount) {}

    NodeGraph::Shared nodes;
    Reduction::Shared reduction;
  };

  SystemSpace(const Setup& setup, Pace pace, const System& start, Budget& budget)
      : SystemSpace(setup, pace, std::make_shared<Shared>(setup.code.nodeCount()), budget) {
    SystemGraph::pack(graph_.stateOf(start), start_);
  }

  SystemSpace(const Setup& setup, Pace pace, std::shared_ptr<Shared> shared, Budget& budget)
      : setup_(setup),
        pace_(pace),
        budget_(budget),
        shared_(std::move(shared)),
        graph_(setup, pace, shared_->nodes),
        reduction_(graph_, setup.faults, shared_->reduction) {}

  std::unique_ptr<StateSpace> forAnotherThread() override {
    return std::make_unique<SystemSpace>(setup_, pace_, shared_, budget_);
  }
  void beginBatch(std::size_t blocks) override { reduction_.beginBatch(blocks); }
  void beginBlock() override { reduction_.beginBlock(); }

  void initial(Successors& out) override { out.add(start_); }

  void expand(State bytes, Successors& out) override {
    graph_.unpack(bytes, state_);
    graph_.listMoves(state_, moves_, out.budget());
    const std::optional<Value>& result = resultIn(state_);
    if (result && outcomes_.insert(result->word()).second) {
      out.outcome(valueText(*result));
    }
    if (const auto failing = std::ranges::find_if(moves_, fails); failing != moves_.end()) {
      out.fail(*failing->transition->failure);
      return;
    }
    if (moves_.empty() && !result) {
      out.mark(kAtRest);
    }
    const bool reduced = pace_ == Pace::Transaction;
    for (const Move& move : reduced ? reduction_.select(state_, moves_, out) : moves_) {
      noteNarrowedDraw(move, out);
      out.add(graph_.after(state_, move), [&] { return graph_.describe(state_, move); });
    }
  }

  Script scriptFor(const Path& path) override {
    Director director(setup_, graph_.nodes(), budget_);
    for (std::size_t step = 0; step < path.size(); ++step) {
      graph_.unpack(path[step], state_);
      graph_.listMoves(state_, moves_, budget_);
      const auto taken = std::ranges::find_if(moves_, [&](const Move& move) {
        return step + 1 == path.size() ? fails(move) : graph_.after(state_, move) == path[step + 1];
      });
      if (taken != moves_.end()) {
        director.follow(state_, *taken);
      }
    }
    violation_ = director.violation();
    return director.script();
  }

  Doc show(State bytes) override {
    graph_.unpack(bytes, state_);
    return graph_.show(state_);
  }

  bool keepsEdges() const override { return true; }

  void conclude(const Exploration& exploration, Report& report) override {
    const bool complete = exploration.exhausted() && !exploration.marked(kNarrowed) && !violation_;
    if (violation_) {
      // The witness's run knows the threads by their real numbers.
      report.diagnostics.back() = violation_->diagnostic;
      explainViolation(*violation_, report);
    } else {
      reportDeadlock(exploration, complete, report);
    }
    reportAdequacy(setup_.specification, violation_, complete, report);
    if (!exploration.exhausted() && report.status != Status::Failed) {
      report.sections.push_back(
          {"", "A failure may lie deeper than the search went: --samples N tries N long runs."});
    }
  }

 private:
  const std::optional<Value>& resultIn(const GlobalState& state) {
    return graph_.nodes().vertex(kSystemNode, state.nodes[kSystemNode]).result;
  }

  static void noteNarrowedDraw(const Move& move, Successors& out) {
    if (move.transition != nullptr && move.transition->narrowedDraw) {
      out.mark(kNarrowed);
      out.incomplete({Reason::Limit, move.transition->narrowedDraw,
                      fmt::format("this `rand` has over {} results, of which only the least two "
                                  "and the greatest were tried; --samples draws from all",
                                  kMaxDraws)});
    }
  }

  /// Spinning for ever can be told from a long wait only once all states are known.
  std::optional<Path> pathToDeadlock(const Exploration& exploration, bool complete) {
    if (exploration.marked(kAtRest)) {
      return exploration.pathToMark(kAtRest);
    }
    const auto finished = [&](StateId id) {
      graph_.unpack(exploration.state(id), state_);
      return resultIn(state_).has_value();
    };
    const auto doomed = complete ? findDoomedState(exploration, finished) : std::nullopt;
    return doomed ? std::optional(exploration.pathTo(*doomed)) : std::nullopt;
  }

  void reportDeadlock(const Exploration& exploration, bool complete, Report& report) {
    const std::optional<Path> path = pathToDeadlock(exploration, complete);
    if (path || complete) {
      report.facts.push_back({"deadlock", path.has_value()});
    }
    if (!path) {
      return;
    }
    graph_.unpack(path->back(), state_);
    Diagnostic why = neverFinishes(graph_.nodes()
                                       .restore(kSystemNode, state_.nodes[kSystemNode])
                                       .threads.front()
                                       .withOuterCalls());
    if (setup_.failOnDeadlock) {
      report.fail(std::move(why));
      report.witness = scriptFor(*path);
    } else {
      why.severity = Severity::Warning;
      why.message = "in some executions " + why.message + "; --fail-on-deadlock shows one";
      report.diagnostics.push_back(std::move(why));
    }
  }

  const Setup& setup_;
  Pace pace_;
  Budget& budget_;  // For witnesses.
  std::shared_ptr<Shared> shared_;
  SystemGraph graph_;
  Reduction reduction_;
  std::string start_;
  GlobalState state_;
  std::vector<Move> moves_;
  std::unordered_set<std::uint64_t> outcomes_;
  std::optional<Violation> violation_;
};

}  // namespace

std::unique_ptr<StateSpace> stateSpaceOf(const Setup& setup, Context& context) {
  const Pace pace = context.options.flag("no-reduction") ? Pace::SingleStep : Pace::Transaction;
  const System start(setup.code, setup.faults, setup.mainThread(context.budget));
  return std::make_unique<SystemSpace>(setup, pace, start, context.budget);
}

bool canNeverFinish(const Setup& setup, const System& system, std::uint64_t effort,
                    Budget& budget) {
  constexpr std::uint64_t kLeastEffort = 2000;
  SystemSpace space(setup, Pace::Transaction, system, budget);
  Search search(space, {.maxStates = kLeastEffort + effort}, budget);
  search.run();
  return search.exhausted() && !search.gap() && !search.failure() && search.outcomes().empty();
}

}  // namespace semlab::aneris
