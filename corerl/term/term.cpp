#include "corerl/term/term.hpp"

namespace semlab::corerl {

void badarg() { throw ErlangError{kBadarg}; }

void badarith() { throw ErlangError{Term::atom("badarith")}; }

void systemLimit() { throw ErlangError{Term::atom("system_limit")}; }

}  // namespace semlab::corerl
