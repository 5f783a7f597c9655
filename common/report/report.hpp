#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "common/display/doc.hpp"
#include "common/source/diagnostic.hpp"
#include "common/step/chooser.hpp"
#include "common/step/observer.hpp"

namespace semlab {

/// The values are the exit codes.
enum class Status { Ok = 0, Failed = 1, Rejected = 2, Inconclusive = 3 };

/// A key of the JSON report that belongs to one language or command. Keys are snake_case.
struct Fact;
using Facts = std::vector<Fact>;
struct Fact {
  std::string key;
  std::variant<bool, std::int64_t, std::string, std::vector<std::string>, Facts, std::vector<Facts>>
      value;
};

/// Prose or tables for a person to read; the JSON report has them under `details`.
struct Section {
  std::string title;  ///< May be empty.
  Doc body;
  std::vector<Table> tables;
};

struct UncaughtException {
  std::string kind;  ///< The JSON key `class`.
  std::string reason;
};

enum class Verdict { Pass, Fail, Unknown };

/// Something that `verify` had to prove.
struct Obligation {
  std::string label;  ///< The user's, if any.
  Span span;
  std::string kind;
  Verdict verdict = Verdict::Unknown;
  std::string subject;          ///< Where it arises: "in procedure P", "after action connect".
  std::vector<Section> detail;  ///< A counterexample, or why the solver gave up.
  Facts facts;
};

/// Its kind, label and subject.
std::string titleOf(const Obligation& obligation);

/// The states and transitions of a small exploration, for drawing.
struct StateGraph {
  struct Edge {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::string label;
  };

  std::vector<Doc> states;
  std::uint32_t initialCount = 0;  ///< The initial states come first.
  std::vector<Edge> edges;
  std::vector<std::uint32_t> failingPath;

  bool leadsToFailure(std::uint32_t state) const;
  bool leadsToFailure(const Edge& edge) const;
};

/// All that a command found. Text and JSON are rendered from it.
struct Report {
  Status status = Status::Ok;
  std::optional<Reason> reason;
  std::vector<Diagnostic> diagnostics;

  std::optional<std::string> value;
  std::string output;
  std::optional<UncaughtException> exception;
  std::optional<std::vector<std::string>> outcomes;
  std::optional<std::uint64_t> states;
  std::optional<std::vector<Obligation>> obligations;
  std::optional<std::string> translation;
  Facts facts;
  std::vector<Section> sections;

  /// Makes `run` show the failure again; `--witness` saves it.
  std::optional<Script> witness;
  /// The major steps of the witness, as its replay took them.
  std::vector<Step> witnessSteps;
  std::uint64_t witnessStepsLeftOut = 0;  ///< From the start of a very long one.
  std::optional<StateGraph> graph;
  /// Keeps the spans above valid.
  std::shared_ptr<const Sources> sources;

  /// A definite failure, which outranks an unknown.
  void fail();
  void fail(Diagnostic why);
  /// An unknown. It leaves a failure standing.
  void giveUp(Reason why);
  void giveUp(const Inconclusive& why);
  void warn(Span span, std::string message);
  /// Lists the obligation, and lets its verdict count towards the status.
  void add(Obligation obligation);
};

/// Runs `work`, and turns its Rejected, Inconclusive or lack of memory into the status of `report`.
void reportErrors(Report& report, FunctionRef<void()> work);

std::string_view nameOf(Status status);
std::string_view nameOf(Reason reason);
std::string_view nameOf(Verdict verdict);

}  // namespace semlab
