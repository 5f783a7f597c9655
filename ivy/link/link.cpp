#include "ivy/link/link.hpp"

#include <fmt/core.h>

#include "common/system/threads.hpp"
#include "common/term/among.hpp"
#include "ivy/link/borrowing.hpp"
#include "ivy/link/excerpt.hpp"
#include "ivy/link/operators.hpp"

namespace semlab::ivy {
namespace {

class Linker {
 public:
  Linker(const Directory& directory, const View& view, Budget& budget)
      : directory_(directory), view_(view), budget_(budget) {
    static_cast<Vocabulary&>(core_) = excerpt_.vocabulary();
    core_.origins = excerpt_.origins();
    core_.isolate = view.isolate().name;
    core_.fragment = model_.dialect.fragment;
    core_.trace = model_.trace;
    assumed_ = core_.add(Assertion{});
  }

  Core run() && {
    budget_.poll();
    linkMeanings();
    linkClaims();
    borrowing_.borrow(contents_, core_.invariants);
    linkStart();
    for (const ActionId entry : entryPoints(directory_, view_, contents_)) {
      const ActionId linked = action(entry, Caller::Outside, {});
      if (view_.isWhole() || directory_.isExported(entry) ||
          hasEffect(core_.actions[linked].body)) {
        core_.exports.push_back(linked);
      }
    }
    return std::move(core_);
  }

 private:
  /// What linking one routine needs to know.
  struct Site {
    Duties duties;
    FunctionRef<Caller(ActionId)> callerOf;
    std::map<FunctionId, FunctionId>* copies = nullptr;  // Of what `old` reads.
  };

  bool mayUse(const std::string& name, bool usable) const {
    return view_.sees(name) && (usable || view_.isWhole() || view_.asksFor(name));
  }

  /// Whether `command` can change the state or fail.
  bool hasEffect(const Term& command) const {
    std::vector<bool> assigned(core_.functions.size());
    core_.markAssigned(command, assigned);
    for (std::size_t id = 0; id < assigned.size(); ++id) {
      if (assigned[id] && core_.functions[id].role == Function::Role::State) {
        return true;
      }
    }
    return anySubterm(command, [](const Term& term) {
      return term.kind == Kind::Assert || term.kind == Kind::Call || term.kind == Kind::Unsupported;
    });
  }

  void linkMeanings() {
    for (const NamedInterpretation* interpretation : contents_.interpretations) {
      core_.types[excerpt_.type(interpretation->type)] =
          excerpt_.renumbered(interpretation->meaning);
    }
    for (Function& function : core_.functions) {
      if (function.role == Function::Role::State && view_.isWhole() && !view_.sees(function.name)) {
        function.role = Function::Role::Local;
      }
    }
    for (const NamedDefinition* definition : contents_.definitions) {
      const bool askedFor = definition->head.kind == Kind::Apply &&
                            view_.asksFor(model_.functions[definition->head.id].name);
      if (askedFor || mayUse(definition->name, definition->usable)) {
        define(*definition);
      }
    }
    for (const NamedGap* named : contents_.gaps) {
      core_.gaps.push_back(named->gap);
    }
  }

  void define(const NamedDefinition& definition) {
    budget_.poll();
    const Term head = linked(definition.head, {});
    Term body = linked(definition.body, {});
    if (head.kind != Kind::Apply) {
      reject(head.span, "the type is interpreted, so its operators cannot be defined");
    }
    Function& function = core_.functions[head.id];
    if (function.role == Function::Role::Defined) {
      reject(head.span, "this is defined twice");
    }
    if (!core_.define(head.id, std::move(body))) {
      reject(head.span, "this definition depends on itself");
    }
    for (const Term& parameter : head.children) {
      function.parameters.push_back(parameter.id);
    }
  }

  Claim linkedClaim(const NamedClaim& named, bool assumed) {
    budget_.poll();
    Claim claim = named.claim;
    claim.formula = linked(claim.formula, {});
    claim.assumed = assumed;
    claim.usable = !claim.gap && mayUse(named.name, claim.usable);
    return claim;
  }

