#pragma once

#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "common/command/execute.hpp"
#include "common/report/page.hpp"

namespace semlab::cli {

/// The program that a command line names, with its language and options.
struct Job {
  const Language* language = nullptr;
  Invocation invocation;
};

Job jobOf(const Arguments& arguments);

/// Rejects the command line if it would write over a file that was read on the way to `report`.
void spareModules(const Report& report, const Arguments& arguments);

/// In HTML or LaTeX, as `--format` says.
void writePage(const Page& page, const Arguments& arguments, Console& console);

/// Executes the job and prints its report.
Status performPlainly(const Arguments& arguments, Console& console);
/// The same, showing the steps or the derivation first.
Status performTracing(const Arguments& arguments, Console& console);

}  // namespace semlab::cli
