#pragma once

#include <string>
#include <vector>

#include "common/step/observer.hpp"

namespace semlab {

/// Whether any of the steps does something with a message.
bool hasMessages(const std::vector<Step>& steps);
/// The columns of the chart, in the order in which they first appear.
std::vector<std::string> lifelinesOf(const std::vector<Step>& steps);
/// What a row of the chart says: `sends "ping" to server`.
std::string captionOf(const Step& step);

/// A message sequence chart in text: a column for each lifeline and a row for each step.
Doc sequenceChart(const std::vector<Step>& steps);

}  // namespace semlab
