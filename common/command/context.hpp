#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "common/command/options.hpp"
#include "common/report/report.hpp"
#include "common/source/source.hpp"
#include "common/step/budget.hpp"

namespace semlab {

/// How a front end follows a command while it runs. Each part is optional.
struct Hooks {
  Observer* observer = nullptr;  ///< Sees the run, or the typing derivation under `check`.
  Chooser* chooser = nullptr;    ///< Decides instead of the seed.
  std::function<void(std::string_view)> output;    ///< Gets the program's output as it is written.
  std::function<void(std::string_view)> progress;  ///< Gets a line on how long work is going.
  bool drawGraph = false;                          ///< Asks `explore` for `Report::graph`.
};

/// What one command works with. It outlives the Program and its machines.
class Context {
 public:
  Context(Command what, Options given, Hooks frontEnd = {});

  Sources& sources() { return *sources_; }
  std::uint64_t seed() const { return options.number("seed").value_or(0); }
  /// `--jobs`, or the number of cores.
  std::size_t jobs() const;
  Shard shard() const { return options.shard(); }
  /// Takes what the program writes.
  void write(std::string_view text);
  /// Writes the file that `--witness` names, and says so in the report.
  void saveWitness(std::string_view text);
  /// Cheap to call often: the front end shows a few lines a second, on a terminal only.
  void progress(std::string_view line) const;

  Command command;
  Options options;
  Hooks hooks;
  /// Under `verify` and `equiv` it has no deadline: `--timeout` is then the language's to apply, to
  /// each query or function.
  Budget budget;
  Report report;

 private:
  std::shared_ptr<Sources> sources_ = std::make_shared<Sources>();
};

}  // namespace semlab
