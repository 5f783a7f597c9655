#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "aneris/semantics/stuck.hpp"

namespace semlab::aneris {

/// A pure AnerisLang function that gives a boolean.
struct Predicate {
  /// Evaluates `term`; rejects it unless that gives a function.
  static Predicate of(const Term& term, Code& code, Budget& budget);

  /// Nothing if it holds of `argument`, else why not. Rejects a predicate that has an effect.
  std::optional<std::string> refute(const Value& argument, Budget& budget) const;

  Value closure;
  Span span;
};

/// The part of a proof's specification that can be checked on an execution.
class Specification {
 public:
  void setPostcondition(Predicate post) { post_ = std::move(post); }
  /// HT-PROTOCOL. Rejects a second protocol for one address.
  void addProtocol(const Value& address, Predicate protocol);

  bool hasPostcondition() const { return post_.has_value(); }
  bool hasProtocol(const Value& address) const { return protocols_.contains(address); }
  /// The addresses that have a protocol, in the order given.
  const std::vector<Value>& addresses() const { return addresses_; }
  const Predicate& protocolOf(const Value& address) const { return protocols_.at(address); }

  /// The precondition of the Hoare rule for the effect at which `thread` stands.
  std::optional<Violation> checkEffect(const Thread& thread, const NodeState& node,
                                       Budget& budget) const {
    if (const std::optional<Premise> lacking = failedPremise(thread, node)) {
      return stuckOnEffect(thread, node, *lacking);
    }
    return protocols_.empty() ? std::nullopt : checkProtocol(thread, node, budget);
  }
  /// The second conclusion of adequacy, for the value of the main thread.
  std::optional<Violation> checkResult(const Value& result, Budget& budget) const;

 private:
  std::optional<Violation> checkProtocol(const Thread& thread, const NodeState& node,
                                         Budget& budget) const;

  std::optional<Predicate> post_;
  std::unordered_map<Value, Predicate, ByAddress, ByAddress> protocols_;
  std::vector<Value> addresses_;
};

}  // namespace semlab::aneris
