#pragma once

#include <string>
#include <vector>

#include "common/command/options.hpp"
#include "common/source/source.hpp"
#include "common/step/chooser.hpp"

namespace semlab {

/// A run as a file: which program, under which options, making which choices.
struct Witness {
  static constexpr int kVersion = 1;

  std::string language;
  std::string program;  ///< The file's name, for people.
  std::string digest;   ///< Of the program's text and of the modules loaded with it.
  Options options;
  std::vector<Decision> decisions;
};

std::string printWitness(const Witness& witness);
/// Rejects what is not a witness, or comes from a later release.
Witness parseWitness(const Input& input);

}  // namespace semlab
