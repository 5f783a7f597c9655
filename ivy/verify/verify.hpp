#pragma once

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

/// Runs `explore` on the same file with these options.
using Explorer = FunctionRef<Report(Options)>;

/// Checks each isolate for all sizes, as `ivy_check` does, and adds the obligations to the report.
/// After a failure it asks `explore` whether a violation can really be reached.
void verifyModel(const Model& model, Context& context, Explorer explore);

/// The queries of `verifyModel`, as one SMT-LIB script in which `unsat` means proved.
std::string queriesOf(const Model& model);

}  // namespace semlab::ivy
