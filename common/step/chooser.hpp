#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "common/step/random.hpp"
#include "common/system/function_ref.hpp"

namespace semlab {

/// A point where a run can go several ways. Build it in the call, as it borrows its functions:
/// `chooser.choose({"next step", n, [&](auto i) { return label(i); }})`.
struct Choice {
  std::string_view what;
  std::uint64_t count = 0;  ///< At least 1.
  /// Names an alternative for someone who steps by hand. Without it, its number does.
  FunctionRef<std::string(std::uint64_t)> describe;
  /// How a seeded run draws, if not uniformly.
  FunctionRef<std::uint64_t(Random&)> draw;
  /// Which alternatives to offer someone who steps by hand, if not all.
  FunctionRef<bool(std::uint64_t)> offered;
};

/// What was chosen: the number of an alternative, or a value in the language's own syntax.
using Decision = std::variant<std::uint64_t, std::string>;

/// What makes `run` take one particular path.
struct Script {
  std::vector<Decision> decisions;
  /// Options that the run needs besides those of the command that found the path.
  std::vector<std::pair<std::string, std::string>> options;
};

/// The one source of nondeterminism: scheduler, network, `rand`, `havoc` and `*`.
class Chooser {
 public:
  using Invent = FunctionRef<std::string(Random&)>;

  virtual ~Chooser() = default;

  /// A choice among one alternative is no decision, and is not recorded.
  std::uint64_t choose(const Choice& choice) { return choice.count == 1 ? 0 : decide(choice); }
  /// A value from a set too large to number, as text. A seeded run calls `invent`, which may ask a
  /// solver. A replay reads the text from a file, so the caller must check what it gets.
  virtual std::string supply(std::string_view what, Invent invent) = 0;

 private:
  virtual std::uint64_t decide(const Choice& choice) = 0;
};

class SeededChooser final : public Chooser {
 public:
  explicit SeededChooser(std::uint64_t seed) : random_(seed) {}
  std::string supply(std::string_view what, Invent invent) override;

 private:
  std::uint64_t decide(const Choice& choice) override;

  Random random_;
};

/// Follows a list of decisions, rejecting one that does not fit, and then leaves the rest to
/// `then`.
class ScriptedChooser final : public Chooser {
 public:
  ScriptedChooser(std::vector<Decision> decisions, Chooser& then)
      : decisions_(std::move(decisions)), then_(then) {}
  std::string supply(std::string_view what, Invent invent) override;
  bool finished() const { return next_ == decisions_.size(); }

 private:
  std::uint64_t decide(const Choice& choice) override;
  [[noreturn]] void misfit(std::string_view what) const;

  std::vector<Decision> decisions_;
  std::size_t next_ = 0;
  Chooser& then_;
};

/// Notes what another chooser decides.
class RecordingChooser final : public Chooser {
 public:
  explicit RecordingChooser(Chooser& inner) : inner_(inner) {}
  std::string supply(std::string_view what, Invent invent) override;
  const std::vector<Decision>& decisions() const { return decisions_; }

 private:
  std::uint64_t decide(const Choice& choice) override;

  Chooser& inner_;
  std::vector<Decision> decisions_;
};

/// Visits every combination of the choices that a piece of code makes:
///
///     do { runFromTheStart(chooser); } while (chooser.next());
class ExhaustiveChooser final : public Chooser {
 public:
  /// A bug: values that cannot be numbered cannot all be visited.
  std::string supply(std::string_view what, Invent invent) override;
  /// Moves to the next combination. After the last it returns false and is ready to start again.
  bool next();
  /// The decisions made so far in this combination.
  std::vector<Decision> decisions() const;

 private:
  struct Point {
    std::uint64_t taken = 0;
    std::uint64_t count = 0;
  };

  std::uint64_t decide(const Choice& choice) override;

  std::vector<Point> points_;
  std::size_t depth_ = 0;
};

}  // namespace semlab
