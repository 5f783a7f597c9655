#include "ivy/verify/tasks.hpp"

#include "common/command/preparation.hpp"
#include "ivy/link/audit.hpp"
#include "ivy/link/link.hpp"

namespace semlab::ivy {

Agenda::Agenda(const Model& model, Context& context) {
  const Preparation preparation(context);
  const Directory directory(model);
  checkCoverage(directory, context.report);
  for (const View& view : directory.isolates()) {
    if (!view.isolate().trusted) {
      checkInterference(directory, view,
                        cores_.emplace_back(link(directory, view, context.budget)));
    }
  }
  for (const Core& core : cores_) {
    addTasks(core, context.budget);
  }
}

void Agenda::addTasks(const Core& core, Budget& budget) {
  Vocabulary& vocabulary = vocabularies_.emplace_back(core);
  for (std::size_t number = 0; number < countPassages(core); ++number) {
    Passage passage = passageOf(core, number, vocabulary, budget);
    if (!passage.goals.empty() || passage.gap) {
      tasks_.push_back({&core, std::move(passage)});
    }
  }
}

std::string kindOf(const Task& task, const Goal& goal) {
  switch (goal.role) {
    case Goal::Role::Property: return "property";
    case Goal::Role::Assertion: return "assertion";
    default: return task.passage.action != nullptr ? "consecution" : "initiation";
  }
}

std::string subjectOf(const Task& task, const Goal& goal) {
  const bool isInvariant = goal.role == Goal::Role::Invariant;
  std::string subject;
  if (task.passage.action != nullptr) {
    subject = (isInvariant ? "after " : "in ") + task.passage.action->name;
  } else if (task.passage.of == Passage::Of::Initialisers) {
    subject = isInvariant ? "initially" : task.core->fragment ? "" : "in the initialisers";
  }
  const std::string& isolate = task.core->isolate;
  if (isolate.empty() || isolate == "this") {
    return subject;
  }
  return subject + (subject.empty() ? "" : ", ") + "isolate " + isolate;
}

}  // namespace semlab::ivy
