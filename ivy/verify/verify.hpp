#pragma once

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// Runs `explore` on the same file with these options.
using Explorer = FunctionRef<Report(Options)>;

/// Checks each isolate for all sizes, as `ivy_check` does, and adds the obligations to the report.
/// After a failure it asks `explore` whether a violation can really be reached. If it is cut
/// short, the obligations that it has not decided are unknown.
void verify(const Model& model, Context& context, Explorer explore);

}  // namespace semlab::ivy
