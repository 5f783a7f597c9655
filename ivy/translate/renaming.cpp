#include "ivy/translate/renaming.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "common/source/diagnostic.hpp"
#include "common/system/threads.hpp"
#include "ivy/syntax/parser.hpp"

namespace semlab::ivy {
namespace {

class Renaming {
 public:
  Renaming(Core& core, const Universe& universe) : core_(core), universe_(universe) {}

  void run() {
    for (TypeId type = kBool + 1; type < std::ssize(core_.types); ++type) {
      renameType(type);
    }
    renameActions();
    for (Function& function : core_.functions) {
      if (function.role == Function::Role::State || function.role == Function::Role::Field) {
        function.name = unused(function.isOperator ? operatorName(function) : function.name);
        function.isOperator = false;
      }
    }
    for (Action& action : core_.actions) {
      renameCode(action.body, {&action.parameters, &action.results});
    }
    renameCode(core_.start, {});
    for (std::vector<Claim>* claims : {&core_.axioms, &core_.properties, &core_.invariants}) {
      for (Claim& claim : *claims) {
        renameCode(claim.formula, {});
      }
    }
  }

 private:
  std::string unused(std::string wish, std::size_t numbered = 0) {
    std::replace_if(
        wish.begin(), wish.end(), [](unsigned char each) { return std::isalnum(each) == 0; }, '_');
    if (std::isdigit(static_cast<unsigned char>(wish[0])) != 0) {
      wish.insert(0, "_");
    }
    const auto isFree = [&](const std::string& name) {
      bool free = !taken_.contains(name) && !isReserved(name, {.fragment = true});
      for (std::size_t number = 1; free && number <= numbered; ++number) {
        free = !taken_.contains(name + std::to_string(number));
      }
      return free;
    };
    std::string name = wish;
    for (std::size_t attempt = 1; !isFree(name); ++attempt) {
      name = attempt == 1 ? wish + "_" : fmt::format("{}_{}", wish, ++clashes_);
    }
    taken_.insert(name);
    for (std::size_t number = 1; number <= numbered; ++number) {
      taken_.insert(name + std::to_string(number));
    }
    return name;
  }

  // The exported versions keep their names, so that a `--call` means the same.
  void renameActions() {
    std::vector<bool> isExported(core_.actions.size());
    for (const ActionId id : core_.exports) {
      isExported[id] = true;
      core_.actions[id].name = unused(core_.actions[id].name);
    }
    for (std::size_t id = 0; id < isExported.size(); ++id) {
      if (!isExported[id]) {
        core_.actions[id].name = unused(core_.actions[id].name);
      }
    }
  }

  void renameType(TypeId id) {
    Type& type = core_.types[id];
    const bool numbered =
        type.sized || (type.theory == Theory::Uninterpreted && type.fields.empty());
    if (numbered && std::cmp_greater(universe_.domain(id).size, kMaxSizedElements)) {
      limitReached(type.span, fmt::format("a type of the fragment has at most {} elements",
                                          kMaxSizedElements));
    }
    type.name = unused(elementStem(type), numbered ? universe_.domain(id).size : 0);
    for (std::size_t index = 0; index < type.elements.size(); ++index) {
      type.elements[index] =
          numbered ? type.name + std::to_string(index + 1) : unused(type.elements[index]);
    }
  }

  std::string operatorName(const Function& function) const {
    static const std::map<std::string, std::string> kWords = {
        {"<", "less"}, {"+", "plus"}, {"-", "minus"}, {"*", "times"}, {"/", "over"}};
    const TypeId type = function.domain.empty() ? function.range : function.domain[0];
    return core_.types[type].name + "_" +
           (function.domain.empty() ? function.name : kWords.at(function.name));
  }

  void renameLocal(FunctionId id) {
    // The versions of one action share their formals and locals.
    if (renamed_.insert(id).second) {
      core_.functions[id].name = unused(core_.functions[id].name);
    }
    taken_.insert(core_.functions[id].name);
  }

  void renameCode(Term& code, const std::vector<const std::vector<FunctionId>*>& formals) {
    std::vector<FunctionId> locals;
    for (const std::vector<FunctionId>* some : formals) {
      locals.insert(locals.end(), some->begin(), some->end());
    }
    forEachSubterm(code, [&](const Term& term) {
      if (term.kind == Kind::Declare) {
        locals.push_back(term.id);
      }
    });
    std::stable_partition(locals.begin(), locals.end(),
                          [&](FunctionId id) { return renamed_.contains(id); });
    for (const FunctionId local : locals) {
      renameLocal(local);
    }
    renameVariables(code);
    for (const FunctionId local : locals) {
      taken_.erase(core_.functions[local].name);
    }
  }

  void renameVariables(Term& term) {
    checkStack();
    if (term.kind == Kind::Variable) {
      term.id = variables_.at(term.id);
    }
    if (!term.binds()) {
      for (Term& child : term.children) {
        renameVariables(child);
      }
      return;
    }
    // Copies of one definition share their binders, and may lie one within the other.
    const VariableId original = term.id;
    const Variable old = core_.variables[original];
    term.id = core_.add(Variable{unused(old.name), old.type});
    const VariableId outer = std::exchange(variables_[original], term.id);
    renameVariables(term[0]);
    variables_[original] = outer;
    taken_.erase(core_.variables[term.id].name);
  }

  Core& core_;
  const Universe& universe_;
  std::set<std::string> taken_{"bool"};
  std::set<FunctionId> renamed_;
  std::map<VariableId, VariableId> variables_;  // What each stands for here.
  std::size_t clashes_ = 0;
};

}  // namespace

void giveFlatNames(Core& core, const Universe& universe) { Renaming(core, universe).run(); }

}  // namespace semlab::ivy
