#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/source/source.hpp"

namespace semlab {

enum class Severity { Error, Warning };

/// A span resolved for display, which may outlive its file.
struct Location {
  std::string file;
  int line = 0;
  int column = 0;
  int width = 1;  ///< Characters to underline.
  std::string lineText;

  static std::optional<Location> of(Span span);
};

/// A message about the user's input: lower case first, no full stop at the end.
struct Diagnostic {
  Severity severity = Severity::Error;
  std::optional<Location> location;
  std::string message;

  static Diagnostic error(Span span, std::string message);
  static Diagnostic warning(Span span, std::string message);
};

/// Ends a command with status `rejected`: the input is at fault.
class Rejected : public std::exception {
 public:
  explicit Rejected(std::vector<Diagnostic> diagnostics) : diagnostics_(std::move(diagnostics)) {}
  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  const char* what() const noexcept override;

 private:
  std::vector<Diagnostic> diagnostics_;
};

/// Why a command could not reach a verdict.
enum class Reason { Limit, Solver, Blocked, Unsupported };

/// Ends a command with status `inconclusive`. It must never become a program's own failure.
class Inconclusive : public std::exception {
 public:
  Inconclusive(Reason reason, Span span, std::string message);
  Reason reason() const { return reason_; }
  const Diagnostic& diagnostic() const { return diagnostic_; }
  const char* what() const noexcept override { return diagnostic_.message.c_str(); }

 private:
  Reason reason_;
  Diagnostic diagnostic_;
};

[[noreturn]] void reject(Span span, std::string message);
/// Says "`feature` is not supported".
[[noreturn]] void unsupported(Span span, std::string_view feature);
/// `message` should name the option that raises the limit, if there is one.
[[noreturn]] void limitReached(Span span, std::string message);
/// A bug in semlab, reported as such and never as a verdict on the program.
[[noreturn]] void internalError(std::string_view message);

/// The other candidate that is the fewest slips of typing away, if that is at most `slips`.
std::optional<std::string> nearestName(std::string_view name,
                                       const std::vector<std::string>& candidates,
                                       std::size_t slips);
/// "; did you mean `x`?" for the candidate nearest to `name`, or "" if none is near.
std::string didYouMean(std::string_view name, const std::vector<std::string>& candidates);
/// "a", "a or b", "a, b or c".
std::string listInWords(const std::vector<std::string>& items, std::string_view conjunction = "or");
/// "1 step", "2 steps".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace semlab
