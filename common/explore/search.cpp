#include "common/explore/search.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace semlab {
namespace {

// A batch is expanded against the table as it stood before. These sizes are fixed, so that the
// result does not depend on the number of workers.
constexpr StateId kStatesPerBlock = 128;
constexpr StateId kBlocksPerBatch = 128;

}  // namespace

Search::Search(StateSpace& space, Settings settings, const Budget& budget)
    : space_(space),
      settings_(std::move(settings)),
      budget_(budget),
      keepsEdges_(space.keepsEdges()),
      blocks_(kBlocksPerBatch, Block(table_, budget)) {
  settings_.maxStates = std::min<std::uint64_t>(settings_.maxStates, kNoState / 2);
}

void Search::run() {
  Block initial(table_, budget_);
  initial.makeInitial(space_, drawing());
  merge(initial);

  StateId levelEnd = 0;
  for (StateId next = 0; next < size() && !stopped_;) {
    if (next == levelEnd) {
      levelEnd = size();
    }
    const StateId end = std::min(levelEnd, next + (kStatesPerBlock * kBlocksPerBatch));
    expandBatch(next, end, levelEnd);
    next = end;
    showProgress(next);
  }
}

void Search::hireWorkers() {
  while (twins_.size() + 1 < settings_.jobs) {
    std::unique_ptr<StateSpace> twin = space_.forAnotherThread();
    if (!twin) {
      break;
    }
    twins_.push_back(std::move(twin));
  }
  workers_.emplace(twins_.size() + 1);
}

void Search::expandBatch(StateId begin, StateId end, StateId levelEnd) {
  const StateId count = (end - begin + kStatesPerBlock - 1) / kStatesPerBlock;
  space_.beginBatch(count);
  const auto expandBlock = [&, labelled = drawing()](std::size_t worker, std::size_t index) {
    const StateId first = begin + (static_cast<StateId>(index) * kStatesPerBlock);
    blocks_[index].expand(worker == 0 ? space_ : *twins_[worker - 1], first,
                          std::min(end, first + kStatesPerBlock), levelEnd, labelled);
  };
  if (count == 1) {
    expandBlock(0, 0);
  } else {
    if (!workers_) {
      hireWorkers();
    }
    workers_->forEach(count, expandBlock);
  }
  for (StateId index = 0; index < count && !stopped_; ++index) {
    merge(blocks_[index]);
  }
}

void Search::merge(Block& block) {
  Block::Findings& found = block.findings();
  mergeEdges(block);
  outcomes_.insert(found.outcomes.begin(), found.outcomes.end());
  marks_.insert(found.marks.begin(), found.marks.end());
  if (found.gap && !gap_) {
    gap_ = found.gap;
  }
  if (found.halt) {
    stop(*found.halt);
  }
  if (found.failure) {
    std::tie(failure_, failingState_) = *found.failure;
    stopped_ = true;
  }
}

void Search::mergeEdges(Block& block) {
  constexpr std::size_t kLookAhead = 32;
  Block::Findings& found = block.findings();
  for (std::size_t index = 0; index < found.edges.size(); ++index) {
    const Block::Edge& ahead = found.edges[std::min(index + kLookAhead, found.edges.size() - 1)];
    if (ahead.to == kNoState) {
      table_.prefetch(ahead.hash);
    }
    Block::Edge& edge = found.edges[index];
    if (edge.to == kNoState) {
      if (size() == settings_.maxStates && !table_.find(block.target(edge), edge.hash)) {
        stop({Reason::Limit,
              {},
              fmt::format("stopped at {}; --max-states raises the limit",
                          counted(size(), "state"))});
        return;
      }
      edge.to = table_.insert(block.target(edge), edge.hash);
      if (edge.to == parents_.size()) {
        parents_.push_back(edge.from);
      }
    }
    if (edge.from != kNoState) {
      ++transitions_;
      keepEdge(edge.from, edge.to);
      if (index < found.labels.size()) {
        drawnEdges_.push_back({edge.from, edge.to, std::move(found.labels[index])});
      }
    }
  }
}

void Search::keepEdge(StateId from, StateId to) {
  if (keepsEdges_) {
    firstTarget_.resize(from + std::size_t{1}, targets_.size());
    targets_.push_back(to);
  }
}

void Search::stop(const Inconclusive& why) {
  gap_ = why;
  stopped_ = true;
}

void Search::showProgress(StateId expanded) const {
  if (settings_.progress && expanded > kStatesPerBlock) {
    settings_.progress(fmt::format("{} states, {} waiting; {}", size(), size() - expanded,
                                   pace_.after(size(), "states")));
  }
}

std::vector<StateId> Search::idsTo(StateId id) const {
  std::vector<StateId> ids;
  for (; id != kNoState; id = parents_[id]) {
    ids.push_back(id);
  }
  std::reverse(ids.begin(), ids.end());
  return ids;
}

Path Search::pathTo(StateId id) const {
  Path path;
  for (const StateId step : idsTo(id)) {
    path.push_back(state(step));
  }
  return path;
}

std::span<const StateId> Search::successors(StateId id) const {
  const auto startOf = [&](std::size_t state) {
    return state < firstTarget_.size() ? firstTarget_[state] : targets_.size();
  };
  return std::span(targets_).subspan(startOf(id), startOf(id + std::size_t{1}) - startOf(id));
}

std::optional<StateGraph> Search::graph() const {
  if (!drawing()) {
    return std::nullopt;
  }
  StateGraph graph{.edges = drawnEdges_, .failingPath = idsTo(failingState_)};
  for (StateId id = 0; id < size(); ++id) {
    graph.states.push_back(space_.show(state(id)));
    graph.initialCount += parents_[id] == kNoState ? 1 : 0;
  }
  return graph;
}

}  // namespace semlab
