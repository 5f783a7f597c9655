#include "corerl/loading/beam.hpp"

#include <fmt/core.h>

#include "common/source/diagnostic.hpp"
#include "generated/corerl/builtin_files.h"

namespace semlab::corerl {
namespace {

/// The translation, or else why there is none.
struct Translation {
  std::optional<std::string> text;
  std::string problem;
};

Translation translateBeam(const Input& beam, const std::string& form, const ErlangLimits& limits) {
  const TemporaryFolder folder;
  folder.write("input.beam", beam.bytes);
  const ProcessResult result = evaluateInErlang(*findEmbedded(builtinFiles(), "beam_to_core.eval"),
                                                form, folder, limits, "reading " + beam.name);
  // The script explains the faults that it foresees, each in a sentence. Any other crashes it.
  const bool isExplained = result.output.starts_with("it ") || result.output.starts_with("the ");
  return {result.exitCode == 0 ? readFile(folder.path() + "/output.core") : std::nullopt,
          fmt::format(
              "cannot read {}: {}", beam.name,
              isExplained ? result.output.substr(0, result.output.find('\n')) : "it is damaged")};
}

}  // namespace

bool looksLikeBeam(const Input& input) {
  return input.bytes.starts_with("FOR1") && input.bytes.size() >= 12 &&
         input.bytes.compare(8, 4, "BEAM") == 0;
}

std::string coreOfBeam(const Input& beam, const ErlangLimits& limits) {
  Translation translation = translateBeam(beam, "module", limits);
  if (!translation.text) {
    reject({}, translation.problem);
  }
  return std::move(*translation.text);
}

std::string functionsOfBeam(const Input& beam, const ErlangLimits& limits) {
  Translation translation = translateBeam(beam, "functions", limits);
  if (!translation.text) {
    throw Inconclusive(Reason::Unsupported, {}, translation.problem);
  }
  return std::move(*translation.text);
}

}  // namespace semlab::corerl
