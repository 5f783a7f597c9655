#include "aneris/syntax/unbound_names.hpp"

#include "common/term/among.hpp"

namespace semlab::aneris {
namespace {

constexpr std::size_t kMaxUnboundNames = 10;

}  // namespace

Module UnboundNames::during(FunctionRef<Module()> read) {
  try {
    if (Module module = read(); errors_.empty()) {
      return module;
    }
  } catch (const Rejected& last) {
    errors_.insert(errors_.end(), last.diagnostics().begin(), last.diagnostics().end());
  }
  throw Rejected(std::move(errors_));
}

void UnboundNames::note(Span name, FunctionRef<std::string()> explain) {
  if (names_.size() < kMaxUnboundNames && !isAmong(name.text(), names_)) {
    names_.push_back(name.text());
    errors_.push_back(Diagnostic::error(name, explain()));
  }
}

}  // namespace semlab::aneris
