#pragma once

#include "ivy/elaborate/model.hpp"
#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// One passage of one isolate, which one solver decides.
struct Task {
  const Core* core = nullptr;
  Passage passage;
};

/// What each isolate that is not trusted sees. Rejects if their proofs would not add up.
std::vector<Core> unitsOfProof(const Model& model, Budget& budget);
/// The passages that have something to prove or to report.
std::vector<Task> tasksOf(const std::vector<Core>& cores, Budget& budget);

/// "property", "assertion", "initiation" or "consecution".
std::string kindOf(const Task& task, const Goal& goal);
/// "after connect, isolate lock".
std::string subjectOf(const Task& task, const Goal& goal);

}  // namespace semlab::ivy
