#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "aneris/language.hpp"
#include "tests/support/harness.hpp"

namespace semlab::aneris {

/// A program and the summary of its report. A final "…" stands for the rest of the summary.
struct Case {
  std::string program;
  std::string expected;
  Options options;
};

void expectAll(Command command, const std::vector<Case>& cases);
/// Checks `actual` against an expectation that may end in "…".
void expectSummary(const std::string& actual, const std::string& expected);
void expectToContain(const std::string& text, const std::vector<std::string>& parts);

Report runText(std::string program, Options options = {}, Observer* observer = nullptr);
Report exploreText(std::string program, Options options = {});
/// Null if the report lacks the key.
const Fact* findFact(const Facts& facts, std::string_view key);

/// Reads `text` as an .ml file.
Report onOcaml(Command command, const std::string& text, Options options = {});
/// Each diagnostic as "LINE:COLUMN: MESSAGE".
std::vector<std::string> errorsOf(const Report& report);
std::string repeated(std::string_view piece, std::size_t times);

/// Starts node `ip` with a socket `s` that is bound to its port 1.
std::string node(const std::string& ip, const std::string& body);
/// Defines `next s`, the text of the next message.
inline const std::string kNext =
    "let next s = match receivefrom s with None => \"-\" | Some m => fst m end in ";
/// Binds the socket `s` of the system node to the address `me`.
inline const std::string kBound =
    "let me = makeaddress \"system\" 1 in let s = socket () in socketbind s me; ";

}  // namespace semlab::aneris
