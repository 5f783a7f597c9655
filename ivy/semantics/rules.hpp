#pragma once

#include "common/rules/rule.hpp"

namespace semlab::ivy {

/// The rules, in the order of the table.
enum class RuleName {
  // Figure 2
  RespectsAxioms,
  FailsAxioms,
  FailsPre,
  FailsPost,
  Holds,
  FailsAssert,
  FailsAssume,
  Axiom,
  // Figure 3
  Eval,
  BoolBinop,
  Neg,
  TLit,
  FLit,
  ForallInst,
  ExistsInst,
  CondT,
  CondF,
  NonDet,
  Read,
  ReadAny,
  Unfold,
  Field,
  Equal,
  Arith,
  ShortCircuit,
  // Figure 4
  Assign,
  Seq,
  IfT,
  IfF,
  IfElseT,
  IfElseF,
  For,
  While,
  AssignAll,
  Var,
  Call,
  Return,
  // Whole models
  Init,
  Action,
  Invariant,
  FailsInvariant,
  // Figure 5
  BinopIntro,
  NegIntro,
  BoolLit,
  ForallIntro,
  ExistsIntro,
  CondIntro,
  NonDetInfer,
  NameIntro,
  AppIntro,
  EqualIntro,
  ArithIntro,
  // Figure 6
  TAssn,
  TSeq,
  TIf,
  TIfElse,
  TFor,
  TWhile,
  TInferDec,
  TLvarDec,
  TFunDec,
  TGvarDec,
  TSkip,
  TCall,
  TAssertion,
  TDefinition,
  TActionDec,
};

const RuleTable& ruleTable();
const Rule& rule(RuleName name);

}  // namespace semlab::ivy
