#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "strata/semantics/configuration.hpp"

namespace semlab::strata {

/// Packs states into bytes, by numbering the controls, activations and terms that it has seen.
class StateCodec {
 public:
  std::string pack(const Configuration& configuration, const std::vector<Term>& facts);
  /// Returns the facts.
  std::vector<Term> unpack(std::string_view bytes, Configuration& configuration) const;

 private:
  struct TermHash {
    std::size_t operator()(const Term& term) const { return term->hash; }
  };
  struct SameTerm {
    bool operator()(const Term& a, const Term& b) const { return identical(a, b); }
  };

  std::size_t numberOf(const Control& control);
  std::size_t numberOf(const Activation& activation);
  std::size_t numberOf(const Term& term);

  std::vector<Control> controls_;
  std::map<std::tuple<Control::Kind, const Statement*, std::size_t, const Block*, Symbol>,
           std::size_t>
      controlNumbers_;
  std::vector<Activation> activations_;
  std::multimap<std::pair<const Statement*, std::size_t>, std::size_t> activationNumbers_;
  std::vector<Term> terms_{Term()};
  std::unordered_map<Term, std::size_t, TermHash, SameTerm> termNumbers_;
};

}  // namespace semlab::strata
