#include "ivy/translate/queries.hpp"

#include <fmt/core.h>

#include "ivy/verify/query.hpp"
#include "ivy/verify/tasks.hpp"

namespace semlab::ivy {
namespace {

void writeTask(const Task& task, smt::Script& script) {
  const auto title = [&](const Goal& goal) {
    return fmt::format("line {}: {} {}", goal.span.line(), kindOf(task, goal),
                       subjectOf(task, goal));
  };
  const auto add = [&](const smt::Script& part) { script.append(part); };
  const auto inScope = [&](FunctionRef<void()> work) {
    script.command("push", {smt::integer(1)});
    work();
    script.command("pop", {smt::integer(1)});
  };
  const auto decide = [&](std::size_t goal) {
    script.comment(title(task.passage.goals[goal]));
    script.command("check-sat");
  };
  for (const Goal& goal : task.passage.goals) {
    if (!goal.needsSolver()) {
      script.comment(title(goal) +
                     (goal.blockedBy ? ": not supported" : ": holds without a query"));
    }
  }
  if (task.passage.countQueries() > 0) {
    inScope([&] { Query(task.passage).play({add, inScope, decide}); });
  }
}

}  // namespace

std::string queriesOf(const Model& model, Context& context) {
  const Agenda agenda(model, context);
  smt::Script script;
  script.comment("Each check-sat is one obligation, which unsat proves.");
  for (const Task& task : agenda.tasks()) {
    context.budget.poll();
    writeTask(task, script);
  }
  return script.text();
}

}  // namespace semlab::ivy