  /// A law holds in every state, so it is assumed anew when a symbol in it changes.
  void addLaw(const Claim& claim) {
    if (claim.usable && !core_.fragment) {
      for (const FunctionId id : core_.mentionedIn(claim.formula)) {
        lawsAbout_[id].push_back(laws_.size());
      }
      laws_.push_back(claim);
    }
  }

  void linkClaims() {
    for (const NamedClaim* axiom : contents_.axioms) {
      if (mayUse(axiom->name, axiom->claim.usable)) {
        addLaw(core_.axioms.emplace_back(linkedClaim(*axiom, true)));
      }
    }
    for (const NamedClaim* property : contents_.properties) {
      const bool assumed = property->definesWitness || !view_.provesProperty(property->name);
      const Claim claim = linkedClaim(*property, assumed);
      core_.properties.push_back(claim);
      if (assumed || !view_.isWhole()) {
        addLaw(claim);
      }
    }
    for (const NamedClaim* invariant : contents_.invariants) {
      const bool owed = model_.dialect.minor < 7 || view_.verifies(invariant->name);
      core_.invariants.push_back(linkedClaim(*invariant, !owed));
    }
  }

  void linkStart() {
    std::vector<Term> commands;
    const auto add = [&](const Term& body, bool verified) {
      std::map<FunctionId, FunctionId> copies;
      const auto callerOf = [&](ActionId /*callee*/) {
        return verified ? Caller::Inside : Caller::Outside;
      };
      Term command = linked(body, {{false, verified, verified}, callerOf, &copies});
      commands.push_back(copying(copies));
      commands.push_back(std::move(command));
    };
    for (const Routine* initialiser : contents_.initialisers) {
      add(initialiser->body, view_.verifies(initialiser->name));
    }
    add(model_.commands, true);
    core_.start = sequence(std::move(commands));
  }

  ActionId action(ActionId id, Caller caller, Span call) {
    checkStack();
    budget_.poll();
    const Procedure& procedure = model_.procedures[id];
    if (!open_.insert(id).second) {
      if (view_.isWhole() && !model_.isolates.empty()) {
        unsupported(call, "running actions that call each other in a circle");
      }
      reject(call,
             fmt::format("this call of `{}` is recursive, which Ivy forbids", procedure.name));
    }
    // The fragment's `require` means the same for every caller.
    const auto key = std::pair(id, core_.fragment ? Caller::Inside : caller);
    if (!versions_.contains(key)) {
      Term body = woven(id, key.second);
      versions_[key] = static_cast<ActionId>(core_.actions.size());
      core_.actions.push_back({procedure.name, procedure.span,
                               excerpt_.functions(procedure.parameters),
                               excerpt_.functions(procedure.results), std::move(body)});
    }
    open_.erase(id);
    return versions_[key];
  }

  /// The `before` monitors, the body and the `after` monitors, as one command.
  Term woven(ActionId id, Caller caller) {
    const Procedure& procedure = model_.procedures[id];
    std::map<FunctionId, FunctionId> copies;
    std::vector<Term> commands = termsOf(assuming(borrowing_.before(id, caller)), Term{});
    const auto add = [&](const Routine& routine) {
      const auto callerOf = [&](ActionId callee) {
        return callerOnward(directory_, view_, {id, &routine, caller}, callee);
      };
      const Duties duties = dutiesIn(model_, view_, procedure, routine, caller);
      commands.push_back(linked(routine.body, {duties, callerOf, &copies}));
    };
    const auto addMonitors = [&](tree::Placement placement) {
      for (const Routine& monitor : procedure.monitors) {
        if (monitor.placement == placement && view_.sees(monitor.name)) {
          add(monitor);
        }
      }
    };
    addMonitors(tree::Placement::Before);
    if (view_.sees(procedure.body.name)) {
      add(procedure.body);
    } else {
      commands.push_back(summary(procedure));
    }
    addMonitors(tree::Placement::After);
    commands[1] = copying(copies);
    commands.push_back(assuming(borrowing_.after(id)));
    return sequence(std::move(commands));
  }

