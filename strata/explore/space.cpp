#include "strata/explore/space.hpp"

#include <algorithm>

#include "strata/explore/moves.hpp"
#include "strata/run/procedure_run.hpp"
#include "strata/run/run.hpp"
#include "strata/translate/kleene.hpp"

namespace semlab::strata {
namespace {

constexpr std::size_t kDefaultSampleSize = 16;

/// The same procedure in another copy of its module. Only the first move needs the arguments.
Entry entryIn(const Module& copy, const Entry& original) {
  const std::vector<const Procedure*>& procedures = original.module->procedures;
  const auto place = std::find(procedures.begin(), procedures.end(), original.procedure);
  Entry entry{&copy, copy.procedures[place - procedures.begin()]};
  if (original.kleene) {
    entry.kleene = toKleene(*entry.procedure, copy.factory);
  }
  return entry;
}

class Runs final : public StateSpace {
 public:
  Runs(const Module& module, Context& context)
      : context_(context),
        entry_(readEntry(module, context)),
        sampleSize_(std::max<std::size_t>(
            context.options.number("values").value_or(kDefaultSampleSize), 1)),
        terms_(std::make_shared<TermNumbers::Shared>()) {
    moves_.emplace(entry_, sampleSize_, *terms_);
  }

  /// A twin, which gets its terms on its own thread.
  explicit Runs(const Runs* original)
      : context_(original->context_),
        original_(original),
        sampleSize_(original->sampleSize_),
        terms_(original->terms_) {}

  std::unique_ptr<StateSpace> forAnotherThread() override { return std::make_unique<Runs>(this); }

  /// Until a batch has several blocks, one solver gets the same questions whatever `--jobs` is.
  void beginBatch(std::size_t blocks) override {
    if (blocks > 1 && !std::exchange(isSharedOut_, true)) {
      moves_->sampleRepeatably();
    }
  }

  void initial(Successors& out) override { out.add(moves_->initial()); }

  void expand(State state, Successors& out) override {
    if (!moves_) {
      copy_ = moduleOf(original_->entry_.module->file.origin);
      moves_.emplace(entryIn(*copy_, original_->entry_), sampleSize_, *terms_).sampleRepeatably();
    }
    moves_->forEachMove(state, out.budget(), [&](const Move& move) {
      if (move.gap) {
        out.mark("incomplete");
        out.incomplete(*move.gap);
      }
      if (move.failure) {
        out.fail(move.failure->second);
      } else if (move.outcome) {
        out.mark("finished");
        out.outcome(*move.outcome);
      } else if (move.next) {
        out.add(*move.next, [&] { return move.label; });
      } else if (move.blockedAt != nullptr) {
        out.mark("blocked");
      }
      return !move.failure;
    });
  }

  /// The branches of the path guide a search, which finds the values to go with them.
  Script scriptFor(const Path& path) override {
    std::vector<bool> ways;
    Site site;
    for (std::size_t index = 0; index < path.size(); ++index) {
      const Move move = firstMove(path[index], [&](const Move& next) {
        return index + 1 < path.size() ? next.next == path[index + 1] : next.failure.has_value();
      });
      ways.insert(ways.end(), move.ways.begin(), move.ways.end());
      site = move.failure ? move.failure->first : site;
    }
    const Target target{site, [&](const Statement& /*statement*/, std::size_t passed) {
                          return passed < ways.size() ? std::optional<bool>(ways[passed])
                                                      : std::nullopt;
                        }};
    smt::Solver solver;
    SearchResult result = findRunTo(target, entry_, solver, context_.budget);
    return witnessOf(std::move(result.plan), site, entry_, context_.budget, solver)
        .value_or(Script{{}, optionsOf(entry_)});
  }

  Doc show(State state) override { return moves_->show(state); }

  void conclude(const Exploration& exploration, Report& report) override {
    if (report.status != Status::Ok || !exploration.exhausted() || !exploration.marked("blocked") ||
        exploration.marked("finished") || exploration.marked("incomplete")) {
      return;
    }
    const Move blocked = firstMove(exploration.pathToMark("blocked").back(),
                                   [](const Move& move) { return move.blockedAt != nullptr; });
    if (blocked.blockedAt != nullptr) {
      report.diagnostics.push_back(describeBlocked(*blocked.blockedAt));
    }
    report.giveUp(Reason::Blocked);
  }

 private:
  Move firstMove(State state, FunctionRef<bool(const Move&)> wanted) {
    std::optional<Move> found;
    moves_->forEachMove(state, context_.budget, [&](const Move& move) {
      found = wanted(move) ? std::optional(move) : std::nullopt;
      return !found;
    });
    return found.value_or(Move());
  }

  Context& context_;
  const Runs* original_ = nullptr;
  std::unique_ptr<Module> copy_;
  Entry entry_;
  std::size_t sampleSize_;
  std::shared_ptr<TermNumbers::Shared> terms_;
  std::optional<MoveMaker> moves_;
  bool isSharedOut_ = false;
};

}  // namespace

std::unique_ptr<StateSpace> stateSpaceOf(const Module& module, Context& context) {
  return std::make_unique<Runs>(module, context);
}

}  // namespace semlab::strata
