#include "corerl/semantics/stack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "common/source/diagnostic.hpp"
#include "common/system/blocks.hpp"

namespace semlab::corerl {
namespace {

constexpr std::size_t kSlotsAhead = 256;
constexpr std::size_t kSlotsKept = std::size_t{1} << 20U;

const Term* endOfFrame(Position position) {
  return position.frame + position.at->site->function->entry.load(std::memory_order_relaxed)->a;
}

}  // namespace

Stack::Stack(std::size_t limitMiB) : limitMiB_(limitMiB) {}

void Stack::clear() {
  if (capacity_ > kSlotsKept) {
    slots_.reset();
    capacity_ = 0;
  }
  end_ = bottom();
}

Term* Stack::reserve(Term* frame, std::size_t size) {
  const auto offset = static_cast<std::size_t>(frame - bottom());
  const auto used = static_cast<std::size_t>(end_ - bottom());
  if (offset + size <= used) {
    return frame;
  }
  const std::size_t wanted = offset + size + kSlotsAhead;
  if (wanted * sizeof(Term) >> 20U >= limitMiB_) {
    limitReached({}, fmt::format("the program's calls nest deeper than {} MiB of stack allow; "
                                 "--memory raises the limit",
                                 limitMiB_));
  }
  if (wanted > capacity_) {
    void* moved = blocks::resize(slots_.get(), (wanted + wanted / 2) * sizeof(Term));
    std::ignore = slots_.release();
    slots_.reset(static_cast<Term*>(moved));
    capacity_ = wanted + wanted / 2;
  }
  end_ = bottom() + wanted;
  std::fill(bottom() + used, end_, Term());
  return bottom() + offset;
}

std::span<Term> Stack::roots(Position top, std::size_t live) {
  const Term* needed = endOfFrame(top);
  for (Position call = top.caller(); !call.isBottom(); call = call.caller()) {
    needed = std::max(needed, endOfFrame(call));
    const std::size_t tracked = std::min<std::size_t>(call.at->b, 64);
    for (std::size_t slot = 0; slot < tracked; ++slot) {
      if ((call.at->site->liveSlots >> slot & 1U) == 0) {
        call.frame[slot] = Term();
      }
    }
  }
  end_ = bottom() + (needed - bottom());
  std::fill(top.frame + live, end_, Term());
  return {bottom(), top.frame + live};
}

}  // namespace semlab::corerl
