#include "common/explore/block.hpp"

#include <algorithm>

#include "common/term/hash.hpp"

namespace semlab {

void Block::makeInitial(StateSpace& space, bool labelled) {
  fill(labelled, [&] { space.initial(*this); });
}

void Block::expand(StateSpace& space, StateId begin, StateId end, StateId levelEnd, bool labelled) {
  space.beginBlock();
  levelEnd_ = levelEnd;
  fill(labelled, [&] {
    budget_.poll();
    for (current_ = begin; current_ < end && !findings_.failure; ++current_) {
      budget_.refuel(budget_.limits().fuel);
      space.expand(table_->state(current_), *this);
    }
  });
}

void Block::fill(bool labelled, FunctionRef<void()> work) {
  std::vector<Edge> edges = std::move(findings_.edges);
  edges.clear();
  findings_ = {.edges = std::move(edges)};
  bytes_.clear();
  labelled_ = labelled;
  try {
    work();
  } catch (const Inconclusive& why) {
    findings_.halt = why;
  }
  lookUpTargets();
}

// Most successors are old. Finding that out here leaves less for the one thread that merges.
void Block::lookUpTargets() {
  constexpr std::size_t kLookAhead = 16;
  std::vector<Edge>& edges = findings_.edges;
  for (std::size_t index = 0; index < edges.size(); ++index) {
    table_->prefetch(edges[std::min(index + kLookAhead, edges.size() - 1)].hash);
    edges[index].to = table_->find(target(edges[index]), edges[index].hash).value_or(kNoState);
  }
}

void Block::add(State next, FunctionRef<std::string()> label) {
  constexpr std::size_t kEdgesBetweenLooks = 1U << 16U;
  findings_.edges.push_back(
      {hashBytes(next), bytes_.size(), static_cast<std::uint32_t>(next.size()), current_});
  bytes_ += next;
  if (labelled_) {
    findings_.labels.push_back(label ? label() : "");
  }
  if (findings_.edges.size() % kEdgesBetweenLooks == 0) {
    budget_.poll();
  }
}

void Block::outcome(std::string value) {
  if (findings_.outcomes.empty() || findings_.outcomes.back() != value) {
    findings_.outcomes.push_back(std::move(value));
  }
}

void Block::fail(Diagnostic why) {
  if (!findings_.failure) {
    findings_.failure = {std::move(why), current_};
  }
}

void Block::incomplete(Inconclusive why) {
  if (!findings_.gap) {
    findings_.gap = std::move(why);
  }
}

void Block::mark(std::string_view tag) {
  const auto hasTag = [&](const auto& mark) { return mark.first == tag; };
  if (std::none_of(findings_.marks.begin(), findings_.marks.end(), hasTag)) {
    findings_.marks.emplace_back(tag, current_);
  }
}

bool Block::mayCloseCycle(State state) const {
  return table_->find(state, hashBytes(state)).value_or(kNoState) < levelEnd_;
}

}  // namespace semlab
