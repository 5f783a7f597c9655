#include "ivy/explore/enumeration.hpp"

namespace semlab::ivy {

std::uint64_t Enumeration::decide(const Choice& choice) {
  return path_.emplace_back(Point{all_.choose(choice), choice.count}).taken;
}

bool Enumeration::advance() {
  path_.clear();
  doubted_ = 0;
  if (all_.next()) {
    return true;
  }
  forecast_.restart();
  return false;
}

double Enumeration::ahead() const {
  std::size_t first = 0;
  while (first < doubted_ && path_[first].taken == 0) {
    ++first;
  }
  double shareDone = 1;
  for (std::size_t depth = path_.size(); depth-- > first;) {
    const Point& point = path_[depth];
    shareDone = (static_cast<double>(point.taken) + shareDone) / static_cast<double>(point.count);
  }
  const auto done = static_cast<double>(forecast_.done());
  return done / shareDone - done;
}

}  // namespace semlab::ivy
