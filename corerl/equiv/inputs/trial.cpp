#include "corerl/equiv/inputs/trial.hpp"

#include "corerl/equiv/inputs/sample_funs.hpp"

namespace semlab::corerl::equiv {
namespace {

std::vector<std::string> textsOfTuple(Term tuple, const std::vector<std::string>& written,
                                      std::size_t first) {
  std::vector<std::string> texts;
  for (std::size_t i = 0; !tuple.isNone() && i < tuple.size(); ++i) {
    texts.push_back(written.empty() ? expressionText(tuple[i]) : written[first + i]);
  }
  return texts;
}

}  // namespace

std::vector<std::string> Trial::argumentTexts() const {
  return textsOfTuple(arguments, written, 0);
}

std::vector<std::string> Trial::thenTexts() const {
  return textsOfTuple(then, written, arguments.size());
}

}  // namespace semlab::corerl::equiv
