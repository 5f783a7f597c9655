#include "ivy/link/audit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/source/diagnostic.hpp"
#include "ivy/link/duties.hpp"

namespace semlab::ivy {
namespace {

bool isInNativeObject(const Model& model, std::string name) {
  while (name != "this" && !model.native.contains(name)) {
    name = parentName(name);
  }
  return name != "this";
}

class Coverage {
 public:
  explicit Coverage(const Directory& directory) : directory_(directory) {}

  /// `caller` is null for the environment.
  void checkCall(const Procedure& callee, const Routine* caller) const {
    callee.forEachPart([&](const Routine& part) {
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
            !anyAnswerable(directory_, callee, part, caller, answers)) {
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
      if (directory_.isolateAround(caller.name, answers) != nullptr) {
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
        callerOnward(directory_, whole_, from, call.id) == Caller::Inside) {
      return false;
    }
    const Procedure& callee = model_.procedures[call.id];
    bool found = false;
    callee.forEachPart([&](const Routine& part) {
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

  const Directory& directory_;
  const Model& model_ = directory_.model();
  View whole_ = View::whole(model_);
  std::set<const Term*> warned_;
};

class Interference {
 public:
  Interference(const Directory& directory, const View& view, const Core& core)
      : directory_(directory), view_(view), core_(core) {}

  void run() {
    read_ = stateThatIsRead();
    // A hidden initialiser only has to leave alone what the visible ones mention.
    Symbols initial = stateAmong(inModel(core_.mentionedIn(core_.start)));
    // Following the hidden calls takes time in the size of the file, and is seldom needed.
    if (!hasHiddenWriter(read_, false) && !hasHiddenWriter(initial, true)) {
      return;
    }
    enterActions();
    read_ = std::move(initial);
    for (const Routine& initialiser : model_.initialisers) {
      checkIfHidden(initialiser);
    }
  }

 private:
  using Symbols = std::set<FunctionId>;

  Symbols inModel(const Symbols& linked) const {
    Symbols symbols;
    for (const FunctionId id : linked) {
      if (id < std::ssize(core_.origins)) {
        symbols.insert(core_.origins[id]);
      }
    }
    return symbols;
  }

  Symbols stateAmong(Symbols symbols) const {
    std::erase_if(
        symbols, [&](FunctionId id) { return model_.functions[id].role != Function::Role::State; });
    return symbols;
  }

  Symbols stateThatIsRead() const {
    Symbols read;
    std::set<const Term*> targets;
    core_.forEachTerm([&](const Term& term) {
      if (term.kind == Kind::Assign) {
        targets.insert(&baseOf(term[0]));
      } else if (term.kind == Kind::Apply && !targets.contains(&term)) {
        read.insert(term.id);
      }
    });
    // The model still has the definitions that are hidden from this isolate.
    std::vector<Term> uses;
    for (const FunctionId id : inModel(read)) {
      uses.push_back(model_.apply(id));
    }
    return stateAmong(model_.mentionedIn(junction(Kind::And, std::move(uses))));
  }

  bool hasHiddenWriter(const Symbols& symbols, bool withInitialisers) const {
    return std::any_of(symbols.begin(), symbols.end(), [&](FunctionId id) {
      const std::vector<Directory::Writer>& writers = directory_.writersOf(id);
      return std::any_of(writers.begin(), writers.end(), [&](const Directory::Writer& writer) {
        return (withInitialisers || !writer.isInitialiser) && !view_.sees(writer.routine->name);
      });
    });
  }

  void enterActions() {
    std::set<std::string_view> linked;
    for (const Action& action : core_.actions) {
      linked.insert(action.name);
    }
    for (ActionId id = 0; id < std::ssize(model_.procedures); ++id) {
      if (linked.contains(model_.procedures[id].name)) {
        enter(id);
      }
    }
    for (const ActionId exported : model_.exports) {
      enter(exported);
    }
  }

  void enter(ActionId id) {
    if (entered_.insert(id).second) {
      model_.procedures[id].forEachPart([&](const Routine& part) { checkIfHidden(part); });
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
    if (target.kind == Kind::Apply && read_.contains(target.id)) {
      reject(target.span,
             fmt::format("the isolate `{}` reads `{}` but does not see this assignment "
                         "to it; name the object that holds it after `with`",
                         core_.isolate, model_.functions[target.id].name));
    }
  }

  const Directory& directory_;
  const Model& model_ = directory_.model();
  const View& view_;
  const Core& core_;
  std::set<ActionId> entered_;
  Symbols read_;
};

}  // namespace

void checkCoverage(const Directory& directory, Report& report) {
  const Model& model = directory.model();
  Coverage coverage(directory);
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
    const auto proves = [&](const View& view) { return view.provesProperty(property.name); };
    if (directory.isolateAround(property.name, proves) == nullptr) {
      reject(property.claim.span, "no isolate checks this property");
    }
  }
}

void checkInterference(const Directory& directory, const View& view, const Core& core) {
  Interference(directory, view, core).run();
}

}  // namespace semlab::ivy
