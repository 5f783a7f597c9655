#include "corerl/term/term.hpp"

#include "common/source/diagnostic.hpp"

namespace semlab::corerl {

void badarg() { throw ErlangError{kBadarg}; }

void checkNodesWalked(std::size_t nodes) {
  if (nodes > std::size_t{1} << 29U) {
    limitReached({}, "a term to compare or hash unfolds to more than 500 million parts");
  }
}

void badarith() { throw ErlangError{Term::atom("badarith")}; }

void systemLimit() { throw ErlangError{Term::atom("system_limit")}; }

}  // namespace semlab::corerl
