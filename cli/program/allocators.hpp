#pragma once

namespace semlab::cli {

/// Makes GMP count towards the memory ceiling, and end in `endExhausted` where it would abort.
/// `operator new` needs no call: this program replaces it with one that obeys the ceiling.
void superviseGmp();

}  // namespace semlab::cli
