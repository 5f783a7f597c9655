#pragma once

#include "aneris/logic/specification.hpp"
#include "aneris/semantics/code.hpp"
#include "aneris/semantics/soup.hpp"

namespace semlab::aneris {

/// A program, its network and its specification: all that a run or an exploration starts from.
struct Setup {
  Code code;
  Value main;  ///< A closure that evaluates the program.
  Faults faults;
  Specification specification;
  bool failOnDeadlock = false;

  Thread mainThread(Budget& budget) const { return Thread::calling({}, main, {}, budget); }
};

}  // namespace semlab::aneris
