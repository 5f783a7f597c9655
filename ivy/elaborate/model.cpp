#include "ivy/elaborate/model.hpp"

namespace semlab::ivy {

void Procedure::forEachPart(FunctionRef<void(const Routine&)> visit) const {
  visit(body);
  for (const Routine& monitor : monitors) {
    visit(monitor);
  }
}

void Model::forEachRoutine(FunctionRef<void(const Routine&)> visit) const {
  for (const Routine& initialiser : initialisers) {
    visit(initialiser);
  }
  for (const Procedure& procedure : procedures) {
    procedure.forEachPart(visit);
  }
}

void Model::forEachTarget(const Term& command, FunctionRef<void(const Term&)> visit) const {
  if (command.kind == Kind::Assign) {
    visit(baseOf(command[0]));
  } else if (command.kind == Kind::Call) {
    for (std::size_t index = procedures[command.id].parameters.size(); index < command.size();
         ++index) {
      visit(command[index]);
    }
  }
}

std::string parentName(const std::string& name) {
  const std::size_t dot = name.rfind('.');
  return dot == std::string::npos ? "this" : name.substr(0, dot);
}

std::string childName(const std::string& parent, const std::string& child) {
  return parent == "this" ? child : parent + "." + child;
}

}  // namespace semlab::ivy
