#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "aneris/semantics/thread.hpp"
#include "common/display/doc.hpp"

// Reads values and threads back as the paper's terms. In all but `valueText`, a function that
// `let` or `rec` named is shown by that name, and the far ends of a huge term or literal are left
// out.
namespace semlab::aneris {

/// An evaluation context with more layers than this is cut down to the innermost few.
inline constexpr std::size_t kMaxLayersShown = 200;

/// A value in full, on one line.
std::string valueText(const Value& value);
/// A value as a thread of `viewer` sees it.
Doc showValue(const Value& value, NodeId viewer);
/// A string in quotes; of a long one, its start and its length.
std::string abridged(std::string_view bytes);
/// `server:7`
std::string addressText(const Value& address);

Doc showRedex(const Thread& thread);
/// The thread's whole term, with its redex marked.
Doc showThread(const Thread& thread);
/// What the redex at `site` became, given the thread just after its step by `rule`.
Doc showResult(const Site& site, RuleId rule, const Thread& thread);

}  // namespace semlab::aneris
