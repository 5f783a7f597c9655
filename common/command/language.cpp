#include "common/command/language.hpp"

namespace semlab {

std::unique_ptr<StateSpace> Program::stateSpace() {
  unsupported({}, "`explore` for this language");
}

void Program::deriveTypes(Observer& /*observer*/) {
  unsupported({}, "a typing derivation for this language");
}

void Program::verify() { unsupported({}, "`verify` for this language"); }

std::string Program::translate(std::string_view /*target*/) {
  unsupported({}, "`translate` for this language");
}

const OptionSpec* Language::findOption(std::string_view option, Command command) const {
  for (const std::vector<OptionSpec>* specs : {&options, &commonOptions()}) {
    for (const OptionSpec& spec : *specs) {
      if (spec.name == option && spec.appliesTo(command)) {
        return &spec;
      }
    }
  }
  return nullptr;
}

}  // namespace semlab
