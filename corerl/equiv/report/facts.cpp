#include "corerl/equiv/report/facts.hpp"

#include <algorithm>

#include "corerl/equiv/report/text.hpp"

namespace semlab::corerl::equiv {
namespace {

Facts factsOf(const Account& account) {
  Facts facts;
  if (account.value) {
    facts.push_back({"value", *account.value});
  } else if (account.exception) {
    facts.push_back({"exception", Facts{{"class", account.exception->kind},
                                        {"reason", account.exception->reason}}});
  } else {
    facts.push_back({"stopped", *account.stop});
  }
  facts.push_back({"output", account.output});
  if (!account.errorOutput.empty()) {
    facts.push_back({"error_output", account.errorOutput});
  }
  facts.push_back({"dictionary", account.dictionary});
  if (account.parting) {
    facts.push_back({"parts_at", placeText(account.parting)});
  }
  return facts;
}

}  // namespace

Facts factsOf(const Exhibit& exhibit) {
  Facts facts{{"entry", exhibit.input.entry}, {"args", exhibit.input.arguments}};
  if (exhibit.input.then) {
    facts.push_back({"then", *exhibit.input.then});
  }
  facts.push_back({"call", exhibit.call});
  if (exhibit.observable != Observable::Nothing) {
    facts.push_back({"differs_in", std::string(nameOf(exhibit.observable))});
  }
  for (const std::size_t side : kBothSides) {
    facts.push_back({kSideNames[side], factsOf(exhibit.accounts[side])});
  }
  return facts;
}

Facts factsOf(const Finding& finding) {
  Facts facts{{"entry", finding.entry},
              {"verdict", nameOf(finding.verdict)},
              {"within_spec", finding.hasSpec},
              {"inputs", static_cast<std::int64_t>(finding.inputs)},
              {"returned", static_cast<std::int64_t>(finding.returned)},
              {"unfinished", static_cast<std::int64_t>(finding.unfinished)},
              {"paths", static_cast<std::int64_t>(finding.paths)}};
  if (finding.verdict == Finding::Verdict::Tested) {
    std::vector<std::string> places(finding.unreached.size());
    std::transform(finding.unreached.begin(), finding.unreached.end(), places.begin(), placeText);
    facts.push_back({"unreached", std::move(places)});
    facts.push_back({"notes", finding.notes});
  }
  if (finding.exhibit) {
    facts.push_back({finding.verdict == Finding::Verdict::Differs ? "counterexample" : "input",
                     factsOf(*finding.exhibit)});
  }
  return facts;
}

}  // namespace semlab::corerl::equiv
