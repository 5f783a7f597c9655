#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/smt/script.hpp"

namespace semlab::smt {

class Z3Process;
struct Patience;

/// Only the first two say anything about the formula.
enum class Answer { Sat, Unsat, Unknown, Timeout };

struct CheckOptions {
  double seconds = 10;
  /// Z3's `rlimit`: a bound on work that, unlike time, gives the same answer on every machine.
  std::uint64_t effort = 0;
  /// For `check-sat-using`: "(then simplify solve-eqs smt)". Empty for the default solver.
  std::string tactic;
  /// A bound on Z3's own processor time, which a busy machine does not shorten; 0 for none.
  double processorSeconds = 0;
};

/// Z3, in a child process that starts with the first check. So a timeout holds where Z3 ignores its
/// own, and a crash or exhausted memory there is an Unknown here; the next check starts afresh with
/// the same assertions. A script that Z3 refuses is an internal error. Use one Solver per thread.
class Solver {
 public:
  Solver();
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// What is added while a Scope lives is taken back with it. Z3 preprocesses less once a scope has
  /// been opened, so give a hard query a solver that was `reset` instead.
  class Scope {
   public:
    explicit Scope(Solver& solver) : solver_(solver) { solver_.push(); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { solver_.pop(); }

   private:
    Solver& solver_;
  };

  void add(const Script& script);
  void assume(const Term& formula);
  /// Forgets everything, options too, but keeps the process. No Scope may be open.
  void reset();

  Answer check(const CheckOptions& options = {});
  /// After Unknown or Timeout.
  const std::string& whyUnknown() const { return whyUnknown_; }

  // After Sat, and before anything else is added. These throw Inconclusive if Z3 gives no answer.
  /// The terms' values in the model, which is completed as needed.
  std::vector<Term> values(const std::vector<Term>& terms);
  Term value(const Term& term) { return values({term}).front(); }
  /// Sends any other command, such as "(get-model)", and parses the reply.
  std::vector<Term> ask(std::string_view command);

 private:
  std::optional<std::string> evaluate(std::string_view commands, Patience patience);
  Term spellOut(const Term& text);
  void push();
  void pop() noexcept;
  void record(std::string_view text);

  std::unique_ptr<Z3Process> process_;
  std::vector<std::string> scopes_{1};  // What each open scope holds, to restart from.
  std::string unsent_;
  std::string whyUnknown_;
  bool outOfProcessorTime_ = false;
};

}  // namespace semlab::smt
