#pragma once

#include "common/rules/rule.hpp"

namespace semlab::corerl {

/// In the order of the table. The first twelve are Figure 5's.
enum class RuleName {
  Literal,
  Var,
  FunSig,
  Fun,
  Tuple,
  List,
  Case,
  Call,
  Apply,
  Let,
  Letrec,
  Map,
  Values,
  Do,
  MapUpdate,
  Binary,
  CallModule,
  Primop,
  Library,
  Match,
  MatchAlias,
  MatchMap,
  MatchBinary,
  Try,
  TryCatch,
  Catch,
  CatchRaised,
  Raise,
  Propagate,
};

const RuleTable& ruleTable();

inline const Rule& rule(RuleName name) { return ruleTable()[static_cast<std::size_t>(name)]; }

}  // namespace semlab::corerl
