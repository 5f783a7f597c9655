#include "common/source/error_list.hpp"

#include <algorithm>
#include <utility>

namespace semlab {
namespace {

constexpr std::size_t kMaxErrorsKept = 10;
constexpr std::size_t kMaxErrorsMet = 100;

bool shareLine(const Diagnostic& a, const Diagnostic& b) {
  return a.location && b.location && a.location->line == b.location->line &&
         a.location->file == b.location->file;
}

}  // namespace

void ErrorList::add(Span span, std::string message) {
  add(Diagnostic::error(span, std::move(message)));
}

bool ErrorList::attempt(FunctionRef<void()> work) {
  try {
    work();
    return true;
  } catch (const Rejected& rejected) {
    if (isFull()) {
      throw;
    }
    for (const Diagnostic& error : rejected.diagnostics()) {
      add(error);
    }
    return false;
  } catch (const Inconclusive&) {
    rejectIfAny();
    throw;
  }
}

void ErrorList::rejectIfAny() const {
  if (!errors_.empty()) {
    throw Rejected(errors_);
  }
}

void ErrorList::add(Diagnostic error) {
  ++met_;
  // A second error on a line is nearly always an echo of the first.
  const auto isEcho = [&](const Diagnostic& earlier) { return shareLine(earlier, error); };
  if (std::none_of(errors_.begin(), errors_.end(), isEcho)) {
    errors_.push_back(std::move(error));
  }
  if (isFull()) {
    rejectIfAny();
  }
}

bool ErrorList::isFull() const { return errors_.size() >= kMaxErrorsKept || met_ >= kMaxErrorsMet; }

}  // namespace semlab
