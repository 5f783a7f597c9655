#include "ivy/link/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "ivy/link/duties.hpp"

namespace semlab::ivy {
namespace {

void forEachPart(const Procedure& procedure, FunctionRef<void(const Routine&)> visit) {
  visit(procedure.body);
  for (const Routine& monitor : procedure.monitors) {
    visit(monitor);
  }
}

bool isInNativeObject(const Model& model, std::string name) {
  while (name != "this" && !model.native.contains(name)) {
    name = parentName(name);
  }
  return name != "this";
}

class Coverage {
 public:
  Coverage(const Model& model, const std::vector<View>& isolates)
      : model_(model), isolates_(isolates), whole_(View::whole(model)) {}

  /// `caller` is null for the environment.
  void checkCall(const Procedure& callee, const Routine* caller) const {
    forEachPart(callee, [&](const Routine& part) {
      const Duties owed = dutiesIn(model_, whole_, callee, part, callerUnder(whole_, caller));
      forEachSubterm(part.body, [&](const Term& term) {
        if (term.kind != Kind::Assert) {
          return;
        }
        const Assertion::Word word = model_.assertions[term.id].word;
        const auto answers = [&](const View& view) {
          return view.sees(part.name) &&
                 dutiesIn(model_, view, callee, part, callerUnder(view, caller)).checks(word);
        };
        if (owed.checks(word) && !isInNativeObject(model_, callee.body.name) &&
            std::none_of(isolates_.begin(), isolates_.end(), answers)) {
          reject(term.span, fmt::format("no isolate checks this assertion when {} calls `{}`",
                                        caller == nullptr ? "the environment"
                                                          : fmt::format("the code on line {}",
                                                                        caller->span.line()),
                                        callee.name));
        }
      });
    });
  }

  /// A monitor leaves the preconditions of what it calls to `caller`, which may not see it.
  void warnOfHiddenDuties(ActionId callee, const Routine& caller, Report& report) {
    for (const Routine& monitor : model_.procedures[callee].monitors) {
      const auto answers = [&](const View& view) {
        return view.verifies(caller.name) && view.sees(monitor.name);
      };
      if (std::any_of(isolates_.begin(), isolates_.end(), answers)) {
        continue;
      }
      forEachSubterm(monitor.body, [&](const Term& term) {
        if (term.kind == Kind::Call && passesOnDuties({callee, &monitor, Caller::Outside}, term) &&
            warned_.insert(&term).second) {
          report.warn(term.span,
                      fmt::format("no isolate checks what `{}` requires when the code on line {} "
                                  "calls `{}`, as that code cannot see this monitor; it is assumed",
                                  model_.procedures[term.id].name, caller.span.line(),
                                  model_.procedures[callee].name));
        }
      });
    }
  }

 private:
  /// Whether `call` may lead to an assertion that is checked only for a caller inside.
  bool passesOnDuties(Running from, const Term& call) const {
    if (!whole_.verifies(from.routine->name) ||
        callerOnward(model_, whole_, from, call.id) == Caller::Inside) {
      return false;
    }
    const Procedure& callee = model_.procedures[call.id];
    bool found = false;
    forEachPart(callee, [&](const Routine& part) {
      const auto checks = [&](const Term& assertion, Caller caller) {
        return dutiesIn(model_, whole_, callee, part, caller)
            .checks(model_.assertions[assertion.id].word);
      };
      found = found || anySubterm(part.body, [&](const Term& term) {
                return term.kind == Kind::Assert
                           ? checks(term, Caller::Inside) && !checks(term, Caller::Outside)
                           : term.kind == Kind::Call && &part != &callee.body;
              });
    });
    return found;
  }

  static Caller callerUnder(const View& view, const Routine* caller) {
    return caller == nullptr ? Caller::Outside : callerIn(view, *caller);
  }

  const Model& model_;
  const std::vector<View>& isolates_;
  View whole_;
  std::set<const Term*> warned_;
};

class Interference {
 public:
  Interference(const Model& model, const View& view, const Core& core)
      : model_(model), view_(view), core_(core), entered_(model.procedures.size()) {}

  void run() {
    markReads();
    std::set<std::string_view> linked;
    for (const Action& action : core_.actions) {
      linked.insert(action.name);
    }
    for (std::size_t id = 0; id < model_.procedures.size(); ++id) {
      if (linked.contains(model_.procedures[id].name)) {
        enter(static_cast<ActionId>(id));
      }
    }
    for (const ActionId exported : model_.exports) {
      enter(exported);
    }
    // A hidden initialiser only has to leave alone what the visible ones mention.
    read_.assign(core_.functions.size(), false);
    core_.markMentioned(core_.start, read_);
    for (const Routine& initialiser : model_.initialisers) {
      checkIfHidden(initialiser);
    }
  }

 private:
  void markReads() {
    read_.assign(core_.functions.size(), false);
    std::set<const Term*> targets;
    core_.forEachTerm([&](const Term& term) {
      if (term.kind == Kind::Assign) {
        targets.insert(&baseOf(term[0]));
      } else if (term.kind == Kind::Apply && !targets.contains(&term) &&
                 term.id < std::ssize(model_.functions)) {
        // The model still has the definitions that are hidden from this isolate.
        model_.markMentioned(model_.apply(term.id), read_);
      }
    });
  }

  void enter(ActionId id) {
    if (!entered_[id]) {
      entered_[id] = true;
      forEachPart(model_.procedures[id], [&](const Routine& part) { checkIfHidden(part); });
    }
  }

  void checkIfHidden(const Routine& routine) {
    if (view_.sees(routine.name)) {
      return;
    }
    forEachSubterm(routine.body, [&](const Term& term) {
      model_.forEachTarget(term, [&](const Term& target) { checkTarget(target); });
      if (term.kind == Kind::Call) {
        enter(term.id);
      }
    });
  }

  void checkTarget(const Term& target) const {
    if (target.kind == Kind::Apply && read_[target.id] &&
        model_.functions[target.id].role == Function::Role::State) {
      reject(target.span,
             fmt::format("the isolate `{}` reads `{}` but does not see this assignment "
                         "to it; name the object that holds it after `with`",
                         core_.isolate, model_.functions[target.id].name));
    }
  }

  const Model& model_;
  const View& view_;
  const Core& core_;
  std::vector<bool> entered_;
  std::vector<bool> read_;
};

}  // namespace

void checkCoverage(const Model& model, const std::vector<View>& isolates, Report& report) {
  Coverage coverage(model, isolates);
  for (const ActionId exported : model.exports) {
    coverage.checkCall(model.procedures[exported], nullptr);
  }
  model.forEachRoutine([&](const Routine& routine) {
    forEachSubterm(routine.body, [&](const Term& term) {
      if (term.kind == Kind::Call && !isInNativeObject(model, routine.name)) {
        coverage.checkCall(model.procedures[term.id], &routine);
        coverage.warnOfHiddenDuties(term.id, routine, report);
      }
    });
  });
  for (const NamedClaim& property : model.properties) {
    if (std::none_of(isolates.begin(), isolates.end(),
                     [&](const View& view) { return view.provesProperty(property.name); })) {
      reject(property.claim.span, "no isolate checks this property");
    }
  }
}

void checkInterference(const Model& model, const View& view, const Core& core) {
  Interference(model, view, core).run();
}

}  // namespace semlab::ivy
