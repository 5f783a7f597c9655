#include "common/step/chooser.hpp"

#include <fmt/core.h>

#include "common/source/diagnostic.hpp"

namespace semlab {

std::uint64_t SeededChooser::decide(const Choice& choice) {
  return choice.draw ? choice.draw(random_) : random_.below(choice.count);
}

std::string SeededChooser::supply(std::string_view /*what*/, Invent invent) {
  return invent(random_);
}

std::uint64_t ScriptedChooser::decide(const Choice& choice) {
  if (finished()) {
    return then_.choose(choice);
  }
  const auto* taken = std::get_if<std::uint64_t>(&decisions_[next_]);
  if (taken == nullptr || *taken >= choice.count) {
    misfit(choice.what);
  }
  ++next_;
  return *taken;
}

std::string ScriptedChooser::supply(std::string_view what, Invent invent) {
  if (finished()) {
    return then_.supply(what, invent);
  }
  const auto* value = std::get_if<std::string>(&decisions_[next_]);
  if (value == nullptr) {
    misfit(what);
  }
  ++next_;
  return *value;
}

void ScriptedChooser::misfit(std::string_view what) const {
  reject({},
         fmt::format("choice {} of the witness does not fit this program ({})", next_ + 1, what));
}

std::uint64_t RecordingChooser::decide(const Choice& choice) {
  const std::uint64_t taken = inner_.choose(choice);
  decisions_.emplace_back(taken);
  return taken;
}

std::string RecordingChooser::supply(std::string_view what, Invent invent) {
  std::string value = inner_.supply(what, invent);
  decisions_.emplace_back(value);
  return value;
}

std::uint64_t ExhaustiveChooser::decide(const Choice& choice) {
  if (depth_ == points_.size()) {
    points_.push_back({0, choice.count});
  }
  return points_[depth_++].taken;
}

std::string ExhaustiveChooser::supply(std::string_view what, Invent /*invent*/) {
  internalError(fmt::format("the values of {} cannot be listed", what));
}

bool ExhaustiveChooser::next() {
  points_.resize(depth_);
  depth_ = 0;
  while (!points_.empty() && points_.back().taken + 1 >= points_.back().count) {
    points_.pop_back();
  }
  if (points_.empty()) {
    return false;
  }
  ++points_.back().taken;
  return true;
}

std::vector<Decision> ExhaustiveChooser::decisions() const {
  std::vector<Decision> made;
  made.reserve(depth_);
  for (std::size_t index = 0; index < depth_; ++index) {
    made.emplace_back(points_[index].taken);
  }
  return made;
}

}  // namespace semlab
