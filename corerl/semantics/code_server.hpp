#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "corerl/loading/loader.hpp"
#include "corerl/semantics/code.hpp"

namespace semlab::corerl {

/// Whose semantics the program's own module has, where the two differ.
enum class Variant { Otp, Paper };

/// What the code tells a Watcher.
enum class Instruments {
  None,
  Clauses,     ///< Which clause each `case` takes, outside libraries.
  Derivation,  ///< Every judgment, with each call into a library as one.
  UnfoldedDerivation,
};

/// The code of one program. A function is lowered, and a module loaded, when it is first applied.
/// Code never changes once it is linked, so evaluators on any number of threads may share it.
class CodeServer {
 public:
  explicit CodeServer(Loader& modules, Instruments wanted = Instruments::None,
                      Variant semantics = Variant::Otp)
      : loader(modules), instruments(wanted), variant(semantics) {}

  /// A function of a module, exported or not.
  const Function& local(const Module& module, const Definition& definition);
  /// `module:name/arity`. If there is no such function, applying it raises `undef`.
  const Function& remote(Symbol module, FunctionName name, bool fromLibrary = false);
  /// A fun expression in the code of `outer`.
  const Function& anonymous(const Function& outer, const Expr& fun);
  /// A function of a letrec whose scope `user` is in. The functions of one letrec capture the same.
  const Function& recursive(const Function& user, const Binder& name);

  /// The built-in function that `module:name` means, or null.
  const Bif* bifFor(Symbol module, FunctionName name) const;
  /// The entry of `function`, which is lowered now if it has none.
  const Instruction* link(const Function& function);

  Loader& loader;
  const Instruments instruments;
  const Variant variant;

 private:
  Function& add(Symbol module, FunctionName name);
  Function& addInner(const Function& outer, const Expr& fun, std::string_view kind);
  std::vector<const Binder*> capturesOf(const std::vector<const Expr*>& funs, const Expr* letrec);
  const std::vector<const Binder*>& capturesOf(const Expr& letrec);
  const Instruction* linkRemote(const Function& function);
  const Instruction* linkBif(const Function& function, const Bif& bif);
  const Instruction* linkApply(const Function& function);
  const Instruction* linkMissing(const Function& function);

  std::recursive_mutex mutex_;
  std::deque<Function> functions_;
  std::deque<Routine> routines_;
  std::unordered_map<const void*, const Function*> bySyntax_;
  std::map<std::tuple<Symbol, FunctionName, bool>, const Function*> byName_;
  std::unordered_map<const Expr*, std::vector<const Binder*>> letrecCaptures_;
};

}  // namespace semlab::corerl