  /// All that is known of a hidden body: a parameter that is also a result may change.
  Term summary(const Procedure& procedure) const {
    std::vector<Term> commands;
    const std::vector<FunctionId> parameters = excerpt_.functions(procedure.parameters);
    for (const FunctionId result : excerpt_.functions(procedure.results)) {
      if (isAmong(result, parameters)) {
        const Term target = core_.apply(result, {}, procedure.span);
        commands.push_back(
            assignment(target, compound(Kind::Choice, target.type, {}, target.span)));
      }
    }
    return sequence(std::move(commands));
  }

  Term assuming(const Claim& claim) const {
    return assertion(Kind::Assume, assumed_, claim.formula, claim.span);
  }

  Term assuming(const std::vector<const Claim*>& claims) const {
    std::vector<Term> commands;
    commands.reserve(claims.size());
    for (const Claim* claim : claims) {
      commands.push_back(assuming(*claim));
    }
    return sequence(std::move(commands));
  }

  Term copying(const std::map<FunctionId, FunctionId>& copies) {
    std::vector<Term> commands;
    for (const auto& [original, copy] : copies) {
      const Span span = core_.functions[copy].span;
      const std::vector<Term> places = core_.freshVariables(core_.functions[copy].domain);
      commands.push_back({.kind = Kind::Declare, .id = copy, .span = span});
      commands.push_back(assignment(core_.apply(copy, places, span),
                                    core_.apply(original, places, span), places, span));
    }
    return sequence(std::move(commands));
  }

  Term linked(const Term& term, const Site& site) {
    Term result = mapChildren(term, [&](const Term& child) { return linked(child, site); });
    excerpt_.renumber(result);
    switch (term.kind) {
      case Kind::Sequence: return sequence(std::move(result.children));
      case Kind::Numeral: return operators_.numeral(result);
      case Kind::Old: return old(std::move(result), *site.copies);
      case Kind::Assign: return keepingLaws(term, std::move(result));
      case Kind::Call:
        result.id = action(term.id, site.callerOf(term.id), term.span);
        return keepingLaws(term, std::move(result));
      case Kind::Assert:
        result.kind =
            site.duties.checks(core_.assertions[result.id].word) ? Kind::Assert : Kind::Assume;
        return result;
      default: break;
    }
    if (term.isArithmetic()) {
      return operators_.arithmetic(std::move(result));
    }
    return result;
  }

  Term keepingLaws(const Term& original, Term command) {
    if (command.kind == Kind::Assign &&
        (baseOf(command[0]).kind != Kind::Apply ||
         core_.functions[baseOf(command[0]).id].role == Function::Role::Defined)) {
      reject(command.span, "this operator has a fixed meaning, so it cannot be assigned");
    }
    budget_.poll();
    std::vector<Term> commands = termsOf(std::move(command));
    model_.forEachTarget(original, [&](const Term& target) {
      if (target.kind == Kind::Apply) {
        for (const std::size_t law : lawsAbout_[excerpt_.function(target.id)]) {
          commands.push_back(assuming(laws_[law]));
        }
      }
    });
    return sequence(std::move(commands));
  }

  Term old(Term read, std::map<FunctionId, FunctionId>& copies) {
    if (!copies.contains(read.id)) {
      const Function& original = core_.functions[read.id];
      copies[read.id] = core_.add(Function{"old " + original.name, read.span, Function::Role::Local,
                                           original.domain, original.range});
    }
    return core_.apply(copies[read.id], std::move(read.children), read.span);
  }

  const Directory& directory_;
  const Model& model_ = directory_.model();
  const View& view_;
  Budget& budget_;
  const Contents contents_ = directory_.contentsOf(view_);
  const Excerpt excerpt_{model_, view_, contents_};
  Core core_;
  Operators operators_{core_};
  std::int32_t assumed_ = kNone;
  std::vector<Claim> laws_;
  std::map<FunctionId, std::vector<std::size_t>> lawsAbout_;
  Borrowing borrowing_{directory_, view_};
  std::map<std::pair<ActionId, Caller>, ActionId> versions_;
  std::set<ActionId> open_;
};

}  // namespace

Core link(const Directory& directory, const View& view, Budget& budget) {
  return Linker(directory, view, budget).run();
}

Core linkWhole(const Model& model, Budget& budget) {
  return link(Directory(model), View::whole(model), budget);
}

}  // namespace semlab::ivy
