#pragma once

#include <initializer_list>

#include "ivy/language.hpp"
#include "tests/support/harness.hpp"

namespace semlab::ivy {

struct Case {
  const char* text;
  const char* expected;      ///< How the `brief` of its report begins.
  const char* options = "";  ///< `name=value`, between semicolons.
};

/// What goes before the text of each case.
inline constexpr const char* kFragment = "";
inline constexpr const char* kIvy16 = "#lang ivy1.6\n";
inline constexpr const char* kIvy17 = "#lang ivy1.7\n";
inline constexpr const char* kIvy18 = "#lang ivy1.8\n";

Report reportOn(Command command, const std::string& text, std::string_view options = "");

/// `test::summary`, but "ok: 9 states" after `explore`, and "failed: a b?." after `verify`, with
/// the labels of the obligations that fail or (with a question mark) are unknown.
std::string brief(const Report& report);

/// Each error of `check`, as "LINE: MESSAGE".
std::vector<std::string> errorsIn(const std::string& text);

/// The sections of a report, or of an obligation, as text.
std::string textOf(const std::vector<Section>& sections);

void checkCases(Command command, const char* opening, std::initializer_list<Case> cases);

}  // namespace semlab::ivy
