#pragma once

#include "common/render/text_page.hpp"
#include "common/report/page.hpp"

namespace semlab {

/// `file:line:column: error: message`, then the line with the place underlined.
Doc describe(const Diagnostic& diagnostic, Status status);
Doc describe(const Section& section);
/// The expected and the actual text; of several lines, the first that differs.
Doc describe(const Mismatch& mismatch);
/// The last line of a report: the value, or the status with what was covered.
Doc verdictLine(const Report& report);

/// Prints all of a report but the program's own output.
void printReport(const Report& report, const TextPage& results, const TextPage& messages);

}  // namespace semlab
