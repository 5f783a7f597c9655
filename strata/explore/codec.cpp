#include "strata/explore/codec.hpp"

#include "common/explore/bytes.hpp"

namespace semlab::strata {

std::size_t StateCodec::numberOf(const Control& control) {
  const auto [known, isNew] =
      controlNumbers_.try_emplace({control.kind, control.statements.data(),
                                   control.statements.size(), control.block, control.label},
                                  controls_.size());
  if (isNew) {
    controls_.push_back(control);
  }
  return known->second;
}

std::size_t StateCodec::numberOf(const Activation& activation) {
  const std::pair place(activation.call, activation.base);
  for (auto [known, last] = activationNumbers_.equal_range(place); known != last; ++known) {
    if (activations_[known->second].typeArguments == activation.typeArguments) {
      return known->second;
    }
  }
  activations_.push_back(activation);
  return activationNumbers_.emplace(place, activations_.size() - 1)->second;
}

std::size_t StateCodec::numberOf(const Term& term) {
  if (!term) {
    return 0;
  }
  const auto [known, isNew] = termNumbers_.try_emplace(term, terms_.size());
  if (isNew) {
    terms_.push_back(term);
  }
  return known->second;
}

std::string StateCodec::pack(const Configuration& configuration, const std::vector<Term>& facts) {
  std::string bytes;
  const auto packAll = [&](const auto& items) {
    packNumber(bytes, items.size());
    for (const auto& item : items) {
      packNumber(bytes, numberOf(item));
    }
  };
  packNumber(bytes, numberOf(configuration.focus));
  packAll(configuration.contexts);
  packAll(configuration.activations);
  packAll(configuration.store);
  packAll(facts);
  return bytes;
}

std::vector<Term> StateCodec::unpack(std::string_view bytes, Configuration& configuration) const {
  Unpacker unpacker(bytes);
  const auto unpackAll = [&](auto& items, const auto& table) {
    items.resize(unpacker.number());
    for (auto& item : items) {
      item = table[unpacker.number()];
    }
  };
  std::vector<Term> facts;
  configuration.focus = controls_[unpacker.number()];
  // An exploration ends at its first failure.
  configuration.failed = false;
  unpackAll(configuration.contexts, controls_);
  unpackAll(configuration.activations, activations_);
  unpackAll(configuration.store, terms_);
  unpackAll(facts, terms_);
  return facts;
}

}  // namespace semlab::strata
