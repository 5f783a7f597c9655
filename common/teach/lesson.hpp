#pragma once

#include <string>
#include <vector>

#include "common/teach/case.hpp"

namespace semlab {

/// Programs to set side by side, with the question that they answer.
struct Lesson {
  static constexpr int kVersion = 1;

  std::string title;
  std::string question;
  std::string commentary;
  std::vector<Case> panels;
};

Lesson readLesson(const Input& input, const Registry& registry);

/// Plays every panel, and tabulates what differs.
Page playLesson(const Lesson& lesson);

/// `ok` if each panel does what it expects. A panel that expects nothing may do anything that has a
/// verdict. The facts describe the panels.
Report judgeLesson(const Page& page);

}  // namespace semlab
