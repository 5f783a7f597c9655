#include "ivy/translate/fragment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "common/display/layout.hpp"
#include "ivy/syntax/parser.hpp"
#include "ivy/translate/lowering.hpp"

namespace semlab::ivy {
namespace {

/// Gives everything a plain name that hides no other.
class Renaming {
 public:
  Renaming(Core& core, const Universe& universe) : core_(core), universe_(universe) {}

  void run() {
    for (TypeId type = kBool + 1; type < std::ssize(core_.types); ++type) {
      renameType(type);
    }
    // The exported versions keep their names, so that a `--call` means the same.
    for (const ActionId id : core_.exports) {
      core_.actions[id].name = unused(core_.actions[id].name);
    }
    for (Action& action : core_.actions) {
      if (std::count(core_.exports.begin(), core_.exports.end(), &action - core_.actions.data()) ==
          0) {
        action.name = unused(action.name);
      }
    }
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
    const auto isFree = [&](const std::string& name) {
      bool free = !taken_.contains(name) && !isReserved(name, {.fragment = true});
      for (std::size_t number = 1; free && number <= numbered; ++number) {
        free = !taken_.contains(name + std::to_string(number));
      }
      return free;
    };
    while (!isFree(wish)) {
      wish += "_";
    }
    taken_.insert(wish);
    for (std::size_t number = 1; number <= numbered; ++number) {
      taken_.insert(wish + std::to_string(number));
    }
    return wish;
  }

  void renameType(TypeId id) {
    Type& type = core_.types[id];
    const bool numbered =
        type.sized || (type.theory == Theory::Uninterpreted && type.fields.empty());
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
    const std::set<std::string> global = taken_;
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
    taken_ = global;
  }

  void renameVariables(Term& term) {
    if (!term.binds()) {
      for (Term& child : term.children) {
        renameVariables(child);
      }
      return;
    }
    const Variable old = core_.variables[term.id];
    const VariableId fresh = core_.add(Variable{unused(old.name), old.type});
    term[0] = substitute(term[0], {term.id}, {core_.variable(fresh)});
    term.id = fresh;
    renameVariables(term[0]);
    taken_.erase(core_.variables[fresh].name);
  }

  Core& core_;
  const Universe& universe_;
  std::set<std::string> taken_{"bool"};
  std::set<FunctionId> renamed_;
};

class FragmentWriter {
 public:
  FragmentWriter(const Core& core, const Universe& universe)
      : core_(core), universe_(universe), printer_(core) {
    printer_.annotates = true;
  }

  std::string run() {
    std::vector<bool> written(core_.types.size());
    written[kBool] = true;
    for (TypeId type = 0; type < std::ssize(written); ++type) {
      writeType(type, written);
    }
    paragraph();
    for (const Function& function : core_.functions) {
      if (function.role == Function::Role::State) {
        writeSymbol(function);
      }
    }
    writeClaims("axiom", core_.axioms);
    for (const Action& action : core_.actions) {
      paragraph();
      write(Printer::braced(doc::keyword("action") + " " + printer_.heading(action) + " =",
                            lines(action.body)));
    }
    paragraph();
    if (!core_.start.isSkip()) {
      write(lines(core_.start) + ";");
    }
    paragraph();
    for (const ActionId id : core_.exports) {
      write("export " + core_.actions[id].name);
    }
    writeClaims("property", core_.properties);
    writeClaims("invariant", core_.invariants);
    return text_.ends_with("\n\n") ? text_.substr(0, text_.size() - 1) : text_;
  }

 private:
  void write(const Doc& line) { text_ += renderText(line) + "\n"; }

  void paragraph() {
    if (!text_.empty() && !text_.ends_with("\n\n")) {
      text_ += "\n";
    }
  }

  Doc lines(const Term& command) const {
    if (command.kind != Kind::Sequence || command.isSkip()) {
      return printer_.print(command);
    }
    std::vector<Doc> each;
    each.reserve(command.size());
    for (const Term& part : command.children) {
      each.push_back(printer_.print(part));
    }
    return doc::join(each, ";" + doc::hardLine());
  }

  Doc shapeOf(TypeId id) const {
    const Type& type = core_.types[id];
    std::vector<Doc> parts(type.elements.begin(), type.elements.end());
    for (const FunctionId field : type.fields) {
      Function member = core_.functions[field];
      member.domain.erase(member.domain.begin());
      parts.push_back(printer_.heading(member));
    }
    switch (type.theory) {
      case Theory::Int: return "\ninterpret " + type.name + " -> int";
      case Theory::Nat: return "\ninterpret " + type.name + " -> nat";
      case Theory::BitVector: return fmt::format("\ninterpret {} -> bv[{}]", type.name, type.width);
      case Theory::Range: return fmt::format(" = {{{}..{}}}", type.low, type.high);
      default: break;
    }
    if (parts.empty() || type.sized) {
      return " " + std::to_string(universe_.domain(id).size);
    }
    return (type.fields.empty() ? " = " : " = struct ") + doc::list("{", parts, "}");
  }

  void writeType(TypeId id, std::vector<bool>& written) {
    if (written[id]) {
      return;
    }
    written[id] = true;
    for (const FunctionId field : core_.types[id].fields) {
      writeType(core_.functions[field].range, written);
      for (const TypeId argument : core_.functions[field].domain) {
        writeType(argument, written);
      }
    }
    write("type " + core_.types[id].name + shapeOf(id));
  }

  void writeSymbol(const Function& function) {
    write((function.domain.empty() ? "individual " : "function ") + printer_.heading(function));
  }

  void writeClaims(std::string_view keyword, const std::vector<Claim>& claims) {
    paragraph();
    for (const Claim& claim : claims) {
      const std::string label = claim.label.empty() || isReserved(claim.label, {.fragment = true})
                                    ? ""
                                    : " [" + claim.label + "]";
      write(doc::group(Doc(keyword) + label +
                       doc::nest(doc::line() + printer_.print(claim.formula), 4)));
    }
  }

  const Core& core_;
  const Universe& universe_;
  Printer printer_;
  std::string text_;
};

}  // namespace

std::string translateToFragment(const Universe& universe) {
  Core core = lowered(universe.core());
  Renaming(core, universe).run();
  return FragmentWriter(core, universe).run();
}

}  // namespace semlab::ivy
