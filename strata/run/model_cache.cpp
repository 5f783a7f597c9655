#include "strata/run/model_cache.hpp"

namespace semlab::strata {

void ModelCache::beginRun() {
  last_ = &exchanges_.front();
  session_.emplace(factory_);
}

std::vector<Term> ModelCache::valuesFor(const Query& query, const Attempt& attempt) {
  std::vector<Term> question = query.formulas;
  question.push_back(term::integer(query.wanted.size()));
  question.insert(question.end(), query.wanted.begin(), query.wanted.end());
  session_->unasked.push_back(query);
  Exchange*& exchange = last_->next[question];
  if (exchange == nullptr) {
    Finding finding;
    for (const Query& next : std::exchange(session_->unasked, {})) {
      finding = session_->prover.ask(next, attempt);
    }
    exchange = &exchanges_.emplace_back(Exchange{std::move(finding.values)});
  }
  last_ = exchange;
  return exchange->values;
}

}  // namespace semlab::strata
