#pragma once

#include <deque>

#include "common/command/context.hpp"
#include "ivy/elaborate/model.hpp"
#include "ivy/verify/passage.hpp"

namespace semlab::ivy {

/// One passage of one isolate, which one solver decides.
struct Task {
  const Core* core = nullptr;
  Passage passage;
};

/// All that there is to prove about a model.
class Agenda {
 public:
  /// Rejects the model if the proofs of its isolates would not add up.
  Agenda(const Model& model, Context& context);
  Agenda(const Agenda&) = delete;
  Agenda& operator=(const Agenda&) = delete;

  /// The passages that have something to prove or to report, isolate by isolate.
  const std::vector<Task>& tasks() const { return tasks_; }

 private:
  void addTasks(const Core& core, Budget& budget);

  std::deque<Core> cores_;  // What each isolate that is not trusted sees.
  std::deque<Vocabulary> vocabularies_;
  std::vector<Task> tasks_;
};

/// "property", "assertion", "initiation" or "consecution".
std::string kindOf(const Task& task, const Goal& goal);
/// "after connect, isolate lock".
std::string subjectOf(const Task& task, const Goal& goal);

}  // namespace semlab::ivy
