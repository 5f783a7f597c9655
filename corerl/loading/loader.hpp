#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/command/context.hpp"
#include "corerl/loading/cache.hpp"
#include "corerl/loading/compiler.hpp"
#include "corerl/syntax/checker.hpp"
#include "corerl/syntax/tree.hpp"

namespace semlab::corerl {

/// Where a Loader looks, and how it reads what it finds.
struct LoadOptions {
  std::vector<std::string> paths;  ///< Searched for modules, after the folder of the program.
  CompilerOptions compiler;
  FreeNames freeNames = FreeNames::Rejected;
  std::string cacheFolder = defaultCacheFolder();
  /// Told what Erlang is about to be asked for, since that takes a moment.
  std::function<void(std::string_view)> announce;

  /// From `--path`, `-I`, `-D`, `--timeout` and `--memory`.
  static LoadOptions of(Context& context);
};

/// One program and the modules that it reaches: those beside it or on the path, then OTP's.
/// Modules live as long as the loader. Any number of threads may use it.
class Loader {
 public:
  /// Reads and checks the program: Core Erlang, Erlang, or a `.beam` file with debug info.
  Loader(const Input& input, Sources& sources, LoadOptions options = {});

  const Module& program() const { return *program_; }
  /// What erlc had to say about the program.
  const std::vector<Diagnostic>& warnings() const { return warnings_; }

  /// One of the program's own modules, or null.
  const Module* findOwn(Symbol name);
  bool hasOtp();
  /// If there is none, ends the command as unsupported, saying that `purpose` needs it.
  const Installation& otp(std::string_view purpose);
  /// Without translating the module.
  bool isInOtp(Symbol name);
  /// A module of OTP, or null. If no OTP is installed, ends the command as unsupported.
  const Module* findInOtp(Symbol name);
  /// Functions that semlab defines in Core Erlang, in place of OTP's; null for most modules.
  const Module* findBuiltin(Symbol name);
  /// The names of the files that modules could be loaded from, without their extensions.
  std::vector<std::string> moduleNames();
  /// The Fun of a definition. That of a library is read when it is first asked for.
  const Expr& read(const Module& module, const Definition& definition);

  /// The time spent waiting for Erlang, which is no fault of the program's.
  double secondsWaited() const { return secondsWaited_; }

 private:
  using Modules = std::unordered_map<Symbol, std::unique_ptr<Module>>;

  const Module* once(Modules& modules, Symbol name, FunctionRef<std::unique_ptr<Module>()> load);
  std::string compile(const Input& input, const SourceFile& source);
  std::unique_ptr<Module> loadFile(const Input& input);
  std::unique_ptr<Module> loadOwn(Symbol name);
  std::unique_ptr<Module> loadFromOtp(Symbol name);
  std::string askErlang(const Input& about, FunctionRef<std::string()> ask);

  Sources& sources_;
  LoadOptions options_;
  std::recursive_mutex mutex_;
  Modules own_;
  Modules otp_;
  Modules builtin_;
  std::optional<Installation> installation_;
  std::vector<Diagnostic> warnings_;
  std::atomic<double> secondsWaited_ = 0;
  const Module* program_ = nullptr;
};

}  // namespace semlab::corerl
